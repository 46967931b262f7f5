"""The parameters of F-AFNS and its no-arbitrage loadings (sections 3.3 and 3.4).

    y[t, n] = z[t, n]' α + a[n] + b[n]' X[t] + ε[t, n],    ε ~ N(0, σ²)       (3.11), (4.1)
    X[t] = μ + Φ X[t-1] + v[t],                            v ~ N(0, Ω)        (3.5)

X holds level, slope and curvature. Rates are decimals a quarter and maturities n are quarters.
AFNS and MY-AFNS are the same model with other trend regressors z.
"""

from typing import Any, NamedTuple

import jax.numpy as jnp
import numpy as np
from jax import Array

from agecurve.yields.model.matrices import apply, compiled, product, total


class Parameters(NamedTuple):
    """Θ of section 4.3. The last axis of every field runs over draws."""

    impact: Any  # α (regressor, draw)
    decay: Any  # λ (draw,)
    level_drift: Any  # μ_L^Q (draw,)
    noise: Any  # σ (draw,)
    intercept: Any  # μ (3, draw)
    transition: Any  # Φ (3, 3, draw)
    covariance: Any  # Ω (3, 3, draw)

    def take(self, draws: Any) -> "Parameters":
        """The draws that an index array or slice selects."""
        return Parameters(*(field[..., draws] for field in self))


class Maturities(NamedTuple):
    """The maturities n, with the weights that average a path over the life of each bond."""

    quarters: np.ndarray  # (maturity,)
    averaging: np.ndarray  # (maturity, h): 1/n for h < n, else 0

    @classmethod
    def of(cls, quarters: Any) -> "Maturities":
        n = np.asarray(quarters, dtype=float)
        return cls(n, (np.arange(n.max()) < n[:, None]) / n[:, None])


def price_loadings(decay: Array, quarters: Any) -> Array:
    """-B[n], the Nelson-Siegel solution of (3.9): an array (n, factor, draw)."""
    n = quarters[:, None]
    remaining = jnp.exp(-decay * n)
    slope = (1 - remaining) / decay
    return jnp.stack([jnp.broadcast_to(n, slope.shape), slope, slope - n * remaining], axis=1)


def yield_loadings(decay: Array, quarters: Any) -> Array:
    """b[n] = -B[n] / n: an array (maturity, factor, draw)."""
    return price_loadings(decay, quarters) / quarters[:, None, None]


def yield_intercepts(parameters: Parameters, maturities: Maturities) -> Array:
    """a[n] = -A[n] / n: an array (maturity, draw).

    With A[1] = 0 and μ^Q = (μ_L^Q, 0, 0), (3.10) sums to
    A[n] = Σ_{h<n} (-h μ_L^Q + B[h]' Ω B[h] / 2).
    """
    horizons = jnp.arange(maturities.averaging.shape[1], dtype=float)
    loadings = price_loadings(parameters.decay, horizons)
    variance = total(jnp.swapaxes(product(loadings, parameters.covariance) * loadings, 0, 1))
    return maturities.averaging @ (horizons[:, None] * parameters.level_drift - variance / 2)


@compiled
def affine_terms(draws: Parameters, maturities: Maturities) -> tuple:
    """a (maturity, draw), b (maturity, factor, draw), and δ₁ of (3.2) (factor, draw)."""
    short = yield_loadings(draws.decay, np.ones(1))[0]
    return (
        yield_intercepts(draws, maturities),
        yield_loadings(draws.decay, maturities.quarters),
        short,
    )


def advance(parameters: Parameters, factors: Array) -> Array:
    """E[X[t+1] | X[t]], equation (3.5)."""
    return parameters.intercept + apply(parameters.transition, factors)
