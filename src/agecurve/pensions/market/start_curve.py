"""Fit the market to an observed curve, exactly and free of arbitrage.

g(T) = A(T) + B(T)' X_0 - ln P_observed(T) is the model's error in a log price, and φ = g'. For any
vector v, add φ (1 - δ_1R' v) to the short rate and -(φ' v + φ M v) to the prices of risk, where
M = K + Λ_1. To a pricer, X - φ v then moves as X did before and rates are higher by φ, so

    ln P(t, τ) = A(τ) + B(τ)' (X_t - φ(t) v) - g(t + τ) + g(t),

which is the observed price at t = 0. There are two choices of v:

- `shift`: v = 0 (Brigo and Mercurio 2001). Risk premia stay, and every asset's return gains φ.
- `prices_of_risk`: v is the slow eigenvector of M, with δ_1R' v = 1. Cash, inflation and stocks
  keep their real-world law, and the premia of bonds absorb the gap.

Times are years since the start, and rates are continuously compounded fractions.
"""

from typing import Literal, NamedTuple, Self

import numpy as np
import xarray as xr
from numpy.typing import ArrayLike
from scipy.interpolate import CubicSpline

from agecurve.common.arrays import Array
from agecurve.errors import InputError
from agecurve.pensions.market.recent_growth import NOTHING, Fading
from agecurve.pensions.market.term_structure import (
    Market,
    bond_coefficients,
    implied_factors,
    in_real_terms,
    inflation_exposure,
)

CurveFit = Literal["prices_of_risk", "shift"]

MATCHED = (1.0, 10.0)  # the maturities that set X_0
INSTANT = 1e-6  # years; stands for a maturity of zero


class Curve(NamedTuple):
    """Zero-coupon yields at rising, positive maturities."""

    maturities: Array
    yields: Array

    @classmethod
    def of(cls, yields: xr.DataArray) -> Self:
        return cls(yields["maturity"].to_numpy(), yields.to_numpy())

    def log_price(self, maturities: ArrayLike) -> Array:
        """The forward rate is constant between two maturities, and stays at its last value."""
        knots = np.append(0.0, self.maturities)
        logs = np.append(0.0, -self.maturities * self.yields)
        last_forward = -(logs[-1] - logs[-2]) / (knots[-1] - knots[-2])
        beyond = np.maximum(np.subtract(maturities, knots[-1]), 0.0)
        return np.interp(np.asarray(maturities), knots, logs) - last_forward * beyond

    def factors(self, market: Market) -> Array:
        """Equation (18): the X_0 at which the 1-year and the 10-year yield are the observed."""
        return implied_factors(market, -self.log_price(MATCHED) / MATCHED, MATCHED)


class Shift:
    """What fits a market that starts from the factors `start` to a curve, or zero without one.

    `inflation` is added to expected inflation. Real bonds price it in.
    """

    def __init__(
        self,
        market: Market,
        start: Array,
        curve: Curve | None,
        fit: CurveFit,
        inflation: Fading = NOTHING,
    ) -> None:
        self.market, self.start, self.curve, self.inflation = market, start, curve, inflation
        self.direction = np.zeros(2)  # v
        self._spline: CubicSpline | None = None
        self._errors: dict[float, float] = {}  # g(T) by T; each block asks for the same
        if curve is not None and fit == "prices_of_risk":
            # A jump in φ would take an infinite price of risk, so g is smooth and starts flat.
            beyond = curve.maturities[-1] + np.cumsum(1.1 ** np.arange(50))
            knots = np.concatenate([[0.0], curve.maturities, beyond])
            self._spline = CubicSpline(knots, self.gap(knots), bc_type=("clamped", "natural"))
            self.direction = slow_direction(market)
        self.in_cash = 1.0 if self._spline is None else 0.0  # 1 - δ_1R' v

    def gap(self, times: ArrayLike) -> Array:
        """g(t), which is the integral of φ."""
        if self.curve is None:
            return np.zeros(np.shape(times))
        if self._spline is not None:
            return self._spline(times)
        new = np.setdiff1d(times, list(self._errors))
        a, b = bond_coefficients(self.market, new)
        self._errors.update(zip(new, a + b @ self.start - self.curve.log_price(new), strict=True))
        return np.vectorize(self._errors.get)(times)

    def offset(self, times: ArrayLike) -> Array:
        """φ(t) v, with the factors on a last axis."""
        slope = np.zeros(np.shape(times)) if self._spline is None else self._spline(times, 1)
        return np.multiply.outer(slope, self.direction)

    def risk_prices(self, times: ArrayLike) -> Array:
        """The integral up to t of what is added to Λ, -(φ v + g M v), factors last."""
        pull = self.market.risk_neutral_reversion @ self.direction
        return -self.offset(times) - np.multiply.outer(self.gap(times), pull)

    def real_gap(self, times: ArrayLike) -> Array:
        """What stands for g in the price of a real bond, whose short rate is R - π + σ_Π' Λ."""
        weight = self.in_cash + self.direction @ in_real_terms(self.market).short_rate_loadings
        premium = self.risk_prices(times) @ inflation_exposure(self.market)
        return weight * self.gap(times) + premium - self.inflation.total(times)

    def of_log_prices(self, times: ArrayLike, maturities: ArrayLike, real: bool = False) -> Array:
        """What is added to A(τ), as (time, maturity): -B(τ)' φ(t) v - g(t + τ) + g(t)."""
        market = in_real_terms(self.market) if real else self.market
        gaps = (self.real_gap if real else self.gap)(np.add.outer(times, np.append(0, maturities)))
        moved = self.offset(times) @ bond_coefficients(market, maturities)[1].T
        return gaps[:, :1] - gaps[:, 1:] - moved

    def mean(self, times: ArrayLike, spans: ArrayLike) -> Array:
        """What is added to the short rate, on average over each span, as (time, span)."""
        gaps = self.in_cash * self.gap(np.add.outer(times, np.append(0, spans)))
        return (gaps[:, 1:] - gaps[:, :1]) / spans


def slow_direction(market: Market) -> Array:
    """v with M v = κ v for the smaller κ, and δ_1R' v = 1. Of a complex one, the real part."""
    roots, vectors = np.linalg.eig(market.risk_neutral_reversion)
    slow = vectors[:, roots.real.argmin()]
    if abs(loading := slow @ np.asarray(market.short_rate_loadings)) < 1e-6:
        raise InputError(
            "The market's slower factor does not move the short rate, so its price of risk "
            "cannot fit the start curve. Change short_rate_loadings, or set curve_fit: shift."
        )
    return (slow / loading).real
