"""A draw of the factors given the parameters (Carter and Kohn 1994; section 4.3.1).

The filter runs forward, and then each X[t] is drawn given X[t+1], from the last quarter back.
"""

import jax.numpy as jnp
import numpy as np
from jax import lax

from agecurve.yields.model import matrices as mx
from agecurve.yields.model.afns import Parameters
from agecurve.yields.model.kalman import Filter, Observations
from agecurve.yields.model.matrices import Batch


def draw_path(model: Filter, cyclical: Batch, shocks: Batch) -> Batch:
    """X of (3.5) from p(X | Y, Θ), in decimals a quarter: an array (factor, quarter).

    `cyclical` is y - z'α (maturity, quarter), and 0 where a yield is missing. `shocks` are standard
    normals (factor, quarter); zeros give the smoothed mean. This is for a kernel, and for one draw
    of Θ, so that the last axis of the arrays is free to run over quarters.
    """
    data, length = model.data, shocks.shape[1]
    rest = (cyclical - data.present.T * model.intercepts) * model.precision
    followed = jnp.arange(length) < length - 1
    scores = mx.apply(mx.transpose(model.loadings), rest) - followed * model.departure

    def column(array: Batch, t: Batch) -> Batch:
        return lax.dynamic_slice_in_dim(array, t, 1, axis=1, allow_negative_indices=False)

    def put(array: Batch, t: Batch, row: Batch) -> Batch:
        return lax.dynamic_update_index_in_dim(array, row, t, 0, allow_negative_indices=False)

    def stretch(state: tuple) -> tuple:
        t, before, *rest = state
        block = model.block(t, before)
        back, spread = mx.transpose(block.link), mx.transpose(block.root)
        slope = mx.product(spread, block.link)

        def quarter(t: Batch, state: tuple) -> tuple:
            """X[t] given X[t+1] is offsets[t] + slopes[t] X[t+1]."""
            score, offsets, slopes = state
            whitened = mx.apply(block.root, score + column(scores, t))
            offset = mx.apply(spread, whitened + column(shocks, t))
            score = model.arrival + mx.apply(back, whitened)
            return score, put(offsets, t, offset), put(slopes, t, slope)

        return block.stop, block, *lax.fori_loop(t, block.stop, quarter, tuple(rest))

    def backward(following: Batch, row: tuple) -> tuple:
        factors = row[0] + mx.apply(row[1], following)
        return factors, factors[:, 0]

    zero, empty = jnp.zeros((3, 1)), (jnp.zeros((length, 3, 1)), jnp.zeros((length, 3, 3, 1)))
    first = model.start.stop, model.start, zero, *empty
    *_, offsets, slopes = lax.while_loop(lambda state: state[0] < length, stretch, first)
    return lax.scan(backward, zero, (offsets, slopes), reverse=True)[1].T


def detrended(parameters: Parameters, data: Observations) -> Batch:
    """y[t, n] - z[t, n]'α, the cycle and error of (3.11), for `parameters` that hold one draw.

    The result is (maturity, quarter), in decimals a quarter, and 0 where a yield is missing.
    """
    trends = (z * impact for z, impact in zip(data.regressors.T, parameters.impact, strict=True))
    return data.yields.T - sum(trends)


def draw_factors(parameters: Parameters, data: Observations, shocks: np.ndarray) -> np.ndarray:
    """`draw_path` for each of many draws of Θ, in NumPy, which needs no time to compile.

    `shocks` are standard normals (draw, factor, quarter), and the paths have their shape.
    """
    model, paths = Filter(parameters, data), shocks.T.copy()  # (quarter, factor, draw)
    score: Batch = np.zeros_like(model.arrival)
    block, slopes = model.start, []
    for t in range(data.length):  # X[t] given X[t+1] is paths[t] + slopes[t] X[t+1]
        if t == block.stop:
            block, weights = model.block(block.stop, block), model.weights(block.stop)
            back, spread = mx.transpose(block.link), mx.transpose(block.root)
            slope = mx.product(spread, block.link)
        rest = data.yields[t, :, None] - data.regressors[t] @ parameters.impact - model.intercepts
        score = score + mx.apply(weights, rest) - (t < data.length - 1) * model.departure
        whitened = mx.apply(block.root, score)
        paths[t] = mx.apply(spread, whitened + paths[t])
        score = model.arrival + mx.apply(back, whitened)
        slopes.append(slope)
    for t in reversed(range(data.length - 1)):
        paths[t] += mx.apply(slopes[t], paths[t + 1])
    return paths.T.copy()
