"""Forecasts of the yield curve from the posterior (section 5.4)."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.special import ndtri

from agecurve.yields.model import matrices as mx
from agecurve.yields.model.afns import Maturities, Parameters, advance, affine_terms
from agecurve.yields.model.kalman import kalman_filter, observations
from agecurve.yields.model.matrices import Batch
from agecurve.yields.model.units import ONE_PERCENT, variance_of
from agecurve.yields.sampling.draws import of_sorted
from agecurve.yields.sampling.posterior import Priors

FORECAST_DRAWS = 1000
PATHS = 4  # simulated from each draw


class Predictive(NamedTuple):
    """Given each draw, yields ahead are normal: arrays (draw, horizon, maturity), in percent."""

    mean: np.ndarray
    sd: np.ndarray

    def quantiles(self, levels: Sequence[float], rng: np.random.Generator) -> np.ndarray:
        """Of the mixture over draws, by simulation: (level, horizon, maturity).

        The shocks are evenly spaced quantiles of the normal, dealt out to the draws at random.
        """
        mean, sd = (np.moveaxis(x, 0, -1)[..., None, :].astype(np.float32) for x in self)
        size = PATHS * len(self.mean)
        shocks = ndtri((rng.permutation(size) + 0.5) / size).astype(np.float32)
        paths = (mean + sd * shocks.reshape(PATHS, -1)).reshape(*self.mean.shape[1:], size)
        paths.sort()  # twice as fast in single precision
        return of_sorted(paths, levels)


def predictive(
    draws: Parameters,
    yields: np.ndarray,
    regressors: np.ndarray,
    maturities: Sequence[int],
    future_regressors: np.ndarray,
    horizons: Sequence[int],
    first_state_sd_bp: float = Priors().first_state_sd_bp,
) -> Predictive:
    """The law of the yields `horizons` quarters after the last row of `yields`.

    `future_regressors` (horizon, maturity, regressor) are those of the quarters forecast, and are
    taken as known. The spread covers the factors today, their future shocks and the errors ε.
    """
    first_variance = variance_of(first_state_sd_bp)
    data = observations(yields * ONE_PERCENT, regressors, maturities, first_variance)
    _, mean, variance = kalman_filter(draws, data)
    return carry_forward(draws, mean, variance, data.maturities, future_regressors, horizons)


def carry_forward(
    draws: Parameters,
    mean: Batch,
    variance: Batch,
    maturities: Maturities,
    future_regressors: np.ndarray,
    horizons: Sequence[int],
) -> Predictive:
    """`predictive`, from the `mean` and `variance` of next quarter's factors under each draw.

    By (3.5), each quarter takes the mean m to μ + Φ m and the variance V to Φ V Φ' + Ω. By (3.11),
    a yield then has the mean z'α + a + b'm and the variance b'V b + σ².
    """
    intercepts, loadings, _ = affine_terms(draws, maturities)
    cycles, variances = {}, {}
    for ahead in range(1, max(horizons) + 1):
        if ahead in horizons:
            cycles[ahead] = intercepts + mx.apply(loadings, mean)
            variances[ahead] = (mx.product(loadings, variance) * loadings).sum(axis=1)
        mean = advance(draws, mean)
        variance = mx.sandwich(draws.transition, variance) + draws.covariance
    centre = future_regressors @ draws.impact + np.array([cycles[h] for h in horizons])
    spread = np.sqrt(draws.noise**2 + np.array([variances[h] for h in horizons]))
    return Predictive(*(np.moveaxis(x / ONE_PERCENT, -1, 0) for x in (centre, spread)))
