"""The paper's Metropolis-within-Gibbs sampler (section 4.3), block for block, as one loop.

It conditions on the factors, which can absorb almost any change in α, λ or μ_L^Q, so those
parameters move in very small steps.
"""

import logging
from typing import Any, NamedTuple

import jax
import jax.numpy as jnp
import numpy as np
from jax import Array, lax

from agecurve.yields.model import matrices as mx
from agecurve.yields.model.afns import Parameters, yield_intercepts, yield_loadings
from agecurve.yields.model.smoother import draw_path
from agecurve.yields.sampling.coordinates import locate, make_chart
from agecurve.yields.sampling.diagnostics import diagnose
from agecurve.yields.sampling.independence import Chains
from agecurve.yields.sampling.posterior import DECAY_RANGE, Problem, flatten

log = logging.getLogger(__name__)

CHUNK = 1000  # sweeps in one call of the compiled loop
TARGET_ACCEPTANCE = 0.44  # the optimum of a random walk in one dimension
METROPOLIS_BLOCKS = ("covariance", "decay", "level_drift")


class Randoms(NamedTuple):
    """The random numbers of one sweep."""

    factors: Any  # normal (3, quarter)
    dynamics: Any  # normal (4, 3)
    bartlett: Any  # lower triangular root of a standard Wishart (3, 3, 1)
    walks: Any  # normal (2,)
    thresholds: Any  # log uniform (3,)
    impact: Any  # normal (regressor,)
    noise: Any  # chi-square


def _randoms(rng: np.random.Generator, problem: Problem) -> Randoms:
    """Those of CHUNK sweeps, stacked on a first axis."""
    data, priors = problem.data, problem.priors
    quarters, _, regressors = data.regressors.shape
    bartlett = np.tril(rng.standard_normal((CHUNK, 3, 3)))
    freedom = priors.shock_freedom + quarters - 1 - np.arange(3)
    bartlett[:, range(3), range(3)] = np.sqrt(rng.chisquare(freedom, (CHUNK, 3)))
    return Randoms(
        rng.standard_normal((CHUNK, 3, quarters)),
        rng.standard_normal((CHUNK, 4, 3)),
        bartlett[..., None],
        rng.standard_normal((CHUNK, 2)),
        -rng.standard_exponential((CHUNK, 3)),
        rng.standard_normal((CHUNK, regressors)),
        rng.chisquare(priors.noise_freedom + data.present.sum(), CHUNK),
    )


def _normal_posterior(precision: Array, score: Array, shocks: Array) -> Array:
    """precision^-1 score, plus `shocks` scaled to have covariance precision^-1."""
    root = jnp.linalg.cholesky(precision)
    return jax.scipy.linalg.cho_solve((root, True), score + root @ shocks)


def sweep(
    problem: Problem, state: Parameters, steps: Array, randoms: Randoms
) -> tuple[Parameters, Array]:
    """One pass through the blocks. Also returns which Metropolis proposals were accepted."""
    data, priors = problem.data, problem.priors

    # 4.3.1: the factors.
    factors = draw_path(state, data, randoms.factors).T

    # 4.3.2: μ and Φ, a regression under a flat prior.
    past, future = jnp.column_stack([jnp.ones(len(factors) - 1), factors[:-1]]), factors[1:]
    shocks = randoms.dynamics @ mx.cholesky(state.covariance)[..., 0].T
    dynamics = _normal_posterior(past.T @ past, past.T @ future, shocks)
    state = state._replace(intercept=dynamics[0, :, None], transition=dynamics[1:].T[..., None])

    def detrended(state: Parameters) -> Array:
        return data.yields - data.regressors @ state.impact[:, 0]

    def cycle(state: Parameters) -> Array:
        loadings = yield_loadings(state.decay, data.maturities.quarters)[..., 0]
        return yield_intercepts(state, data.maturities).T + factors @ loadings.T

    def misfit(cyclical: Array, state: Parameters) -> Array:
        return (data.present * (cyclical - cycle(state)) ** 2).sum()

    accepted: list[Array] = []
    cyclical = detrended(state)
    current = misfit(cyclical, state)

    def metropolis(field: str, value: Array, allowed: Any = True) -> None:
        """Accept by the likelihood ratio of the measurement equation."""
        nonlocal state, current
        proposed = misfit(cyclical, state._replace(**{field: value}))
        log_ratio = (current - proposed) / (2 * state.noise[0] ** 2)
        accept = allowed & (randoms.thresholds[len(accepted)] < log_ratio)
        state = state._replace(**{field: jnp.where(accept, value, getattr(state, field))})
        current = jnp.where(accept, proposed, current)
        accepted.append(accept)

    # 4.3.3: Ω, proposed from the inverse Wishart that the factors alone imply.
    innovations = future - past @ dynamics
    scale = innovations.T @ innovations + priors.shock_scale**2 * jnp.eye(3)
    inverse_root = mx.transpose(mx.invert_lower(randoms.bartlett))
    root = mx.product(mx.cholesky(scale[..., None]), inverse_root)
    metropolis("covariance", mx.product(root, mx.transpose(root)))

    # 4.3.4: λ, then μ_L^Q, by random walks.
    decay = state.decay + steps[0] * randoms.walks[0]
    metropolis("decay", decay, (DECAY_RANGE[0] < decay[0]) & (decay[0] < DECAY_RANGE[1]))
    metropolis("level_drift", state.level_drift + steps[1] * randoms.walks[1])

    # 4.3.5: α, then σ², a regression under normal and inverse gamma priors.
    design = data.regressors * data.present[..., None]
    weight, fitted = state.noise[0] ** -2, cycle(state)
    precision = jnp.eye(design.shape[-1]) + weight * jnp.tensordot(design, design, ((0, 1), (0, 1)))
    score = weight * jnp.tensordot(data.yields - fitted, design, 2)
    state = state._replace(impact=_normal_posterior(precision, score, randoms.impact)[:, None])
    squares = priors.noise_scale**2 + (data.present * (detrended(state) - fitted) ** 2).sum()
    return state._replace(noise=jnp.sqrt(squares / randoms.noise)[None]), jnp.array(accepted)


@mx.compiled
def _run(problem: Problem, carry: tuple, randoms: Randoms, tuning: Array) -> tuple:
    """CHUNK sweeps. Where `tuning` is positive, the random walks adapt their steps at that rate."""

    def step(carry: tuple, inputs: tuple) -> tuple:
        state, accepted = sweep(problem, carry[0], carry[1], inputs[0])
        steps = carry[1] * jnp.exp(inputs[1] * (accepted[1:] - TARGET_ACCEPTANCE))
        return (state, steps), (state, accepted)

    return lax.scan(step, carry, (randoms, tuning))


def sample_gibbs(
    problem: Problem,
    rng: np.random.Generator,
    draws: int = 200_000,
    burn_in: int = 20_000,
) -> Chains:
    """One chain on an unpadded sample, from least-squares values, with diagnostics as they are."""
    chart = make_chart(problem)
    start = locate(np.zeros((chart.dimension, 1)), chart, problem)[0]
    carry = jax.device_get(start), np.array([chart.decay / 100, chart.noise / 100])
    on_device, chunks = jax.device_put(problem), []
    for first in range(0, burn_in + draws, CHUNK):
        sweeps = np.arange(first, first + CHUNK)
        tuning = (sweeps < burn_in) / np.sqrt(10 + sweeps)
        carry, chunk = _run(on_device, carry, _randoms(rng, problem), tuning)
        chunks.append(jax.device_get(chunk))
        if (first + CHUNK) % (20 * CHUNK) == 0:
            log.info("%d of %d sweeps", first + CHUNK, burn_in + draws)
    states, accepted = jax.tree.map(lambda *parts: np.concatenate(parts)[burn_in:][:draws], *chunks)
    kept = Parameters(*(np.moveaxis(field[..., 0], 0, -1) for field in states))
    flat = flatten(problem.restore(kept))[:, None]
    rates = dict(zip(METROPOLIS_BLOCKS, accepted.mean(axis=0).tolist(), strict=True))
    return Chains(flat, diagnose(flat), rates)
