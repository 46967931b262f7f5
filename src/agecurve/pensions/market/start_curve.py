"""Fit the market to an observed curve, exactly and free of arbitrage (Brigo and Mercurio 2001).

A deterministic shift φ(t) is added to the short rate, and so to every asset's return, while the
factors and the prices of risk stay as they are. With Φ(T) = ∫φ from 0 to T, a bond costs

    P(t, τ) = exp(A(τ) + B(τ)' X_t - Φ(t + τ) + Φ(t)),

and Φ(T) = A(T) + B(T)' X_0 - ln P_observed(T) makes that the observed price at t = 0.
Times are years since the start, and rates are continuously compounded fractions.
"""

from typing import NamedTuple, Self

import numpy as np
import xarray as xr
from numpy.typing import ArrayLike

from agecurve.common.arrays import Array
from agecurve.pensions.market.term_structure import Market, bond_coefficients, implied_factors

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
        """Equation (18): the X_0 at which the 1-year and the 10-year yield need no shift."""
        return implied_factors(market, -self.log_price(MATCHED) / MATCHED, MATCHED)


class Shift:
    """φ for a market that starts from the factors `start`. Without a curve it is zero."""

    def __init__(self, market: Market, start: Array, curve: Curve | None) -> None:
        self.market, self.start, self.curve = market, start, curve
        self._integrals: dict[float, float] = {}  # Φ(T) by T; each block asks for the same

    def over(self, times: ArrayLike, maturities: ArrayLike) -> Array:
        """Φ(t + τ) - Φ(t), as (time, maturity)."""
        ends = np.add.outer(times, np.append(0.0, maturities))
        if self.curve is None:
            return np.zeros_like(ends[:, 1:])
        new = np.setdiff1d(ends, list(self._integrals))
        a, b = bond_coefficients(self.market, new)
        self._integrals.update(
            zip(new, a + b @ self.start - self.curve.log_price(new), strict=True)
        )
        integral = np.vectorize(self._integrals.get)(ends)
        return integral[:, 1:] - integral[:, :1]

    def mean(self, times: ArrayLike, maturities: ArrayLike) -> Array:
        """What the shift adds to the yield of each maturity, as (time, maturity)."""
        lengths = np.maximum(maturities, INSTANT)
        return self.over(times, lengths) / lengths
