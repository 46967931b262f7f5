"""The US short rate from a plain benchmark, and what each demographic model adds to it."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.abroad.forecasters import FORECASTERS, Ages, Origin, pooled_slope
from agecurve.abroad.record import reach
from agecurve.outlook.populations import at_july


def yearly_paths(
    us: xr.DataArray, ages: Ages, years: range, half_life: float, slope: float
) -> pd.DataFrame:
    """Each yearly forecast (column) of one rate, from its last year with a value.

    `us` (year) and `ages` start with `years`, and `ages` runs to their end.
    """
    known = us.sel(year=slice(us.to_series().last_valid_index()))
    origin = Origin(known.to_numpy()[None], ages, half_life, slope)
    paths = {name: forecaster(origin).ravel() for name, forecaster in FORECASTERS.items()}
    return pd.DataFrame(paths, pd.Index(years[origin.now :], name="year"))


def other_paths(
    rates: xr.Dataset, trends: pd.DataFrame, economy: pd.DataFrame
) -> dict[str, dict[str, pd.Series]]:
    """The papers' own models at the middle of each year ahead, on the SSA's population."""
    shortest = rates["yields"].sel(bound="centre", official="ssa", maturity=rates["maturity"].min())
    real = trends[trends["projected"] & (trends["kappa"] == trends["model_kappa"])]
    return {
        "short": {"fafns": at_july(shortest.to_series())},
        "real_short": {"real_trend": at_july(real["real"]), "economy": economy["rate"]},
    }


def project(
    us: xr.DataArray,
    us_ages: Ages,
    panel: xr.DataArray,
    panel_ages: Ages,
    errors: xr.DataArray,
    others: Mapping[str, Mapping[str, pd.Series]],
    *,
    benchmarks: Mapping[str, str],
    last_year: int,
    half_life: float,
    level: float,
) -> xr.Dataset:
    """Each series of `us` (series, year) to `last_year`, in percent a year.

    `path` has every model, and `adds` is that less the series' `benchmark`. The band from `low` to
    `high` is from all the benchmark's `errors` on the `panel` at the same horizon, and is NaN where
    they are too few. The panel also gives the slope of the age share.
    """
    years, each = range(int(us["year"].min()), last_year + 1), []
    for own in us:
        series = own["series"].item()
        slope = pooled_slope(panel.sel(series=series).to_numpy(), panel_ages.share)
        paths = yearly_paths(own, us_ages, years, half_life, slope).assign(**others[series])
        centre = paths[benchmarks[series]]
        past = errors.sel(series=series, model=benchmarks[series])
        half = reach(past, level).reindex(horizon=np.arange(len(paths))).to_numpy()
        variables = {
            "observed": own.to_series(),
            "centre": centre,
            "low": centre - half,
            "high": centre + half,
            "path": xr.DataArray(paths.rename_axis(columns="model")),
        }
        arrays = {name: xr.DataArray(v).reindex(year=years) for name, v in variables.items()}
        each.append(xr.Dataset(arrays).assign(benchmark=benchmarks[series]))
    result = xr.concat(each, us["series"], join="outer")
    order = [*FORECASTERS, *(name for series in us["series"].data for name in others[series])]
    return result.assign(adds=result["path"] - result["centre"]).sel(model=order)
