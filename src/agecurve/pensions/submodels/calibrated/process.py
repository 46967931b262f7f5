"""What the two calibrated factors share: given lags, and a volatility that is itself uncertain."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.pensions.submodels.dynamics_fit import process

YEARS = 30  # the last of the sample, to which a factor's process is fitted
DEGREES_OF_FREEDOM = 6  # ν: each scenario's volatility is σ √(ν / χ²_ν)


def calibrated_process(
    factor: pd.Series,
    shocks: pd.Series,
    volatility: float,
    roots: Sequence[float],
    moving_averages: Sequence[float] = (0.0, 0.0),
    mean: float = 0.0,
    mean_sd: float = 0.0,
) -> xr.Dataset:
    """(1 - r₁L)(1 - r₂L)(x_t - μ) = (1 + θ₁L + θ₂L²) η_t, where L is the lag.

    Args:
        factor: x by year.
        shocks: η by year.
        volatility: σ, the s.d. of η.
        roots: r₁ and r₂.
        moving_averages: θ₁ and θ₂.
        mean: μ, to which x reverts.
        mean_sd: The s.d. with which each scenario draws its own μ.
    """
    polynomial = np.poly(roots)
    pull = polynomial.sum()
    estimate = {"drift": pull * mean, "volatility": volatility}
    return process(factor, shocks, estimate, np.diag([(pull * mean_sd) ** 2, 0.0])).assign(
        autoregression=("lag", -polynomial[1:]),
        moving_averages=("lag", list(moving_averages)),
        degrees_of_freedom=DEGREES_OF_FREEDOM,
    )


def long_run_mean(fit: xr.Dataset) -> float:
    """μ = drift / (1 - Σ autoregression)."""
    return float(fit["estimate"].sel(parameter="drift") / (1 - fit["autoregression"].sum()))


def with_mean(fit: xr.Dataset, mean: float) -> xr.Dataset:
    """The same process and history, with another μ."""
    drift = mean * (1 - float(fit["autoregression"].sum()))
    return fit.assign(estimate=fit["estimate"].where(fit["parameter"] != "drift", drift))
