"""Fit the market to an observed curve, exactly and free of arbitrage.

g(T) = A(T) + B(T)' X_0 - ln P_observed(T) is the model's error in a log price, and φ = g'. For any
path u(t) from zero, add φ - δ_1R' u to the short rate and -(u' + M u) to the prices of risk, where
M = K + Λ_1. To a pricer, X - u then moves as X did before and rates are higher by φ, so

    ln P(t, τ) = A(τ) + B(τ)' (X_t - u(t)) - g(t + τ) + g(t),

which is the observed price at t = 0. There are two choices of u:

- `shift`: u = 0 (Brigo and Mercurio 2001). Risk premia stay, and every asset's return gains φ.
- `prices_of_risk`: δ_1R' u = φ. Cash, inflation and stocks keep their real-world law, and the
  premia of bonds absorb the gap. The trend of φ moves u along the slow eigenvector of M, and its
  wiggles along the fast one. Along the slow one, they would shake every later long yield.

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
TREND = 10.0  # years between the knots of the trend of g
INSTANT = 1e-6  # years; stands for a maturity of zero


class Curve(NamedTuple):
    """Zero-coupon yields at rising, positive maturities."""

    maturities: Array
    yields: Array

    @classmethod
    def of(cls, yields: xr.DataArray) -> Self:
        return cls(yields["maturity"].to_numpy(), yields.to_numpy())

    def log_price(self, maturities: ArrayLike) -> Array:
        """ln P(τ) = -τ y(τ) of a bond that pays one, in the shape of `maturities`, in years.

        ln P is linear between the curve's maturities, from ln P(0) = 0. So the forward rate is
        constant between two maturities, and beyond the last it stays at its last value.
        """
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
        self._spline: CubicSpline | None = None  # g
        self._path: CubicSpline | None = None  # the integral of u
        self._errors: dict[float, float] = {}  # g(T) by T; each block asks for the same
        if curve is not None and fit == "prices_of_risk":
            beyond = curve.maturities[-1] + np.cumsum(1.1 ** np.arange(50))
            knots = np.concatenate([[0.0], curve.maturities, beyond])
            self._spline = _smooth(knots, self.gap(knots))
            decades = np.arange(0, knots[-1], TREND)
            trend, (slow, fast) = _smooth(decades, self.gap(decades))(knots), directions(market)
            self._path = _smooth(
                knots, np.outer(trend, slow - fast) + np.outer(self.gap(knots), fast)
            )
        self.in_cash = 1.0 if self._path is None else 0.0  # the share of φ in the short rate

    def gap(self, times: ArrayLike) -> Array:
        """g(t) = A(t) + B(t)' X_0 - ln P_observed(t), which is the integral of φ.

        It is a difference of log prices, in the shape of `times`, which are in years. Under the
        fit `prices_of_risk`, it is a cubic spline through these values at its knots, which
        include the curve's maturities.
        """
        if self.curve is None:
            return np.zeros(np.shape(times))
        if self._spline is not None:
            return self._spline(times)
        new = np.setdiff1d(times, list(self._errors))
        a, b = bond_coefficients(self.market, new)
        self._errors.update(zip(new, a + b @ self.start - self.curve.log_price(new), strict=True))
        return np.vectorize(self._errors.get)(times)

    def offset(self, times: ArrayLike, integrated: bool = False) -> Array:
        """u(t), or its integral up to t, with the factors on a last axis."""
        if self._path is None:
            return np.zeros((*np.shape(times), 2))
        return self._path(times, 0 if integrated else 1)

    def risk_prices(self, times: ArrayLike) -> Array:
        """-u(t) - M ∫u, the integral up to t of what is added to the prices of risk Λ.

        `times` are in years. The result has their shape, with the two factors on a last axis.
        """
        pulled = self.offset(times, integrated=True) @ self.market.risk_neutral_reversion.T
        return -self.offset(times) - pulled

    def real_gap(self, times: ArrayLike) -> Array:
        """What stands for g in the price of a real bond, whose short rate is R - π + σ_Π' Λ.

            g_real(t) = in_cash · g(t) + δ_1r' ∫u + e' risk_prices(t) - inflation.total(t)

        δ_1r are the real short rate's loadings, and e is the `inflation_exposure`. The result
        is a difference of log prices, in the shape of `times`, which are in years.
        """
        loadings = np.asarray(in_real_terms(self.market).short_rate_loadings)
        rate = self.in_cash * self.gap(times) + self.offset(times, integrated=True) @ loadings
        premium = self.risk_prices(times) @ inflation_exposure(self.market)
        return rate + premium - self.inflation.total(times)

    def of_log_prices(self, times: ArrayLike, maturities: ArrayLike, real: bool = False) -> Array:
        """What is added to A(τ), as (time, maturity): -B(τ)' u(t) - g(t + τ) + g(t).

        The `times` t and the `maturities` τ are vectors, in years. For `real` bonds, B is that
        of the market in real terms, and g is `real_gap`.
        """
        market = in_real_terms(self.market) if real else self.market
        gaps = (self.real_gap if real else self.gap)(np.add.outer(times, np.append(0, maturities)))
        moved = self.offset(times) @ bond_coefficients(market, maturities)[1].T
        return gaps[:, :1] - gaps[:, 1:] - moved

    def mean(self, times: ArrayLike, spans: ArrayLike) -> Array:
        """What is added to the short rate, on average over each span, as (time, span).

        That is in_cash · (g(t + s) - g(t)) / s, a fraction a year. The `times` t and the
        positive `spans` s are vectors, in years.
        """
        gaps = self.in_cash * self.gap(np.add.outer(times, np.append(0, spans)))
        return (gaps[:, 1:] - gaps[:, :1]) / np.asarray(spans, float)


def directions(market: Market) -> Array:
    """The slow and the fast eigenvector v of M (real parts) as rows, with δ_1R' v = 1."""
    roots, vectors = np.linalg.eig(market.risk_neutral_reversion)
    vectors = vectors.T[roots.real.argsort()]
    if abs(loadings := vectors @ np.asarray(market.short_rate_loadings)).min() < 1e-6:
        raise InputError(
            "One of the market's two factors does not move the short rate, so its price of risk "
            "cannot fit the start curve. Change short_rate_loadings, or set curve_fit: shift."
        )
    return (vectors / loadings[:, None]).real


def _smooth(knots: Array, values: Array) -> CubicSpline:
    """It starts flat and has no kink, since a jump in u would take an infinite price of risk."""
    return CubicSpline(knots, values, bc_type=("clamped", "natural"))
