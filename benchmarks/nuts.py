"""BlackJAX's NUTS on the marginal posterior of F-AFNS, given every help that our sampler has.

It works in the same coordinates, whitened at the same mode. The likelihood is rewritten for
reverse-mode differentiation at a single point: the gain is frozen after TRANSIENT quarters, and
all but one linear recursion is vectorised over time.
"""

from functools import partial
from typing import Any

import blackjax
import jax
import jax.numpy as jnp
from jax import lax

from agecurve.common.kernels import OPTIONS
from agecurve.yields.model import matrices as mx
from agecurve.yields.model.afns import affine_terms
from agecurve.yields.model.matrices import Batch
from agecurve.yields.sampling.coordinates import Chart, locate
from agecurve.yields.sampling.posterior import Problem

TRANSIENT = 12
WARMUP = 500
CHAINS = 4
DRAWS = 2500


def _inverse(matrix: Batch) -> tuple[Batch, Batch]:
    """Of a symmetric 3 x 3 matrix, and its determinant. This is the cheapest to differentiate."""
    (a, _, _), (b, d, _), (c, e, f) = matrix
    aa, ab, ac = d * f - e * e, c * e - b * f, b * e - c * d
    bb, bc, cc = a * f - c * c, b * c - a * e, a * d - b * b
    determinant = a * aa + b * ab + c * ac
    return jnp.array([[aa, ab, ac], [ab, bb, bc], [ac, bc, cc]]) / determinant, determinant


def log_density(point: Batch, chart: Chart, problem: Problem) -> Batch:
    """For a panel with no missing yield."""
    (parameters, prior), data = locate(point[:, None], chart, problem), problem.data
    intercepts, loadings, _ = affine_terms(parameters, data.maturities)
    precision = parameters.noise**-2
    weighted = mx.transpose(loadings) * precision

    def covariance_step(predicted: Batch, _: None) -> tuple:
        inverse, before = _inverse(predicted)
        filtered, after = _inverse(inverse + mx.product(weighted, loadings))
        push = mx.product(parameters.transition, mx.product(filtered, weighted))
        explained = mx.product(mx.transpose(mx.cholesky(filtered)), weighted)
        size = len(loadings) * jnp.log(2 * jnp.pi / precision) + jnp.log(before * after)
        following = mx.sandwich(parameters.transition, filtered) + parameters.covariance
        return following, (push[..., 0], explained[..., 0], size[0])

    def over_time(first: Batch) -> Batch:
        rest = jnp.broadcast_to(first[-1], (len(data.yields) - TRANSIENT, *first.shape[1:]))
        return jnp.moveaxis(jnp.concatenate([first, rest]), 0, -1)

    first = data.first_variance * jnp.eye(3)[..., None]
    gains: tuple = lax.scan(covariance_step, first, length=TRANSIENT)[1]
    push, explained, log_determinant = map(over_time, gains)
    cycle = (data.yields - data.regressors @ parameters.impact[:, 0]).T - intercepts
    offsets = parameters.intercept + mx.apply(push, cycle)
    slopes = parameters.transition - mx.product(push, loadings)

    def mean_step(mean: Batch, row: tuple) -> tuple:
        return row[0] + (row[1] * mean).sum(axis=1), mean

    rows = offsets.T, jnp.moveaxis(slopes, -1, 0)
    means: Batch = lax.scan(mean_step, jnp.zeros(3), rows)[1].T
    surprise = cycle - mx.apply(loadings, means)
    distance = (surprise**2).sum() * precision - (mx.apply(explained, surprise) ** 2).sum()
    return (prior - (distance + log_determinant.sum()) / 2)[0]


@partial(jax.jit, compiler_options=OPTIONS)
def sample_nuts(key: Batch, mode: Batch, root: Batch, chart: Chart, problem: Problem) -> tuple:
    """Points (chain, draw, coordinate) and leapfrog counts. All chains share one warm-up."""

    def density(whitened: Batch) -> Batch:
        return log_density(mode + root @ whitened, chart, problem)

    warmup_key, key = jax.random.split(key)
    warmup = blackjax.window_adaptation(blackjax.nuts, density, is_mass_matrix_diagonal=False)
    (start, tuned), _ = warmup.run(warmup_key, jnp.zeros_like(mode), WARMUP)
    kernel = blackjax.nuts(density, **tuned).step

    def step(state: Any, key: Batch) -> tuple:
        state, info = kernel(key, state)
        return state, (mode + root @ state.position, info.num_integration_steps)

    keys = jax.random.split(key, (CHAINS, DRAWS))
    return lax.map(lambda chain_keys: lax.scan(step, start, chain_keys)[1], keys)
