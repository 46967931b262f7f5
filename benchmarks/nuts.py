"""BlackJAX's NUTS on the marginal posterior of F-AFNS, given every help that our sampler has.

It works in the same coordinates, whitened at the same mode. The likelihood is rewritten for
reverse-mode differentiation at a single point: the gain is frozen after TRANSIENT quarters, and
all but one linear recursion is vectorised over time.
"""

from typing import Any

import blackjax
import jax
import jax.numpy as jnp
from jax import Array, lax

from agecurve.yields.model import matrices as mx
from agecurve.yields.model.kalman import Filter
from agecurve.yields.sampling.coordinates import Chart, to_parameters
from agecurve.yields.sampling.posterior import Problem, log_prior

TRANSIENT = 12
WARMUP = 500
CHAINS = 4
DRAWS = 2500


def log_density(point: Array, chart: Chart, problem: Problem) -> Array:
    """For a panel with no missing yield."""
    parameters, jacobian = to_parameters(point[:, None], chart, problem.data.length)
    model, data = Filter(parameters, problem.data), problem.data

    def covariance_step(predicted: Array, _: None) -> tuple:
        gain = model.gain(0, predicted)
        return gain.predicted, (gain.push[..., 0], gain.explained[..., 0], gain.log_determinant[0])

    def over_time(first: Array) -> Array:
        rest = jnp.broadcast_to(first[-1], (len(data.yields) - TRANSIENT, *first.shape[1:]))
        return jnp.moveaxis(jnp.concatenate([first, rest]), 0, -1)

    gains: tuple = lax.scan(covariance_step, model.start()[1], length=TRANSIENT)[1]
    push, explained, log_determinant = map(over_time, gains)
    cycle = (data.yields - data.regressors @ parameters.impact[:, 0]).T - model.intercepts
    offsets = parameters.intercept + mx.apply(push, cycle)
    slopes = parameters.transition - mx.product(push, model.loadings)

    def mean_step(mean: Array, row: tuple) -> tuple:
        return row[0] + (row[1] * mean).sum(axis=1), mean

    rows = offsets.T, jnp.moveaxis(slopes, -1, 0)
    means: Array = lax.scan(mean_step, jnp.zeros(3), rows)[1].T
    surprise = cycle - mx.apply(model.loadings, means)
    distance = (surprise**2).sum() * model.precision - (mx.apply(explained, surprise) ** 2).sum()
    prior = log_prior(parameters, problem.priors) + jacobian
    return (prior - (distance + log_determinant.sum()) / 2)[0]


@mx.compiled
def sample_nuts(key: Array, mode: Array, root: Array, chart: Chart, problem: Problem) -> tuple:
    """Points (chain, draw, coordinate) and leapfrog counts. All chains share one warm-up."""

    def density(whitened: Array) -> Array:
        return log_density(mode + root @ whitened, chart, problem)

    warmup_key, key = jax.random.split(key)
    warmup = blackjax.window_adaptation(blackjax.nuts, density, is_mass_matrix_diagonal=False)
    (start, tuned), _ = warmup.run(warmup_key, jnp.zeros_like(mode), WARMUP)
    kernel = blackjax.nuts(density, **tuned).step

    def step(state: Any, key: Array) -> tuple:
        state, info = kernel(key, state)
        return state, (mode + root @ state.position, info.num_integration_steps)

    keys = jax.random.split(key, (CHAINS, DRAWS))
    return lax.map(lambda chain_keys: lax.scan(step, start, chain_keys)[1], keys)
