"""Fertility that drifts slowly to an uncertain level. With y the logarithm of total fertility:

    f_{x,t} = b_x exp(y_t)
    y_t = a + 0.95 (y_{t-1} - a) + v_t,    v_t = 0.2 v_{t-1} + η_t

The anchor a lies halfway between the country's last y and the group's mean of ten years.
"""

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.errors import InputError
from agecurve.pensions.submodels.calibrated.process import YEARS, calibrated_process
from agecurve.pensions.submodels.dynamics_fit import require_variation

PERSISTENCE = 0.95
MOMENTUM = 0.2
ANCHOR_SD = 0.15  # of a, between scenarios
GROUP_YEARS = 10


def fit_fertility(rates: pd.DataFrame, group_totals: pd.DataFrame) -> xr.Dataset:
    """σ is the root mean square of Δy_t - 0.2 Δy_{t-1}, and b has the ages of the last two years.

    Args:
        rates: The country's births per woman, by year and end-of-year age.
        group_totals: Total fertility by year and country, up to the same year.
    """
    totals = rates.sum(axis=1)
    if (totals <= 0).any():
        raise InputError(f"Table fertility has no births in {totals.idxmin()}.")
    logs = pd.Series(np.log(totals), rates.index)
    require_variation(logs.iloc[-YEARS:], "fertility")
    changes = logs.iloc[-YEARS:].diff()
    shocks = (changes - MOMENTUM * changes.shift()).dropna()
    group = np.log(group_totals.iloc[-GROUP_YEARS:].to_numpy())
    fit = calibrated_process(
        logs,
        shocks,
        float(np.sqrt(np.mean(shocks**2))),
        (PERSISTENCE, MOMENTUM),
        mean=(logs.iloc[-1] + np.nanmean(group)) / 2,
        mean_sd=ANCHOR_SD,
    )
    recent, none = rates.iloc[-2:].mean().to_numpy(), np.zeros(rates.shape[1])
    return fit.assign(
        intercept=("age", none),
        loading=("age", recent / recent.sum()),
        residual_sd=("age", none),
        observed=(("year", "age"), rates.to_numpy()),
    ).assign_coords(age=rates.columns.tolist())
