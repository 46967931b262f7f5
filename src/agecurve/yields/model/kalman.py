"""The F-AFNS likelihood with the factors integrated out, for many parameter draws at once.

This is the Kalman filter for (3.5) and (3.11) in square-root information form. Given all yields,
the factors have a block tridiagonal precision, which one pass through time factorises. So only
3 x 3 matrices are inverted whatever the number of maturities, and a missing yield is a zero weight.
The blocks converge within a few quarters, and are then reused until the pattern of missing yields
changes. Rates are decimals a quarter.

The filter runs in NumPy, which suits one posterior. `compiled` runs it in JAX, for hundreds.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from jax import lax

from agecurve.common.array_ops import library
from agecurve.yields.model import matrices as mx
from agecurve.yields.model.afns import Maturities, Parameters, advance, affine_terms
from agecurve.yields.model.matrices import Batch

SETTLED = 1e-12  # change in a block, relative to the root of Ω^-1, that counts as none
BATCH = 25 * mx.LANES  # draws filtered in one call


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
    """Pack y and z of (3.11) for the filter.

    `yields` (quarter, maturity) are in decimals a quarter, and NaN where missing. `regressors` are
    (quarter, maturity, regressor), and `maturities` are in quarters. The first factors are
    N(0, `first_variance` I), in the yields' unit: the default is an s.d. of 4 percent a year.
    """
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
    if isinstance(array, np.ndarray):
        return array[t]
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
        xp = library(self.coupling)
        none = xp.zeros_like(self.coupling)
        first = none + np.eye(3)[..., None] / data.first_variance
        self.start = Block(none, none, first, xp.zeros((), int))  # stands before the first quarter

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
        stop = library(link).where(moving | (t == 0), t + 1, row(self.data.next_change, t))
        return Block(root, link, self.shock_precision - mx.gram(link), stop)


class Filtered(NamedTuple):
    """The log likelihood, and the law of the factors one quarter after the sample."""

    log_likelihood: Batch  # (draw,)
    mean: Batch  # (3, draw)
    covariance: Batch  # (3, 3, draw)


class Totals(NamedTuple):
    """Sums over the sample of u[t] = y[t] - z[t]'α, as functions of the terms (1, α)."""

    counts: Batch  # of the observed yields (maturity, 1)
    sums: Batch  # Σ u[t] is this matrix times the terms: (maturity, term, 1)
    root: Batch  # Σ u[t]'u[t] is the squared length of this one times them: (term, term, 1)

    @classmethod
    def of(cls, data: Observations) -> "Totals":
        design = _design(data)
        root = np.linalg.qr(design.reshape(-1, design.shape[-1]), "r")
        totals = data.present.sum(axis=0), design.sum(axis=0), root
        return cls(*(np.asarray(total)[..., None] for total in totals))

    def squares(self, impact: Batch, intercepts: Batch) -> Batch:
        """Σ |u[t] - a|² over the observed yields."""
        terms = terms_of(impact)
        cross = self.counts * intercepts - 2 * mx.apply(self.sums, terms)
        return mx.total(mx.apply(self.root, terms) ** 2) + mx.total(intercepts * cross)


def _design(data: Observations) -> np.ndarray:
    return np.concatenate([data.yields[..., None], -data.regressors], axis=-1)


def terms_of(impact: Batch) -> Batch:
    """1 and α: an array (term, draw)."""
    xp = library(impact)
    return xp.concatenate([xp.ones((1, impact.shape[1])), impact])


class Stretch(NamedTuple):
    """From `start` to before `stop`, w[t] = constant + gain u[t] + memory w[t-1]."""

    start: Batch
    stop: Batch
    constant: Batch
    gain: Batch
    memory: Batch


# Runs a stretch from w before it, and gives Σ |w[t]|² and the last w.
Recursion = Callable[[Stretch, Batch], tuple[Batch, Batch]]


def run_filter(
    parameters: Parameters, data: Observations, totals: Totals, recursion: Recursion
) -> Filtered:
    """The filter in NumPy or JAX, which differ only in how they best run the `recursion`."""
    model, xp = Filter(parameters, data), library(parameters.decay)

    def stretch(state: tuple) -> tuple:
        """Compute a block, and use it for as many quarters as it holds."""
        t, before, deviance, whitened = state
        block = model.block(t, before)
        gain = mx.product(block.root, model.weights(t))
        memory = mx.product(block.root, mx.transpose(before.link))
        constant = (t > 0) * model.arrival - (t < data.length - 1) * model.departure
        constant = mx.apply(block.root, constant) - mx.apply(gain, model.intercepts)
        squares, whitened = recursion(Stretch(t, block.stop, constant, gain, memory), whitened)
        deviance -= squares + 2 * (block.stop - t) * mx.log_determinant(block.root)
        return block.stop, block, deviance, whitened

    shocks = mx.total(model.arrival * parameters.intercept) - 2 * mx.log_determinant(model.whiten)
    constant = totals.counts.sum() * xp.log(2 * np.pi / model.precision)
    constant += (data.length - 1) * shocks + 3 * xp.log(data.first_variance)
    constant += model.precision * totals.squares(parameters.impact, model.intercepts)
    first = model.start.stop, model.start, constant, xp.zeros_like(model.arrival)
    _, last, deviance, whitened = mx.repeat(lambda state: state[0] < data.length, stretch, first)
    mean = advance(parameters, mx.apply(mx.transpose(last.root), whitened))
    spread = mx.product(last.root, mx.transpose(parameters.transition))
    return Filtered(-deviance / 2, mean, mx.gram(spread) + parameters.covariance)


def _recursion(
    design: np.ndarray, terms: Batch, stretch: Stretch, whitened: Batch
) -> tuple[Batch, Batch]:
    """In NumPy, one matrix product gives gain u[t] for all quarters and draws."""
    rows = design[stretch.start : stretch.stop]
    weights = (stretch.gain[:, :, None] * terms).reshape(3, -1, terms.shape[-1])
    path = (rows.reshape(len(rows), -1) @ weights).swapaxes(0, 1)
    for pushed in path:
        pushed += stretch.constant + mx.apply(stretch.memory, whitened)
        whitened = pushed
    return np.einsum("tid,tid->d", path, path), whitened


def kalman_filter(parameters: Parameters, data: Observations) -> Filtered:
    """log p(Y | Θ) of section 4.3, constant included, for each draw of Θ.

    log p(Y | Θ) = Σ_t log p(y[t] | y before t, Θ) under (3.5) and (3.11). It is the density of the
    observed yields in decimals a quarter, the unit of `data` and `parameters`. The mean and
    covariance of X in the quarter after the sample come with it, as `Filtered` shows.
    """
    design, totals, parts = _design(data), Totals.of(data), []
    for start in range(0, len(parameters.decay), BATCH):
        draws = parameters.take(slice(start, start + BATCH))
        recursion = partial(_recursion, design, terms_of(draws.impact))
        with np.errstate(all="ignore"):  # a draw without a likelihood gets NaN
            parts.append(run_filter(draws, data, totals, recursion))
    return Filtered(*(np.concatenate(part, axis=-1) for part in zip(*parts, strict=True)))
