"""The F-AFNS likelihood with the factors integrated out, for many parameter draws at once.

This is the Kalman filter for (3.5) and (3.11) in square-root information form. Given all yields,
the factors have a block tridiagonal precision, which one pass through time factorises. So only
3 x 3 matrices are inverted whatever the number of maturities, and a missing yield is a zero weight.
The blocks converge within a few quarters, and are then reused until the pattern of missing yields
changes. Rates are decimals a quarter.
"""

from collections.abc import Sequence
from typing import NamedTuple

import jax.numpy as jnp
import numpy as np
from jax import lax

from agecurve.common.kernels import kernel
from agecurve.yields.model import matrices as mx
from agecurve.yields.model.afns import Maturities, Parameters, advance, affine_terms
from agecurve.yields.model.matrices import LANES, Batch

SETTLED = 1e-12  # change in a block, relative to the root of Ω^-1, that counts as none
# Arrays are padded to multiples of these sizes, so that one compiled program serves every sample,
# model and number of draws. The filter does not visit the padding.
BATCH, QUARTERS, REGRESSORS = 25 * LANES, 512, 9
TERMS = 3  # regressors that one pass takes out of the yields


class Observations(NamedTuple):
    """The data of one estimation."""

    yields: Batch  # (quarter, maturity), 0 where missing
    present: Batch  # (quarter, maturity), 1 where observed
    regressors: Batch  # z (quarter, maturity, regressor), 0 where the yield is missing
    next_change: Batch  # (quarter,) next row with another pattern of missing yields, or the last
    length: int  # of the sample, without padding
    maturities: Maturities
    first_variance: float  # X[1] ~ N(0, first_variance I)


def observations(
    yields: np.ndarray,
    regressors: np.ndarray,
    maturities: Sequence[int],
    first_variance: float = 1e-4,
) -> Observations:
    """Pack yields (quarter, maturity), which are NaN where missing."""
    length, present = len(yields), ~np.isnan(yields)
    changes = 1 + np.flatnonzero((present[1:] != present[:-1]).any(axis=1))
    changes = np.append(changes, [length - 1, length])
    return Observations(
        np.nan_to_num(yields),
        present.astype(float),
        np.where(present[..., None], regressors, 0.0),
        changes[np.searchsorted(changes, np.arange(length), side="right")],
        length,
        Maturities.of(maturities),
        float(first_variance),
    )


def row(array: Batch, t: Batch | int) -> Batch:
    """`array[t]` in a loop, without the cost of allowing for a negative t."""
    return lax.dynamic_index_in_dim(array, t, keepdims=False, allow_negative_indices=False)


class Block(NamedTuple):
    """Row t of the factorisation. Given the yields, root^-T X[t] - link X[t+1] has variance I."""

    root: Batch  # its `gram` is Var(X[t] | X[t+1], y up to t)
    link: Batch  # root Φ' Ω^-1, and 0 in the last quarter
    following: Batch  # the precision of X[t+1] given y up to t, but for the last quarter
    stop: Batch  # the first quarter that needs another block


class Filter:
    """The parts of the factors' precision, for given parameters and data."""

    def __init__(self, parameters: Parameters, data: Observations) -> None:
        self.data = data
        self.intercepts, self.loadings, _ = affine_terms(parameters, data.maturities)
        self.precision = parameters.noise**-2
        self.whiten = mx.whitener(parameters.covariance)
        self.shock_precision = mx.gram(self.whiten)  # Ω^-1
        self.coupling = mx.product(mx.transpose(parameters.transition), self.shock_precision)
        self.inertia = mx.product(self.coupling, parameters.transition)  # Φ' Ω^-1 Φ
        self.arrival = mx.apply(self.shock_precision, parameters.intercept)  # Ω^-1 μ
        self.departure = mx.apply(self.coupling, parameters.intercept)  # Φ' Ω^-1 μ
        none = jnp.zeros_like(self.coupling)
        first = none + np.eye(3)[..., None] / data.first_variance
        self.start = Block(none, none, first, jnp.zeros((), int))  # stands before the first quarter

    def weights(self, t: Batch) -> Batch:
        """b' / σ², for the yields observed in quarter t: an array (factor, maturity, draw)."""
        return mx.transpose(self.loadings) * row(self.data.present, t)[:, None] * self.precision

    def block(self, t: Batch, before: Block) -> Block:
        """That of quarter t, from that of the quarter before. NaN draws hold up no others."""
        followed = t < self.data.length - 1
        measured = mx.product(self.weights(t), self.loadings)
        root = mx.whitener(before.following + measured + followed * self.inertia)
        link = followed * mx.product(root, self.coupling)
        moving = ((link - before.link) ** 2 > SETTLED**2 * mx.diagonal(self.shock_precision)).any()
        stop = jnp.where(moving | (t == 0), t + 1, row(self.data.next_change, t))
        return Block(root, link, self.shock_precision - mx.gram(link), stop)


class Filtered(NamedTuple):
    """The log likelihood, and the law of the factors one quarter after the sample."""

    log_likelihood: Batch  # (draw,)
    mean: Batch  # (3, draw)
    covariance: Batch  # (3, 3, draw)


def _filter(parameters: Parameters, data: Observations, regressors: int) -> Filtered:
    model, impacts = Filter(parameters, data), parameters.impact.reshape(-1, TERMS, LANES)

    def cycle(t: Batch) -> Batch:
        """y - z'α - a in quarter t, and 0 where a yield is missing."""

        def detrend(part: Batch | int, rest: Batch) -> Batch:
            z, impact = row(data.regressors, t), row(impacts, part)
            return rest - mx.apply(row(z, part)[..., None], impact)

        rest = row(data.yields, t)[:, None] - row(data.present, t)[:, None] * model.intercepts
        return lax.fori_loop(1, (regressors + TERMS - 1) // TERMS, detrend, detrend(0, rest))

    def stretch(state: tuple) -> tuple:
        """Compute a block, and use it for as many quarters as it holds."""
        t, before, deviance, whitened = state
        block = model.block(t, before)
        gain = mx.product(block.root, model.weights(t))
        memory = mx.product(block.root, mx.transpose(before.link))
        constant = (t > 0) * model.arrival - (t < data.length - 1) * model.departure
        constant = mx.apply(block.root, constant)

        def quarter(t: Batch, state: tuple) -> tuple:
            rest = cycle(t)
            whitened = constant + mx.apply(gain, rest) + mx.apply(memory, state[1])
            return state[0] + mx.total(rest**2) * model.precision - mx.total(whitened**2), whitened

        deviance -= 2 * (block.stop - t) * mx.log_determinant(block.root)
        return block.stop, block, *lax.fori_loop(t, block.stop, quarter, (deviance, whitened))

    shocks = mx.total(model.arrival * parameters.intercept) - 2 * mx.log_determinant(model.whiten)
    constant = data.present.sum() * jnp.log(2 * jnp.pi / model.precision)
    constant += (data.length - 1) * shocks + 3 * jnp.log(data.first_variance)
    first = model.start.stop, model.start, constant, jnp.zeros_like(model.arrival)
    _, last, deviance, whitened = lax.while_loop(lambda s: s[0] < data.length, stretch, first)
    mean = advance(parameters, mx.apply(mx.transpose(last.root), whitened))
    spread = mx.product(last.root, mx.transpose(parameters.transition))
    return Filtered(-deviance / 2, mean, mx.gram(spread) + parameters.covariance)


@kernel
def filter_batch(draws: Parameters, count: int, data: Observations, regressors: int) -> Filtered:
    """The first `count` draws of a padded batch, LANES at a time."""
    return mx.by_lanes(lambda some: _filter(some, data, regressors), draws, count)


def padded(array: Batch, axis: int, multiple: int, fill: float = 0) -> np.ndarray:
    """The array, filled along one axis up to a positive multiple of that size."""
    shape = list(array.shape)
    shape[axis] = -shape[axis] % multiple if shape[axis] else multiple
    if not shape[axis]:
        return np.ascontiguousarray(array)
    return np.concatenate([array, np.full(shape, fill, array.dtype)], axis)


class Likelihood:
    """`kalman_filter` on one sample, ready for many calls."""

    def __init__(self, data: Observations) -> None:
        self.regressors = data.regressors.shape[-1]
        terms = padded(data.regressors, -1, REGRESSORS).reshape(*data.yields.shape, -1, TERMS)
        rows = data.yields, data.present, terms.swapaxes(1, 2), data.next_change
        yields, present, terms, changes = (padded(array, 0, QUARTERS) for array in rows)
        self.data = data._replace(
            yields=yields, present=present, regressors=terms, next_change=changes
        )

    def of_batch(self, draws: Parameters, count: int) -> Filtered:
        """For BATCH draws whose α is padded to REGRESSORS, of which the first `count` matter."""
        return filter_batch(draws, count, self.data, self.regressors)

    def __call__(self, draws: Parameters) -> Filtered:
        draws, size = draws._replace(impact=padded(draws.impact, 0, REGRESSORS)), len(draws.decay)
        parts = []
        for start in range(0, size, BATCH):
            fields = (padded(x[..., start : start + BATCH], -1, BATCH, np.nan) for x in draws)
            parts.append(self.of_batch(Parameters(*fields), min(BATCH, size - start)))
        return Filtered(
            *(np.concatenate(part, -1)[..., :size] for part in zip(*parts, strict=True))
        )


def kalman_filter(parameters: Parameters, data: Observations) -> Filtered:
    """log p(Y | Θ) of section 4.3, constant included, for each draw of Θ."""
    return Likelihood(data)(parameters)
