"""A draw of the factors given the parameters (Carter and Kohn 1994; section 4.3.1).

For one draw of the parameters, the last axis of the arrays is free to run over quarters. So only
two short linear recursions are sequential.
"""

import jax
import jax.numpy as jnp
from jax import Array, lax

from agecurve.yields.model.afns import Parameters, advance
from agecurve.yields.model.kalman import Filter, Observations
from agecurve.yields.model.matrices import apply, cholesky, compiled, invert, product, transpose


def _filtered_covariances(model: Filter) -> Array:
    """Var(X[t] | y up to t): an array (3, 3, quarter)."""
    quarters = jnp.arange(len(model.data.yields))

    def stretch(state: tuple) -> tuple:
        t, predicted, filtered = state
        gain = model.gain(t, predicted)
        filtered = jnp.where(quarters >= t, gain.filtered, filtered)
        return model.holds_until(t, predicted, gain), gain.predicted, filtered

    first = quarters[0], model.start()[1], jnp.zeros((3, 3, len(quarters)))
    return lax.while_loop(lambda state: state[0] < model.data.length, stretch, first)[2]


def _recursion(offsets: Array, slopes: Array, reverse: bool = False) -> Array:
    """x[t] = offsets[t] + slopes[t] x[t-1], starting from zero; or the same backwards."""

    def step(state: Array, row: tuple) -> tuple:
        state = row[0] + (row[1] * state).sum(axis=1)
        return state, state

    rows = offsets.T, jnp.moveaxis(slopes, -1, 0)
    return lax.scan(step, jnp.zeros(3), rows, reverse=reverse)[1].T


def draw_path(parameters: Parameters, data: Observations, shocks: Array) -> Array:
    """X from p(X | Y, Θ) for a single draw of Θ and an unpadded sample: (factor, quarter).

    `shocks` are standard normals of that shape; zeros give the smoothed mean.
    """
    model, transition = Filter(parameters, data), parameters.transition
    quarters = jnp.arange(shocks.shape[1])

    # Forward: the filtered mean is keep (μ + Φ previous) + weights (y - z'α - a).
    covariances = _filtered_covariances(model)
    weighted = transpose(model.loadings) * data.present.T * model.precision
    weights = product(covariances, weighted)
    keep = (jnp.eye(3)[..., None] - product(weights, model.loadings)) * (quarters > 0)
    cycle = (data.yields - data.regressors @ parameters.impact[:, 0]).T - model.intercepts
    offsets = apply(keep, parameters.intercept) + apply(weights, cycle)
    means = _recursion(offsets, product(keep, transition))

    # Backward: X[t] given X[t+1]; the last quarter has no successor.
    back = product(transpose(transition), invert(parameters.covariance)[0])
    back = back * (quarters < quarters[-1])
    conditional = invert(invert(covariances)[0] + product(back, transition))[0]
    pull = product(conditional, back)
    offsets = means - apply(pull, advance(parameters, means)) + apply(cholesky(conditional), shocks)
    return _recursion(offsets, pull, reverse=True)


@compiled
def draw_factors(parameters: Parameters, data: Observations, shocks: Array) -> Array:
    """One path for each draw of Θ, from `shocks` (draw, factor, quarter), and of their shape."""
    one_by_one = jax.tree.map(lambda field: jnp.moveaxis(field, -1, 0)[..., None], parameters)
    return lax.map(lambda pair: draw_path(pair[0], data, pair[1]), (one_by_one, shocks))
