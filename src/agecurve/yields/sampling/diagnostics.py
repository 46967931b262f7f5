"""Convergence diagnostics for draws (parameter, chain, draw).

R-hat and the effective sample sizes are those of Vehtari et al. (2021), and equal ArviZ's. They
are computed here for all parameters at once, because the forecast race needs them for hundreds
of posteriors and ArviZ would take longer than the sampling.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy import fft, special

LAGS = 24  # within which the autocorrelations of a well-mixed chain end
RANKED = 25_000  # values ranked at once, few enough for the processor's cache


class Diagnostics(NamedTuple):
    """One value for each parameter; NaN for a chain that never moved."""

    rhat: np.ndarray
    ess_bulk: np.ndarray
    ess_tail: np.ndarray


def autocovariance(draws: np.ndarray) -> np.ndarray:
    """γ(l) = (1/N) Σ_i (x[i] - m)(x[i+l] - m), averaged over chains: an array (parameter, lag).

    `draws` are x (parameter, chain, draw), and m is the mean of a chain's own N draws.
    """
    size = draws.shape[-1]
    padded = fft.next_fast_len(2 * size, real=True)
    spectrum = fft.rfft(draws - draws.mean(-1, keepdims=True), padded)
    power = (spectrum.real**2 + spectrum.imag**2).mean(axis=1)
    return fft.irfft(power, padded)[:, :size] / size


def inefficiency(draws: np.ndarray, lags: int = 500) -> np.ndarray:
    """Table 2's 1 + 2 Σ (1 - l/lags) ρ(l) over l = 1, ..., `lags`, for each parameter.

    `draws` are (parameter, chain, draw), and ρ(l) = γ(l) / γ(0) is from their `autocovariance`. The
    result is the number of draws that are worth one independent draw.
    """
    covariances = autocovariance(draws)[:, : lags + 1]
    weights = 1 - np.arange(1, covariances.shape[1]) / lags
    return 1 + 2 * covariances[:, 1:] @ weights / covariances[:, 0]


@lru_cache(maxsize=2)
def _normal_quantiles(size: int) -> np.ndarray:
    """For each rank among `size`, in steps of a half."""
    return special.ndtri((np.arange(2, 2 * size + 1) / 2 - 3 / 8) / (size + 1 / 4)).astype(
        np.float32
    )


def _sorted(values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each row ascending, and the places that its values came from. `values` is overwritten.

    The place takes the last bits of each value and is sorted with it, which is three times as fast
    as `argsort`. Values that differ only there, after some ten digits, become ties.
    """
    bits, mask = values.view(np.int64), 2 ** (values.shape[-1] - 1).bit_length() - 1
    bits &= ~mask
    bits |= np.arange(values.shape[-1])
    values.sort()
    places = bits & mask
    bits ^= places
    return values, places


def _scores(ascending: np.ndarray, counts: np.ndarray, ends: np.ndarray) -> np.ndarray:
    """Normal scores of sorted rows whose values occur `counts` times, which sum up to `ends`.

    Ties share their mean rank.
    """
    places = 2 * ends - counts - 1
    equal = ascending[:, 1:] == ascending[:, :-1]
    for row in np.flatnonzero(equal.any(axis=1)):
        tied, values = np.flatnonzero(equal[row]), ascending[row]
        tied = np.concatenate([tied, tied + 1])
        first, after = (values.searchsorted(values[tied], side) for side in ("left", "right"))
        places[row, tied] = ends[row, first] - counts[row, first] + ends[row, after - 1] - 1
    return _normal_quantiles(int(ends[0, -1])).take(places)


def _ranked(values: np.ndarray, counts: np.ndarray, out: np.ndarray) -> None:
    """Fill `out` with the four series that the diagnostics of these parameters (rows) rest on.

    They are the normal scores of the draws and of their distances from the median, and whether a
    draw is at most the 5% and the 95% quantile. The chains hold each column of `values` for
    `counts` steps, and `out` has one column for each.
    """
    rows = np.arange(len(values))[:, None]

    def rank(numbers: np.ndarray, scores: np.ndarray) -> tuple[np.ndarray, ...]:
        ascending, places = _sorted(numbers)
        held = counts.take(places)
        ends = held.cumsum(axis=1)
        for row, *pair in zip(scores, places, _scores(ascending, held, ends), strict=True):
            row[pair[0]] = pair[1]
        return places, ends

    places, ends = rank(values.copy(), out[0])
    wanted = (np.array([0.05, 0.95, 0.5, 0.5]) * (ends[0, -1] - 1) + [0, 0, 0, 0.5]).astype(int)
    found = places[rows, [row.searchsorted(wanted, side="right") for row in ends]]
    low, high, *middle = values[rows, found].T[..., None]
    distances = values - (middle[0] + middle[1]) / 2
    rank(np.abs(distances, out=distances), out[1])
    out[2], out[3] = values <= low, values <= high


def _variances(draws: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The variance within chains, and the pooled estimate of the posterior variance."""
    length, means = draws.shape[-1], draws.mean(axis=-1).astype(float)
    within = (np.vecdot(draws, draws) / length - means**2).mean(axis=-1)
    return within * length / (length - 1), within + means.var(axis=-1, ddof=1)


def _rhat(draws: np.ndarray) -> np.ndarray:
    within, pooled = _variances(draws)
    return np.sqrt(pooled / within)


def _first_autocovariances(draws: np.ndarray) -> np.ndarray:
    """`autocovariance` up to lag LAGS, from products of neighbouring blocks of that length."""
    series, chains, size = draws.shape
    blocks = np.zeros((series, chains, (size // LAGS + 2) * LAGS), draws.dtype)
    np.subtract(draws, draws.mean(-1, keepdims=True), out=blocks[..., :size])
    blocks = blocks.reshape(series, -1, LAGS)
    early, late = blocks[:, :-1], blocks[:, 1:]
    products = np.concatenate([early.mT @ early, early.mT @ late], axis=-1)
    rows = np.arange(LAGS)
    return products[:, rows, rows + np.arange(LAGS + 1)[:, None]].sum(axis=-1) / (chains * size)


def _effective_size(draws: np.ndarray, every_lag: bool = False) -> np.ndarray:
    """Draws over the sum of autocorrelations, cut by Geyer's initial monotone sequence.

    Chains that mix well are cut within the first lags. Only the others need them all.
    """
    size, rows = draws[0].size, np.arange(len(draws))
    every_lag = every_lag or draws.shape[-1] <= 2 * LAGS
    covariances = autocovariance(draws) if every_lag else _first_autocovariances(draws)
    within, pooled = _variances(draws)
    rho = 1 - (within[:, None] - covariances) / pooled[:, None]
    rho[:, 0] = 1
    count = (rho.shape[-1] - 1) // 2
    pairs = rho[:, 0 : 2 * count : 2] + rho[:, 1 : 2 * count : 2]
    pairs[:, -1] = 0
    kept = np.logical_and.accumulate(pairs > 0, axis=1)
    time = -1 + 2 * (np.minimum.accumulate(pairs, axis=1) * kept).sum(axis=1)
    time += np.maximum(rho[rows, 2 * kept.sum(axis=1)], 0)
    found = size / np.maximum(time, 1 / np.log10(size))
    if not every_lag and (uncut := kept[:, -2]).any():
        found[uncut] = _effective_size(draws[uncut], every_lag=True)
    return found


def diagnose(draws: np.ndarray) -> Diagnostics:
    """Rank-normalised split R-hat, and bulk and tail effective sample sizes."""
    half = draws.shape[-1] // 2
    if draws.shape[-1] % 2:
        draws = np.delete(draws, half, axis=-1)
    flat = draws.reshape(len(draws), -1)
    moved = np.append(True, (flat[:, 1:] != flat[:, :-1]).any(axis=0))  # a repeat needs no sorting
    starts, run = np.flatnonzero(moved), np.cumsum(moved) - 1
    counts = np.bincount(run)
    distinct = np.empty((4, len(draws), len(starts)), np.float32)  # ranks need no more digits
    together = max(1, RANKED // len(starts))
    for first in range(0, len(flat), together):
        some = slice(first, first + together)
        _ranked(flat[some].take(starts, axis=1), counts, distinct[:, some])
    series = distinct.take(run, axis=-1)
    scores, folded, low, high = series.reshape(4, len(draws), -1, half)
    with np.errstate(divide="ignore", invalid="ignore"):
        rhat = np.maximum(_rhat(scores), _rhat(folded))
        found = (
            rhat,
            _effective_size(scores),
            np.minimum(_effective_size(low), _effective_size(high)),
        )
    stuck = np.ptp(draws, axis=(1, 2)) == 0
    return Diagnostics(*(np.where(stuck, np.nan, values) for values in found))
