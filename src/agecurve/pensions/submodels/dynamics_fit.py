"""Fit the process of a common factor, as Appendix A and section 2.2 do. See `dynamics`."""

import logging

import numpy as np
import pandas as pd
import xarray as xr
from scipy.optimize import minimize
from scipy.signal import lfilter
from scipy.special import expit, logit
from statsmodels.tools.numdiff import approx_hess3
from statsmodels.tsa.innovations.api import arma_innovations, arma_loglike

from agecurve.common.arrays import Array
from agecurve.common.samples import MIN_YEARS
from agecurve.errors import ConvergenceError, InputError

BOUNDS = (0.001, 0.999)  # of persistence and moving average, whose logits must be finite

log = logging.getLogger(__name__)


def require_sample(years: pd.Index, what: str) -> None:
    """Refuse a sample too short for asymptotic standard errors to mean anything."""
    if len(years) < MIN_YEARS:
        span = f" ({years[0]} to {years[-1]})" if len(years) else ""
        raise InputError(
            f"The sample for {what} has {len(years)} years{span}; at least {MIN_YEARS} are needed."
        )


def fit_random_walk(factor: pd.Series, what: str) -> xr.Dataset:
    """Equation (3), x_t = c + x_{t-1} + η_t, by least squares on the n changes of `factor`.

    The variance of c is σ² / n, and that of ln σ is 1 / 2n. `what` names the factor in errors.
    """
    require_variation(factor, what)
    changes = factor.diff().iloc[1:]
    drift, volatility, count = changes.mean(), changes.std(ddof=1), len(changes)
    covariance = np.diag([volatility**2 / count, 1 / (2 * count)])
    return process(factor, changes - drift, {"drift": drift, "volatility": volatility}, covariance)


def fit_ar1(factor: pd.Series, what: str, warn: bool = True) -> xr.Dataset:
    """x_t = ρ x_{t-1} + η_t by least squares, with the covariance (24) of logit(ρ).

    An estimate beyond `BOUNDS` is held at the bound, without uncertainty. A caller who says
    so itself, with the effect, passes `warn=False`.
    """
    require_variation(factor, what)
    past, present = factor.shift().iloc[1:], factor.iloc[1:]
    slope = (past @ present) / (past @ past)
    rho = float(np.clip(slope, *BOUNDS))
    shocks = present - rho * past
    variance = (shocks @ shocks) / (len(shocks) - 1)
    logit_variance = variance / ((rho * (1 - rho)) ** 2 * (past @ past))
    if rho != slope:
        if warn:
            log.warning("The persistence of %s is %.3f; it is held at %g.", what, slope, rho)
        logit_variance = 0.0
    covariance = np.diag([logit_variance, 1 / (2 * len(shocks))])
    return process(factor, shocks, {"persistence": rho, "volatility": variance**0.5}, covariance)


def fit_arma11(factor: pd.Series, what: str, exact: bool = False) -> xr.Dataset:
    """Equation (10) by maximum likelihood, with the inverse Hessian as covariance.

    The exact likelihood takes the first value as a draw from the stationary distribution; the
    conditional one takes it as given, with no shock before it.
    An estimate that reaches `BOUNDS` is held there, without uncertainty.
    """
    require_variation(factor, what)
    values = factor.to_numpy(dtype=float, copy=True)

    def innovations(rho: float, theta: float) -> Array:
        if exact:
            return arma_innovations(values, [rho], [theta])[0][1:]  # the first is the level itself
        return lfilter([1.0], [1.0, theta], values[1:] - rho * values[:-1])

    def deviance(point: Array) -> float:
        (rho, theta), sigma = expit(point[:2]), np.exp(point[2])
        if exact:
            return -arma_loglike(values, [rho], [theta], sigma**2)
        return float(np.sum(np.log(sigma) + (innovations(rho, theta) / sigma) ** 2 / 2))

    low, high = logit(BOUNDS)
    found = minimize(
        deviance,
        [2.0, -0.5, np.log(np.diff(values).std())],
        method="Nelder-Mead",
        bounds=[(low, high), (low, high), (None, None)],
        options={"xatol": 1e-8, "fatol": 1e-11, "maxiter": 5000, "maxfev": 5000},
    )
    inside = np.append((found.x[:2] > low + 1e-3) & (found.x[:2] < high - 1e-3), True)
    free = np.ix_(inside, inside)
    hessian = approx_hess3(found.x, deviance, epsilon=1e-3)[free]
    if not found.success or np.linalg.eigvalsh(hessian)[0] <= 0:
        raise ConvergenceError(
            f"The ARMA(1,1) likelihood of {what} has no proper maximum on {factor.index[0]} to "
            f"{factor.index[-1]} ({found.message}). Try a longer sample."
        )
    if not inside.all():
        log.warning("An ARMA(1,1) coefficient of %s is held at a bound of %s.", what, BOUNDS)
    covariance = np.zeros((3, 3))
    covariance[free] = np.linalg.inv(hessian)
    rho, theta = expit(found.x[:2])
    shocks = pd.Series(innovations(rho, theta), factor.index[1:])
    estimate = {"persistence": rho, "moving_average": theta, "volatility": np.exp(found.x[2])}
    return process(factor, shocks, estimate, covariance)


def require_variation(factor: pd.Series, what: str) -> None:
    """Refuse a factor that is too short, or that has no shocks."""
    require_sample(factor.index, what)
    if factor.diff().std() <= 1e-10 * factor.abs().max():
        raise InputError(
            f"The factor of {what} has no shocks from {factor.index[0]} to {factor.index[-1]}, "
            "so its process cannot be fitted."
        )


def process(
    factor: pd.Series, shocks: pd.Series, estimate: dict[str, float], covariance: Array
) -> xr.Dataset:
    """A fitted process in the layout that `dynamics` describes."""
    return xr.Dataset(
        {
            "factor": ("year", factor.to_numpy()),
            "shock": ("shock_year", shocks.to_numpy()),
            "estimate": ("parameter", list(estimate.values())),
            "covariance": (("parameter", "other_parameter"), covariance),
        },
        {
            "year": factor.index.to_numpy(),
            "shock_year": shocks.index.to_numpy(),
            "parameter": list(estimate),
        },
    )
