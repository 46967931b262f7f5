"""The two-factor affine model of Koijen, Nijman and Werker (section 4). Rates are fractions.

dX = -K X dt + dZ_{1:2}                     (19)
R = δ_0R + δ_1R' X,    Λ = Λ_0 + Λ_1 X
y(τ) = -(A(τ) + B(τ)' X) / τ
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.linalg import expm

from agecurve.common.arrays import Array
from agecurve.errors import InputError


class Algebra(NamedTuple):
    """An array library and its matrix exponential. With JAX's, the formulas have derivatives."""

    xp: Any
    expm: Callable


NUMPY = Algebra(np, expm)


@dataclass(frozen=True)
class Parameters:
    """The parameters of the financial model. The defaults are Table 1."""

    mean_reversion: ArrayLike = ((0.0763, 0.0), (-0.19, 0.3525))  # K
    short_rate: float = 0.024  # δ_0R
    short_rate_loadings: ArrayLike = (-0.0148, 0.0053)  # δ_1R
    inflation: float = 0.02  # δ_0π
    inflation_loadings: ArrayLike = (-0.0063, 0.0014)  # δ_1π
    inflation_volatility: ArrayLike = (0.0002, -0.0000568, 0.0061, 0.0)  # σ_Π
    equity_premium: float = 0.0452  # η_S
    stock_volatility: ArrayLike = (-0.0053, -0.0076, -0.0211, 0.1659)  # σ_S
    price_of_risk: ArrayLike = (0.280, 0.027)  # Λ_0
    price_of_risk_loadings: ArrayLike = ((0.149, -0.381), (0.089, -0.083))  # Λ_1
    bond_maturity: float = 5.0  # of the bond portfolio, in years


@dataclass(frozen=True)
class Market(Parameters):
    """Parameters under which interest rates have a long-run level."""

    def __post_init__(self) -> None:
        for name, matrix in [
            ("mean_reversion", self.mean_reversion),
            ("mean_reversion + price_of_risk_loadings", self.risk_neutral_reversion),
        ]:
            if (lowest := np.linalg.eigvals(np.asarray(matrix)).real.min()) <= 0:
                raise InputError(
                    f"The market's {name} has an eigenvalue with real part {lowest:.4g}. "
                    "All must be positive, or interest rates have no long-run level."
                )

    @property
    def risk_neutral_reversion(self) -> Array:
        """K + Λ_1."""
        return np.add(self.mean_reversion, self.price_of_risk_loadings)


def bond_coefficients(
    market: Parameters, maturities: ArrayLike, algebra: Algebra = NUMPY
) -> tuple[Array, Array]:
    """A(τ) and B(τ) of the log price A + B'X of a zero-coupon bond, one row a maturity in years.

    B' = -δ_1R - (K + Λ_1)' B and A' = -δ_0R - Λ_0' B + B'B / 2 are linear in (1, B, B ⊗ B, A),
    so one matrix exponential solves them exactly.
    """
    xp, identity = algebra.xp, np.eye(2)
    reversion = -xp.add(market.mean_reversion, market.price_of_risk_loadings).T
    push = -xp.reshape(market.short_rate_loadings, (2, 1))
    on_square = [xp.kron(part, identity) + xp.kron(identity, part) for part in (push, reversion)]
    rows = [
        [np.zeros((1, 8))],
        [push, reversion, np.zeros((2, 5))],
        [np.zeros((4, 1)), *on_square, np.zeros((4, 1))],
        [-market.short_rate, xp.negative(market.price_of_risk), identity.ravel() / 2, 0.0],
    ]
    solution = algebra.expm(xp.atleast_1d(maturities)[:, None, None] * xp.block(rows))[:, :, 0]
    return solution[:, 7], solution[:, 1:3]


def yield_coefficients(market: Market, maturities: ArrayLike) -> tuple[Array, Array]:
    """-A(τ)/τ and -B(τ)/τ for maturities τ in years. At maturity zero they are δ_0R and δ_1R.

    The zero-coupon yield is y(τ) = level + loadings @ X, a continuously compounded fraction a year.
    Returns the level by maturity, and the loadings as (maturity, factor).
    """
    years = np.atleast_1d(np.asarray(maturities, dtype=float))
    a, b = bond_coefficients(market, years)
    divisor = np.where(years > 0, -years, 1.0)
    level, loadings = a / divisor, b / divisor[:, None]
    level[years == 0], loadings[years == 0] = market.short_rate, market.short_rate_loadings
    return level, loadings


def yields(market: Market, factors: Array, maturities: ArrayLike) -> Array:
    """y(τ) = -(A(τ) + B(τ)' X) / τ in fractions a year, continuously compounded.

    The last axis of `factors` becomes that of the `maturities`, which are in years.
    """
    level, loadings = yield_coefficients(market, maturities)
    return level + factors @ loadings.T


def implied_factors(market: Market, observed: Array, maturities: ArrayLike) -> Array:
    """Equation (18): the X that solves y(τ) = -(A(τ) + B(τ)' X) / τ at two maturities, in years.

    `observed` has the two yields on its last axis, in continuously compounded fractions.
    """
    level, loadings = yield_coefficients(market, maturities)
    if np.linalg.cond(loadings) > 1e8:
        raise InputError(
            f"The yields at maturities {np.asarray(maturities)} move together under these "
            "market parameters, so they do not identify two factors."
        )
    return (observed - level) @ np.linalg.inv(loadings).T


def inflation_exposure(market: Market) -> Array:
    """e in the premium for inflation risk, σ_Π' Λ = e' Λ_{1:2} + η_S σ_Π4 / σ_S4.

    Unexpected inflation has no price (Λ_3 = 0), and Λ_4 gives stocks their premium: σ_S' Λ = η_S.
    """
    prices, stocks = np.asarray(market.inflation_volatility), np.asarray(market.stock_volatility)
    return prices[:2] - _through_stocks(market) * stocks[:2]


def _through_stocks(market: Market) -> float:
    prices, stocks = np.asarray(market.inflation_volatility), np.asarray(market.stock_volatility)
    return prices[3] / stocks[3] if stocks[3] else 0.0


def in_real_terms(market: Market) -> Market:
    """The market whose bonds are linked to prices, so that its `yields` are real yields.

    The real short rate is R - π + σ_Π' Λ, and the real prices of risk are Λ - σ_Π.
    """
    exposure, risk = inflation_exposure(market), np.asarray(market.price_of_risk)
    premium = exposure @ risk + _through_stocks(market) * market.equity_premium
    return replace(
        market,
        short_rate=market.short_rate - market.inflation + premium,
        short_rate_loadings=np.subtract(market.short_rate_loadings, market.inflation_loadings)
        + exposure @ np.asarray(market.price_of_risk_loadings),
        price_of_risk=risk - np.asarray(market.inflation_volatility)[:2],
    )


def ultimate_forward_rate(market: Market) -> float:
    """The limit of y(τ) at long maturities, a continuously compounded fraction a year.

    It is δ_0R + Λ_0' B - B'B / 2 at B = B(∞), which solves (K + Λ_1)' B = -δ_1R.
    """
    limit = -np.linalg.solve(
        market.risk_neutral_reversion.T, np.asarray(market.short_rate_loadings)
    )
    return float(market.short_rate + limit @ np.asarray(market.price_of_risk) - limit @ limit / 2)
