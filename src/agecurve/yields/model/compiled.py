"""The Kalman filter as one compiled program, which serves every sample, model and window.

Arrays are padded to multiples of fixed sizes for that. The filter does not visit the padding.
"""

from typing import NamedTuple

import jax.numpy as jnp
import numpy as np
from jax import lax

from agecurve.common.kernels import kernel
from agecurve.yields.model import matrices as mx
from agecurve.yields.model.afns import Parameters
from agecurve.yields.model.kalman import (
    Filtered,
    Observations,
    Stretch,
    Totals,
    row,
    run_filter,
)
from agecurve.yields.model.matrices import LANES, Batch

QUARTERS, REGRESSORS = 512, 12
TERMS = 3  # regressors that one pass takes out of the yields


class Sample(NamedTuple):
    """The data of one estimation, padded."""

    data: Observations  # whose regressors are (quarter, pass, maturity, TERMS)
    totals: Totals
    regressors: int  # without the padding

    @classmethod
    def of(cls, data: Observations) -> "Sample":
        wide = padded(data.regressors, -1, REGRESSORS)
        passes = wide.reshape(*data.yields.shape, -1, TERMS).swapaxes(1, 2)
        rows = data.yields, data.present, passes, data.next_change
        yields, present, passes, changes = (padded(array, 0, QUARTERS) for array in rows)
        long = data._replace(yields=yields, present=present, regressors=passes, next_change=changes)
        (counts, sums, root), terms = Totals.of(data), 1 + wide.shape[-1]
        totals = Totals(counts, padded(sums, 1, terms), padded(padded(root, 0, terms), 1, terms))
        return cls(long, totals, data.regressors.shape[-1])


def filter_lanes(draws: Parameters, sample: Sample) -> Filtered:
    """`kalman_filter` within a kernel, for LANES draws whose α is padded to REGRESSORS."""
    data, totals, regressors = sample
    impacts = draws.impact.reshape(-1, TERMS, LANES)

    def cycle(t: Batch) -> Batch:
        """y - z'α in quarter t, and 0 where a yield is missing."""

        def detrend(part: Batch | int, rest: Batch) -> Batch:
            z, impact = row(data.regressors, t), row(impacts, part)
            return rest - mx.apply(row(z, part)[..., None], impact)

        first = detrend(0, row(data.yields, t)[:, None])
        return lax.fori_loop(1, (regressors + TERMS - 1) // TERMS, detrend, first)

    def recursion(stretch: Stretch, before: Batch) -> tuple[Batch, Batch]:
        def quarter(t: Batch, state: tuple) -> tuple:
            whitened = stretch.constant + mx.apply(stretch.gain, cycle(t))
            whitened += mx.apply(stretch.memory, state[1])
            return state[0] + mx.total(whitened**2), whitened

        return lax.fori_loop(stretch.start, stretch.stop, quarter, (jnp.zeros(LANES), before))

    return run_filter(draws, data, totals, recursion)


@kernel
def filter_batch(draws: Parameters, sample: Sample) -> Filtered:
    """`filter_lanes` for any multiple of LANES draws."""
    return mx.by_lanes(lambda some: filter_lanes(some, sample), draws, len(draws.decay))


def compiled_filter(draws: Parameters, data: Observations) -> Filtered:
    """`kalman_filter` by the compiled code alone, for benchmarks and tests."""
    found = filter_batch(padded_draws(draws), Sample.of(data))
    return Filtered(*(np.asarray(field)[..., : len(draws.decay)] for field in found))


def padded_draws(draws: Parameters) -> Parameters:
    wide = draws._replace(impact=padded(draws.impact, 0, REGRESSORS))
    return Parameters(*(padded(field, -1, LANES, np.nan) for field in wide))


def padded(array: Batch, axis: int, multiple: int, fill: float = 0) -> np.ndarray:
    """The array, filled along one axis up to a positive multiple of that size."""
    shape = list(array.shape)
    shape[axis] = -shape[axis] % multiple if shape[axis] else multiple
    if not shape[axis]:
        return np.ascontiguousarray(array)
    return np.concatenate([array, np.full(shape, fill, array.dtype)], axis)
