"""Convergence diagnostics for draws (parameter, chain, draw).

R-hat and the effective sample sizes are those of Vehtari et al. (2021), and equal ArviZ's. They
are computed here for all parameters at once, because the forecast race needs them for hundreds
of posteriors and ArviZ would take longer than the sampling.
"""

from typing import NamedTuple

import numpy as np
from scipy import fft, special


class Diagnostics(NamedTuple):
    """One value for each parameter; NaN for a chain that never moved."""

    rhat: np.ndarray
    ess_bulk: np.ndarray
    ess_tail: np.ndarray


def autocovariance(draws: np.ndarray) -> np.ndarray:
    """Sample autocovariances (parameter, lag), averaged over chains."""
    size = draws.shape[-1]
    padded = fft.next_fast_len(2 * size, real=True)
    spectrum = fft.rfft(draws - draws.mean(-1, keepdims=True), padded)
    power = (spectrum.real**2 + spectrum.imag**2).mean(axis=1)
    return fft.irfft(power, padded)[:, :size] / size


def inefficiency(draws: np.ndarray, lags: int = 500) -> np.ndarray:
    """Table 2's 1 + 2 Σ (1 - l/lags) ρ(l), with autocovariances averaged over chains."""
    covariances = autocovariance(draws)[:, : lags + 1]
    weights = 1 - np.arange(1, covariances.shape[1]) / lags
    return 1 + 2 * covariances[:, 1:] @ weights / covariances[:, 0]


def _normal_scores(draws: np.ndarray) -> np.ndarray:
    """Replace draws by the normal quantiles of their ranks; ties share their mean rank."""
    size = draws[0].size
    quantiles = special.ndtri((np.arange(2, 2 * size + 1) / 2 - 3 / 8) / (size + 1 / 4))
    scores = np.empty((len(draws), size))
    for row, values in zip(scores, draws.reshape(len(draws), size), strict=True):
        order = np.argsort(values)
        edges = np.flatnonzero(np.diff(values[order], prepend=-np.inf, append=np.inf))
        row[order] = np.repeat(quantiles[edges[:-1] + edges[1:] - 1], np.diff(edges))
    return scores.reshape(draws.shape)


def _variances(draws: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The variance within chains, and the pooled estimate of the posterior variance."""
    within = draws.var(axis=-1, ddof=1).mean(axis=-1)
    return within, within * (1 - 1 / draws.shape[-1]) + draws.mean(axis=-1).var(axis=-1, ddof=1)


def _rhat(draws: np.ndarray) -> np.ndarray:
    within, pooled = _variances(draws)
    return np.sqrt(pooled / within)


def _effective_size(draws: np.ndarray) -> np.ndarray:
    """Draws over the sum of autocorrelations, cut by Geyer's initial monotone sequence."""
    size, rows = draws[0].size, np.arange(len(draws))
    within, pooled = _variances(draws)
    rho = 1 - (within[:, None] - autocovariance(draws)) / pooled[:, None]
    rho[:, 0] = 1
    count = (draws.shape[-1] - 1) // 2
    pairs = rho[:, 0 : 2 * count : 2] + rho[:, 1 : 2 * count : 2]
    pairs[:, -1] = 0
    kept = np.logical_and.accumulate(pairs > 0, axis=1)
    time = -1 + 2 * (np.minimum.accumulate(pairs, axis=1) * kept).sum(axis=1)
    time += np.maximum(rho[rows, 2 * kept.sum(axis=1)], 0)
    return size / np.maximum(time, 1 / np.log10(size))


def diagnose(draws: np.ndarray) -> Diagnostics:
    """Rank-normalised split R-hat, and bulk and tail effective sample sizes."""
    half = draws.shape[-1] // 2
    split = np.concatenate([draws[..., :half], draws[..., -half:]], axis=1)
    low, median, high = np.quantile(draws, [0.05, 0.5, 0.95], axis=(1, 2), keepdims=True)
    scores = _normal_scores(split)
    with np.errstate(divide="ignore", invalid="ignore"):
        rhat = np.maximum(_rhat(scores), _rhat(_normal_scores(abs(split - median))))
        tails = [_effective_size((split <= bound).astype(float)) for bound in (low, high)]
        found = rhat, _effective_size(scores), np.minimum(*tails)
    stuck = np.ptp(draws, axis=(1, 2)) == 0
    return Diagnostics(*(np.where(stuck, np.nan, values) for values in found))
