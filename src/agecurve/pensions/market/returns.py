"""Annual inflation and returns in the model of section 4, discretised exactly.

Each log return over a year is linear in six jointly normal variables: the factors at the end of
the year, their integral over it, and the increments of Z_3 and Z_4. (The increments of Z_1 and
Z_2 follow from (19): ΔZ = ΔX + K ∫X dt.) No time step is approximated.
"""

from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.linalg import solve_continuous_lyapunov

from agecurve.common.arrays import Array
from agecurve.pensions.market.term_structure import (
    NUMPY,
    Algebra,
    Market,
    Parameters,
    bond_coefficients,
)

RETURNS = ("inflation", "stock_return", "cash_return", "bond_return")


class AnnualStep(NamedTuple):
    """(X_{t+1}, log returns in the order of `RETURNS`) = mean + transition X_t + root z.

    z holds six independent standard normals, and only its first two move the factors.
    """

    mean: Array
    transition: Array
    root: Array

    @property
    def factor_transition(self) -> Array:
        """exp(-K), which takes the factors to their mean a year later."""
        return self.transition[:2]

    @property
    def factor_correlation(self) -> Array:
        """The correlation matrix of the two factors' annual shocks (footnote 27)."""
        scaled = self.root[:2, :2] / np.linalg.norm(self.root[:2, :2], axis=1, keepdims=True)
        return scaled @ scaled.T


def annual_step(market: Market) -> AnnualStep:
    """The exact law of one year's log returns, as fractions, given the factors at its start.

        (X_{t+1}, log returns) = mean + transition X_t + root z,    z ~ N(0, I)

    The factors follow (19), and the returns are in the order of `RETURNS`. `mean` is (6,),
    `transition` (6, 2) and `root` (6, 6).
    """
    bond = bond_coefficients(market, market.bond_maturity)[1][0]
    mean, transition, weights, covariance = exact_step(market, bond, 1.0)
    return AnnualStep(mean, transition, weights @ np.linalg.cholesky(covariance))


def exact_step(
    market: Parameters, bond: Array, years: float, algebra: Algebra = NUMPY
) -> tuple[Array, Array, Array, Array]:
    """After so many `years`, (X, log returns) = mean + transition X_0 + weights u.

    Gives those three and the covariance of u, the surprise in (X, ∫X dt, Z_3, Z_4).
    `bond` is the bond portfolio's B.
    """
    xp = algebra.xp
    reversion = xp.asarray(market.mean_reversion)
    propagator, covariance = _factors_and_integrals(reversion, years, algebra)
    rate, rate_loadings = market.short_rate, xp.asarray(market.short_rate_loadings)
    dynamics = [  # dP/P = (constant + loadings' X) dt + volatility' dZ
        (market.inflation, market.inflation_loadings, market.inflation_volatility),
        (rate + market.equity_premium, rate_loadings, market.stock_volatility),
        (rate, rate_loadings, np.zeros(4)),
        (
            rate + bond @ xp.asarray(market.price_of_risk),
            rate_loadings + bond @ xp.asarray(market.price_of_risk_loadings),
            np.append(bond, [0.0, 0.0]),
        ),
    ]
    constant, loadings, volatility = (xp.array(part) for part in zip(*dynamics, strict=True))
    on_factors = volatility[:, :2]
    weights = xp.block(
        [[np.eye(2, 6)], [on_factors, loadings + on_factors @ reversion, volatility[:, 2:]]]
    )
    mean = xp.append(np.zeros(2), years * (constant - (volatility**2).sum(axis=1) / 2))
    transition = weights @ propagator[:, :2] - xp.vstack([np.zeros((2, 2)), on_factors])
    return mean, transition, weights, covariance


def stationary_covariance(market: Market) -> Array:
    """The long-run covariance Σ of the factors, which solves K Σ + Σ K' = I."""
    return solve_continuous_lyapunov(np.asarray(market.mean_reversion), np.eye(2))


def long_run_statistics(market: Market) -> pd.DataFrame:
    """Table 2: the geometric mean and the s.d. of simple annual returns, as fractions.

    If the log return has mean m and variance v in the long run, they are exp(m) - 1 and
    exp(m + v / 2) √(exp(v) - 1).
    """
    step, stationary = annual_step(market), stationary_covariance(market)
    variance = np.diag(step.transition @ stationary @ step.transition.T + step.root @ step.root.T)
    mean, variance = step.mean[2:], variance[2:]
    sd = np.sqrt(np.expm1(variance)) * np.exp(mean + variance / 2)
    return pd.DataFrame({"geometric_mean": np.expm1(mean), "sd": sd}, index=list(RETURNS))


def _factors_and_integrals(reversion: Array, years: float, algebra: Algebra) -> tuple[Array, Array]:
    """Propagator and shock covariance of (X, ∫X dt, Z_3, Z_4), by Van Loan's method."""
    xp = algebra.xp
    drift = xp.pad(xp.vstack([-reversion, np.eye(2)]), ((0, 2), (0, 4)))
    diffusion = np.diag([1.0, 1.0, 0.0, 0.0, 1.0, 1.0])
    blocks = algebra.expm(years * xp.block([[-drift, diffusion], [np.zeros((6, 6)), drift.T]]))
    propagator = blocks[6:, 6:].T
    return propagator, propagator @ blocks[:6, 6:]
