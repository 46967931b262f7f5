"""Unbounded coordinates in which the marginal posterior is nearly a standard normal.

Given α, the yields almost reveal the factors, so μ, Φ and Ω lie near the least-squares VAR of
factors fitted quarter by quarter. We measure them from that VAR, in units of its standard errors.
This removes the bend that a change in the trend puts in the persistence of the level factor. The
fitted factors only define a change of variables: its Jacobian keeps the posterior exact.

A point is (a, log λ, μ_L^Q, log σ, 3 for μ, 9 for Φ, 6 for Ω), and the origin is a first guess.
"""

from typing import Any, NamedTuple

import jax.numpy as jnp
import numpy as np
import pandas as pd
from jax import Array

from agecurve.yields.model import matrices as mx
from agecurve.yields.model.afns import Parameters
from agecurve.yields.model.nelson_siegel import cross_section
from agecurve.yields.model.units import BASIS_POINT
from agecurve.yields.sampling.posterior import Problem, log_prior


class Chart(NamedTuple):
    """The first guess, and the moments of the fitted (X[t-1], X[t]) as polynomials in (1, a)."""

    decay: Any
    level_drift: Any
    noise: Any
    means: np.ndarray  # (6, 1 + regressor)
    squares: np.ndarray  # (6, 6, (1 + regressor)²), about the means

    @property
    def dimension(self) -> int:
        return self.means.shape[1] + 20


def make_chart(problem: Problem) -> Chart:
    """Fit λ, μ_L^Q and the factors to the cross-sections, ignoring convexity."""
    data = problem.data
    quarters, length = data.maturities.quarters, int(data.length)
    panel = pd.DataFrame(np.where(data.present, data.yields, np.nan)[:length], columns=quarters)
    across = panel.T.interpolate("index", limit_area="inside").T
    filled = across.interpolate(limit_direction="both").to_numpy()
    drift_loading = (quarters - 1) / 2

    def guess(decay: float) -> tuple[float, float, float]:
        residual_maker = cross_section(decay, quarters)[1]
        residuals, direction = filled @ residual_maker, drift_loading @ residual_maker
        drift = residuals.mean(axis=0) @ direction / (direction @ direction)
        squares = ((residuals - drift * direction) ** 2).sum() / (length * (len(quarters) - 3))
        return max(np.sqrt(squares), BASIS_POINT / 10), decay, drift

    noise, decay, drift = min(map(guess, np.geomspace(0.04, 1, 41)))
    centred = (filled - drift * drift_loading)[..., None]
    terms = np.concatenate([centred, -data.regressors[:length]], axis=-1)
    factors = cross_section(decay, quarters)[0] @ terms
    pairs = np.concatenate([factors[:-1], factors[1:]], axis=1)
    means = pairs.mean(axis=0)
    squares = np.tensordot(pairs - means, pairs - means, (0, 0)).transpose(0, 2, 1, 3)
    return Chart(decay, drift, np.float64(noise), means, squares.reshape(6, 6, -1))


def to_parameters(points: Array, chart: Chart, length: Any) -> tuple[Parameters, Array]:
    """The standardised parameters at points (coordinate, draw), and the log Jacobian."""
    impact, scalars, intercept, transition, shocks = (
        points[:-21],
        *jnp.split(points[-21:], [3, 6, 15]),
    )
    unit = length**-0.5
    terms = jnp.concatenate([jnp.ones_like(points[:1]), impact])
    means = chart.means @ terms
    squares = chart.squares @ (terms[:, None] * terms).reshape(-1, points.shape[1])
    squares += chart.noise**2 * jnp.eye(6)[..., None]  # stays definite if a factor never moves

    past_root = mx.cholesky(squares[:3, :3])
    whiten = mx.invert_lower(past_root)
    slopes = mx.product(squares[3:, :3], mx.transpose(whiten))
    residual_root = unit * mx.cholesky(squares[3:, 3:] - mx.product(slopes, mx.transpose(slopes)))

    a, b, c, d, e, f = unit * shocks
    root = mx.product(residual_root, mx.lower([jnp.exp(a), b, jnp.exp(c), d, e, jnp.exp(f)]))
    transition = mx.product(slopes + mx.product(root, transition.reshape(3, 3, -1)), whiten)
    parameters = Parameters(
        impact=impact,
        decay=chart.decay * jnp.exp(unit * scalars[0]),
        level_drift=chart.level_drift + chart.noise * unit * scalars[1],
        noise=chart.noise * jnp.exp(unit * scalars[2]),
        intercept=means[3:] - mx.apply(transition, means[:3]) + unit * mx.apply(root, intercept),
        transition=transition,
        covariance=mx.product(root, mx.transpose(root)),
    )
    # (μ, Φ) gives |root|^4 / |past_root|^3; Ω = root root' gives root[i, i]^(3 - i); the product
    # of triangles gives residual_root[i, i]^(i + 1); and each logarithm gives its argument.
    powers = jnp.arange(3.0)[:, None]
    diagonals = (
        (7 - powers) * mx.log_diagonal(root)
        + (1 + powers) * mx.log_diagonal(residual_root)
        - 3 * mx.log_diagonal(past_root)
    )
    return parameters, mx.total(diagonals) + a + c + f + unit * (scalars[0] + scalars[2])


@mx.compiled
def locate(points: Array, chart: Chart, problem: Problem) -> tuple[Parameters, Array]:
    """The standardised parameters at the points, and the log prior density of the points."""
    parameters, jacobian = to_parameters(points, chart, problem.data.length)
    return parameters, log_prior(parameters, problem.priors) + jacobian
