"""The parameters of F-AFNS and its no-arbitrage loadings (sections 3.3 and 3.4).

    y[t, n] = z[t, n]' α + a[n] + b[n]' X[t] + ε[t, n],    ε ~ N(0, σ²)       (3.11), (4.1)
    X[t] = μ + Φ X[t-1] + v[t],                            v ~ N(0, Ω)        (3.5)

X holds level, slope and curvature. Rates are decimals a quarter and maturities n are quarters.
AFNS and MY-AFNS are the same model with other trend regressors z.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from agecurve.common.array_ops import library
from agecurve.yields.model import matrices as mx
from agecurve.yields.model.matrices import Batch


class Parameters(NamedTuple):
    """Θ of section 4.3. The last axis of every field runs over draws."""

    impact: Batch  # α (regressor, draw)
    decay: Batch  # λ (draw,)
    level_drift: Batch  # μ_L^Q (draw,)
    noise: Batch  # σ (draw,)
    intercept: Batch  # μ (3, draw)
    transition: Batch  # Φ (3, 3, draw)
    covariance: Batch  # Ω (3, 3, draw)

    def take(self, draws: np.ndarray | slice | list[int]) -> "Parameters":
        """The draws that an index array or slice selects."""
        return Parameters(*(np.ascontiguousarray(field[..., draws]) for field in self))


class Maturities(NamedTuple):
    """The maturities n, with the weights that average a path over the life of each bond."""

    quarters: Batch  # (maturity,)
    averaging: Batch  # (maturity, h): 1/n for h < n, else 0

    @classmethod
    def of(cls, quarters: Sequence[int] | np.ndarray) -> "Maturities":
        n = np.asarray(quarters, dtype=float)
        return cls(n, (np.arange(n.max()) < n[:, None]) / n[:, None])

    @property
    def drift_loading(self) -> Batch:
        """What a unit of μ_L^Q adds to a[n] by (3.10): an array (maturity, 1)."""
        return (self.quarters[:, None] - 1) / 2


def price_loadings(decay: Batch, quarters: Batch) -> tuple[Batch, Batch, Batch]:
    """-B[n], the Nelson-Siegel solution of (3.9): for each factor, an array (n, draw).

    Level: n. Slope: (1 - exp(-λn)) / λ. Curvature: the slope's, less n exp(-λn).
    `decay` is λ, per quarter, for each draw, and `quarters` are the maturities n.
    """
    n = quarters[:, None]
    remaining = library(decay).exp(-decay * n)
    slope = (1 - remaining) * (1 / decay)
    return n, slope, slope - n * remaining


def yield_loadings(decay: Batch, quarters: Batch) -> Batch:
    """b[n] = -B[n] / n of (3.11), which has no unit: an array (maturity, factor, draw).

    Level: 1. Slope: (1 - exp(-λn)) / λn. Curvature: the slope's, less exp(-λn).
    `decay` (draw,) is λ, per quarter, and `quarters` (maturity,) are the maturities n.
    """
    xp, loadings = library(decay), price_loadings(decay, quarters)
    return xp.stack(xp.broadcast_arrays(*loadings), axis=1) * (1 / quarters[:, None, None])


def yield_intercepts(
    decay: Batch, level_drift: Batch, covariance: Batch, maturities: Maturities
) -> Batch:
    """a[n] = -A[n] / n of (3.11), in decimals a quarter: an array (maturity, draw).

    With A[1] = 0 and μ^Q = (μ_L^Q, 0, 0), (3.10) sums to
    A[n] = Σ_{h<n} (-h μ_L^Q + B[h]' Ω B[h] / 2).
    """
    horizons = np.arange(maturities.averaging.shape[1], dtype=float)
    level, slope, curvature = price_loadings(decay, horizons)
    (ll, _, _), (sl, ss, _), (cl, cs, cc) = covariance
    halves = level * (ll / 2 * level + sl * slope + cl * curvature)
    halves += slope * (ss / 2 * slope + cs * curvature) + cc / 2 * curvature**2
    return level_drift * maturities.drift_loading - mx.combine(maturities.averaging, halves)


def affine_terms(draws: Parameters, maturities: Maturities) -> tuple[Batch, Batch, Batch]:
    """a (maturity, draw) and b (maturity, factor, draw) of (3.11); δ₁ (factor, draw) of (3.2).

    The cycle of a yield is a[n] + b[n]' X, and δ₁ = b[1] gives that of the short rate.
    a is in decimals a quarter, as X is; b and δ₁ have no unit.
    """
    return (
        yield_intercepts(draws.decay, draws.level_drift, draws.covariance, maturities),
        yield_loadings(draws.decay, maturities.quarters),
        yield_loadings(draws.decay, np.ones(1))[0],
    )


def advance(parameters: Parameters, factors: Batch) -> Batch:
    """E[X[t+1] | X[t]] = μ + Φ X[t], by (3.5).

    `factors` is X[t]. It and the result are (factor, draw), in decimals a quarter.
    """
    return parameters.intercept + mx.apply(parameters.transition, factors)
