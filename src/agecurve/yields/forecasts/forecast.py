"""Forecasts of the yield curve from the posterior (section 5.4)."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import xarray as xr

from agecurve.yields.model import matrices as mx
from agecurve.yields.model.afns import Parameters, advance, affine_terms
from agecurve.yields.model.basis import (
    basis_of,
    panel_regressors,
    short_rate_regressors,
    yield_regressors,
)
from agecurve.yields.model.kalman import kalman_filter, observations
from agecurve.yields.model.units import ONE_PERCENT, variance_of
from agecurve.yields.sampling.draws import BATCHES, thin
from agecurve.yields.sampling.fit import fit
from agecurve.yields.sampling.independence import SamplerOptions
from agecurve.yields.sampling.posterior import Priors, parameter_names

FORECAST_DRAWS = 1000


class Predictive(NamedTuple):
    """Given each draw, yields ahead are normal: arrays (draw, horizon, maturity), in percent."""

    mean: np.ndarray
    sd: np.ndarray

    def quantiles(self, levels: Sequence[float], rng: np.random.Generator) -> np.ndarray:
        """Of the mixture over draws, by simulation: (level, horizon, maturity)."""
        mean, sd = (np.moveaxis(field, 0, -1) for field in self)
        first, second = sd * rng.standard_normal((2, *sd.shape))
        antithetic = [mean + shock for shock in (first, -first, second, -second)]
        paths = np.concatenate(antithetic, -1, dtype=np.float32)  # which sorts twice as fast
        paths.sort()
        rest, below = np.modf(np.multiply(levels, paths.shape[-1] - 1))
        low, high = paths[..., below.astype(int)], paths[..., below.astype(int) + 1]
        return np.moveaxis(low + rest * (high - low), -1, 0)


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
    intercepts, loadings, _ = affine_terms(draws, data.maturities)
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


def forecast_window(
    panel: xr.Dataset,
    origin: int,
    horizons: Sequence[int],
    model: str,
    kappa: int,
    *,
    seed: int,
    priors: Priors,
    settings: SamplerOptions,
    level: float = 0.9,
) -> xr.Dataset:
    """Sample the model on the rows of the panel up to `origin`, and forecast from there.

    `batches` are the mean forecasts of parts of the draws, from which Monte Carlo errors follow.
    """
    window = panel.isel(quarter=slice(origin + 1))
    yields, maturities = window["yields"].to_numpy(), window["maturity"].to_numpy().tolist()
    regressors = panel_regressors(window, model, kappa)
    chains = fit(yields, regressors, maturities, seed=seed, priors=priors, settings=settings)
    draws = thin(chains.parameters, FORECAST_DRAWS)
    expected = short_rate_regressors(window["shares"].to_numpy()[-1], model, kappa, basis_of(panel))
    future = np.array([yield_regressors(expected, maturities, ahead) for ahead in horizons])
    law = predictive(
        draws, yields, regressors, maturities, future, horizons, priors.first_state_sd_bp
    )
    low, high = law.quantiles([(1 - level) / 2, (1 + level) / 2], np.random.default_rng([seed, 1]))
    batches = law.mean.reshape(BATCHES, -1, *low.shape).mean(axis=1)
    impacts = np.stack([part.mean(axis=1) for part in np.hsplit(draws.impact, BATCHES)], axis=1)
    cells = ("horizon", "maturity")
    return xr.Dataset(
        {
            "batches": (("batch", *cells), batches),
            "low": (cells, low),
            "high": (cells, high),
            "impact": (("regressor", "batch"), impacts),
            "thinning": chains.thinning,
            **{name: ("parameter", found) for name, found in chains.diagnostics._asdict().items()},
        },
        coords={
            "origin": window["quarter"].to_numpy()[-1],
            "horizon": list(horizons),
            "maturity": maturities,
            "parameter": parameter_names(regressors.shape[-1]),
        },
    )
