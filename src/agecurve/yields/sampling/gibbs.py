"""The paper's Metropolis-within-Gibbs sampler (section 4.3), block for block, as one loop.

It conditions on the factors, which can absorb almost any change in α, λ or μ_L^Q, so those
parameters move in very small steps.
"""

import logging
from typing import NamedTuple

import jax
import jax.numpy as jnp
import numpy as np
from jax import lax

from agecurve.common.kernels import kernel, shared_buffer
from agecurve.yields.model import matrices as mx
from agecurve.yields.model.afns import Parameters, affine_terms
from agecurve.yields.model.kalman import Filter
from agecurve.yields.model.matrices import Batch
from agecurve.yields.model.regression import Estimate
from agecurve.yields.model.smoother import detrended, draw_path
from agecurve.yields.sampling.coordinates import make_chart, to_parameters
from agecurve.yields.sampling.diagnostics import diagnose
from agecurve.yields.sampling.independence import Chains
from agecurve.yields.sampling.posterior import DECAY_RANGE, Problem, flatten

log = logging.getLogger(__name__)

CHUNK = 500  # sweeps in one call of the compiled loop
TARGET_ACCEPTANCE = 0.44  # the optimum of a random walk in one dimension
METROPOLIS_BLOCKS = ("covariance", "decay", "level_drift")


class Randoms(NamedTuple):
    """The random numbers of one sweep."""

    factors: Batch  # normal (3, quarter)
    intercept: Batch  # normal (3, 1)
    transition: Batch  # normal (3, 3, 1)
    bartlett: Batch  # lower triangular root of a standard Wishart (3, 3, 1)
    walks: Batch  # normal (2,)
    thresholds: Batch  # log uniform (3,)
    impact: Batch  # normal (regressor, 1)
    noise: Batch  # chi-square


def _randoms(rng: np.random.Generator, problem: Problem) -> Randoms:
    """Those of CHUNK sweeps, stacked on a first axis."""
    data, priors = problem.data, problem.priors
    quarters, _, regressors = data.regressors.shape
    bartlett = np.tril(rng.standard_normal((CHUNK, 3, 3)))
    freedom = priors.shock_freedom + quarters - 1 - np.arange(3)
    bartlett[:, range(3), range(3)] = np.sqrt(rng.chisquare(freedom, (CHUNK, 3)))
    return Randoms(
        rng.standard_normal(out=shared_buffer(CHUNK, 3, quarters)),
        rng.standard_normal((CHUNK, 3, 1)),
        rng.standard_normal((CHUNK, 3, 3, 1)),
        bartlett[..., None],
        rng.standard_normal((CHUNK, 2)),
        -rng.standard_exponential((CHUNK, 3)),
        rng.standard_normal((CHUNK, regressors, 1)),
        rng.chisquare(priors.noise_freedom + data.present.sum(), CHUNK),
    )


def _moments(left: Batch, right: Batch) -> Batch:
    """left right', for series (variable, quarter): an array (variable, variable, 1)."""
    return (left[:, None] * right).sum(axis=-1, keepdims=True)


def _dynamics(factors: Batch, state: Parameters, randoms: Randoms) -> tuple[Parameters, Batch]:
    """Section 4.3.2: μ and Φ under a flat prior. Also the squares of the innovations v."""
    past, future = factors[:, :-1], factors[:, 1:]
    mean, root = past.mean(axis=1, keepdims=True), mx.cholesky(state.covariance)
    whiten = mx.whitener(_moments(past - mean, past - mean))
    slopes = mx.product(_moments(future, past - mean), mx.transpose(whiten))
    transition = mx.product(slopes + mx.product(root, randoms.transition), whiten)
    intercept = future.mean(axis=1, keepdims=True) - mx.apply(transition, mean)
    intercept += mx.apply(root, randoms.intercept) / np.sqrt(past.shape[1])
    innovations = future - intercept - mx.apply(transition, past)
    drawn = state._replace(intercept=intercept, transition=transition)
    return drawn, _moments(innovations, innovations)


def sweep(
    problem: Problem, state: Parameters, steps: Batch, randoms: Randoms
) -> tuple[Parameters, Batch]:
    """One pass through the blocks. Also returns which Metropolis proposals were accepted.

    The regressors must be orthogonal, so that the entries of α are independent given the rest.
    """
    data, priors = problem.data, problem.priors
    cyclical, weight = detrended(state, data), state.noise**-2
    factors = draw_path(Filter(state, data), cyclical, randoms.factors)  # section 4.3.1
    state, squares = _dynamics(factors, state, randoms)

    def errors(state: Parameters) -> Batch:
        """ε of (3.11): an array (maturity, quarter)."""
        intercepts, loadings, _ = affine_terms(state, data.maturities)
        return cyclical - data.present.T * (intercepts + mx.apply(loadings, factors))

    # 4.3.3: Ω is proposed from the inverse Wishart that the factors alone imply.
    scale = mx.cholesky(squares + priors.shock_scale**2 * np.eye(3)[..., None])
    covariance = mx.gram(mx.product(mx.invert_lower(randoms.bartlett), mx.transpose(scale)))
    # 4.3.4: λ and μ_L^Q by random walks.
    decay, drift = jnp.stack([state.decay, state.level_drift]) + (steps * randoms.walks)[:, None]
    proposals = state._replace(covariance=covariance, decay=decay, level_drift=drift)

    accepted, misfit = [], (errors(state) ** 2).sum()
    for field, threshold in zip(METROPOLIS_BLOCKS, randoms.thresholds, strict=True):
        value = getattr(proposals, field)
        trial = state._replace(**{field: value})
        proposed = (errors(trial) ** 2).sum()
        allowed = (DECAY_RANGE[0] < trial.decay) & (trial.decay < DECAY_RANGE[1])
        accepted.append(allowed & (threshold < weight * (misfit - proposed) / 2))
        state = state._replace(**{field: jnp.where(accepted[-1], value, getattr(state, field))})
        misfit = jnp.where(accepted[-1], proposed, misfit)

    # 4.3.5: α, then σ², a regression under normal and inverse gamma priors.
    norms = (data.regressors**2).sum(axis=(0, 1))[:, None]
    score = (data.regressors.T * errors(state)).sum(axis=(1, 2))[:, None]
    variance = 1 / (1 + weight * norms)
    impact = variance * weight * (score + norms * state.impact) + variance**0.5 * randoms.impact
    change = impact - state.impact
    misfit += (change * (norms * change - 2 * score)).sum()
    noise = jnp.sqrt((priors.noise_scale**2 + misfit) / randoms.noise)
    return state._replace(impact=impact, noise=noise), jnp.concatenate(accepted)


@kernel
def _run(problem: Problem, carry: tuple, randoms: Randoms, tuning: Batch) -> tuple:
    """CHUNK sweeps of a `_turned` problem. A positive `tuning` is the rate at which steps adapt."""

    def step(carry: tuple, inputs: tuple) -> tuple:
        state, accepted = sweep(_turned(problem), carry[0], carry[1], inputs[0])
        steps = carry[1] * jnp.exp(inputs[1] * (accepted[1:] - TARGET_ACCEPTANCE))
        return (state, steps), (state, accepted)

    return lax.scan(step, carry, (randoms, tuning))


def _turned(problem: Problem) -> Problem:
    """With its panels transposed. Stored so and turned back in a loop, they are read in order."""
    panels = {name: getattr(problem.data, name).T for name in ("yields", "present", "regressors")}
    return problem._replace(data=problem.data._replace(**panels))


def _orthogonal(problem: Problem) -> Problem:
    """The same posterior with orthogonal regressors: a rotation keeps the prior N(0, I)."""
    (mean, root), design = problem.impact_prior, problem.data.regressors
    rotation = np.linalg.eigh(np.tensordot(design, design, ((0, 1), (0, 1))))[1]
    data = problem.data._replace(regressors=design @ rotation)
    return problem._replace(data=data, impact_prior=Estimate(mean, root @ rotation))


def sample_gibbs(
    problem: Problem,
    rng: np.random.Generator,
    draws: int = 200_000,
    burn_in: int = 20_000,
) -> Chains:
    """One chain from least-squares values, with diagnostics as they are.

    Each sweep draws the factors and the blocks of Θ in turn (section 4.3). The first `burn_in`
    sweeps tune the Metropolis steps and are discarded. The next `draws` are all kept, as an array
    (parameter, 1, draw) with the paper's α and rates in decimals a quarter.
    """
    problem = _orthogonal(problem)
    chart = make_chart(problem)
    start = to_parameters(np.zeros((chart.dimension, 1)), chart)[0]
    carry = start, np.concatenate([start.decay, start.noise]) / 100
    on_device, chunks = jax.device_put(_turned(problem)), []
    for first in range(0, burn_in + draws, CHUNK):
        sweeps = np.arange(first, first + CHUNK)
        tuning = (sweeps < burn_in) / np.sqrt(10 + sweeps)
        carry, chunk = _run(on_device, carry, _randoms(rng, problem), tuning)
        chunks.append(jax.device_get(chunk))
        if (first + CHUNK) % (100 * CHUNK) == 0:
            log.info("%d of %d sweeps", first + CHUNK, burn_in + draws)
    states, accepted = jax.tree.map(lambda *parts: np.concatenate(parts)[burn_in:][:draws], *chunks)
    kept = Parameters(*(np.moveaxis(field[..., 0], 0, -1) for field in states))
    flat = flatten(problem.restore(kept))[:, None]
    rates = dict(zip(METROPOLIS_BLOCKS, accepted.mean(axis=0).tolist(), strict=True))
    return Chains(flat, diagnose(flat), rates)
