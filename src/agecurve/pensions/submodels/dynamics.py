"""The process of a common factor, and the uncertainty about its parameters (Appendix A).

Equations (3), (4), (10), (13) and (16) are all cases of

    x_t = drift + persistence · x_{t-1} + η_t + moving_average · η_{t-1},  η_t ~ N(0, volatility²).

A fitted process is a dataset with the `factor` and its `shock` by year, the `estimate` of each
free parameter, and their asymptotic `covariance` on an unrestricted scale: the logit of
persistence and moving average, and the logarithm of volatility.

A `calibrated` process has more lags, whose coefficients are given and not estimated:

    x_t = drift + Σ_j autoregression_j · x_{t-j} + η_t + Σ_j moving_averages_j · η_{t-j}.

Its volatility is drawn as σ √(ν / χ²_ν), with ν its `degrees_of_freedom`.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import xarray as xr
from scipy.special import chdtri, expit, logit, ndtr

from agecurve.common.arrays import Array

# A drawn volatility is at most this many times the estimate. With ν = 6 that limits one scenario
# in 200, whose shocks would else be up to six times those observed, for a whole century.
LARGEST_VOLATILITY = 3.0


class Parameters(NamedTuple):
    """One value, or one for each scenario. The defaults are those of a parameter not estimated."""

    volatility: Array | float
    drift: Array | float = 0.0
    persistence: Array | float = 1.0
    moving_average: Array | float = 0.0


class Scale(NamedTuple):
    """A map from a parameter to the real line, and its inverse."""

    unrestrict: Callable[..., Array]
    restrict: Callable[..., Array]


SCALES = {
    "volatility": Scale(np.log, np.exp),
    "drift": Scale(np.asarray, np.asarray),
    "persistence": Scale(logit, expit),
    "moving_average": Scale(logit, expit),
}


def is_calibrated(fit: xr.Dataset) -> bool:
    """Whether a fit is one of `calibrated`, and not the paper's."""
    return "autoregression" in fit


def estimates(fit: xr.Dataset) -> Parameters:
    """The point estimates of a fitted process."""
    return Parameters(**fit["estimate"].to_series().to_dict())


def draw_parameters(fit: xr.Dataset, normals: Array, uncertain: bool = True) -> Parameters:
    """One draw for each row of standard `normals`, or the estimates if they are not `uncertain`.

    On its unrestricted scale, a draw is the estimate plus root(covariance) · normals.
    """
    normals = uncertain * normals
    covariance = fit["covariance"].to_numpy()
    free = np.ix_(*2 * [np.diag(covariance) > 0])  # a parameter held at a bound has no variance
    root = np.zeros_like(covariance)
    root[free] = np.linalg.cholesky(covariance[free])
    errors = normals @ root.T
    drawn = {}
    for column, (name, estimate) in enumerate(fit["estimate"].to_series().items()):
        scale = SCALES[name]
        drawn[name] = scale.restrict(scale.unrestrict(estimate) + errors[:, column])
        if name == "volatility" and uncertain and is_calibrated(fit):
            freedom = float(fit["degrees_of_freedom"])
            variance = freedom / chdtri(freedom, ndtr(normals[:, column]))
            drawn[name] = estimate * np.minimum(np.sqrt(variance), LARGEST_VOLATILITY)
    return Parameters(**drawn)


def continue_factor(
    fit: xr.Dataset,
    parameters: Parameters,
    shocks: Array,
    last_known: int,
    amplification: float = 0.0,
) -> Array:
    """The factor up to `last_known`, followed by one simulated year for each row of `shocks`.

    `shocks` is standard normal, with years in rows and scenarios in columns. `amplification` is
    σ_0 in (8): volatility is multiplied by max((x_0 - x_{t-1}) σ_0, 1), x_0 the last known value.
    """
    known = fit["year"].to_numpy() <= last_known
    history = fit["factor"].to_numpy()[known]
    path = np.empty((len(history) + len(shocks), shocks.shape[1]))
    path[: len(history)] = history[:, None]
    on_levels, on_shocks = [parameters.persistence], [parameters.moving_average]
    if is_calibrated(fit):
        on_levels, on_shocks = list(fit["autoregression"].data), list(fit["moving_averages"].data)
    past = fit["shock"].to_numpy()[fit["shock_year"].to_numpy() <= last_known]
    last_shocks = list(past[::-1][: len(on_shocks)])
    for t, standard in enumerate(shocks, start=len(history)):
        shock = parameters.volatility * standard
        if amplification:
            shock *= np.maximum((history[-1] - path[t - 1]) * amplification, 1.0)
        carried = sum(weight * path[t - lag] for lag, weight in enumerate(on_levels, start=1))
        path[t] = parameters.drift + carried + shock
        for weight, earlier in zip(on_shocks, last_shocks, strict=True):
            path[t] += weight * earlier
        last_shocks = [shock, *last_shocks[:-1]]
    return path


def expected_factor(fit: xr.Dataset, years: Array | range, known: int | None = None) -> Array:
    """x_t in `years`: as fitted up to `known` (or the sample's end), then on its expected path.

    That path is x_t = drift + persistence · x_{t-1} at the point estimates, as in (3) and (4).
    """
    _, drift, persistence, _ = estimates(fit)
    path = fit["factor"].to_series().loc[:known].to_dict()
    for year in range(max(path), int(max(years))):
        path[year + 1] = drift + persistence * path[year]
    return np.array([path[year] for year in years])


def stationary_variance(parameters: Parameters) -> Array | float:
    """The long-run variance of a factor, σ² (1 + 2ρθ + θ²) / (1 - ρ²), in its unit squared.

    σ, ρ and θ are the volatility, the persistence and the moving average of `parameters`, and |ρ|
    must be below one. Equation (11) prints it without the term 2ρθ.
    """
    sigma, _, rho, theta = parameters
    return sigma**2 * (1 + 2 * rho * theta + theta**2) / (1 - rho**2)
