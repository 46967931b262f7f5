"""The few figures by which a variable's scenarios, its history and another set are compared."""

from collections.abc import Mapping

import numpy as np
import xarray as xr
from numpy.typing import ArrayLike

HORIZONS = (1, 10, 30, 60)  # years
STATISTICS = ("mean", "sd", "low", "high", "below_zero")
TAILS = (0.025, 0.975)
YIELDS = {"yield_1y": 1, "yield_10y": 10, "yield_30y": 30}  # and their maturities


def describe(values: ArrayLike) -> xr.DataArray:
    """Mean, s.d., the two `TAILS`, and the percentage below zero. Missing values are left out."""
    known = np.asarray(values, float)
    known = known[~np.isnan(known)]
    figures = [
        known.mean(),
        known.std(ddof=1),
        *np.quantile(known, TAILS),
        100 * (known < 0).mean(),
    ]
    return xr.DataArray(figures, {"statistic": list(STATISTICS)})


def describe_history(series: Mapping[str, ArrayLike], first_year: int) -> xr.Dataset:
    """`history` by `variable` and `statistic`, and its `years`, of yearly series from this year."""
    years = {
        name: first_year + np.flatnonzero(~np.isnan(np.asarray(values, float)))
        for name, values in series.items()
    }
    names = [name for name in series if len(years[name]) > 1]
    return xr.Dataset(
        {
            "history": xr.concat([describe(series[name]) for name in names], "variable"),
            "years": (("variable", "end"), [years[name][[0, -1]] for name in names]),
        },
        {"variable": names},
    )
