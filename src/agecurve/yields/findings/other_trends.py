"""Whether ages add anything to another slow regressor, by the forecasts of the race."""

from collections.abc import Mapping

import numpy as np
import xarray as xr

from agecurve.common.yield_models import ALL_MATURITIES
from agecurve.yields.forecasts.scores import p_values


def ages_tests(race: xr.Dataset, without_ages: Mapping[str, str], step: int) -> xr.DataArray:
    """The p-value (model, horizon) that a trend forecasts as well with the ages as without.

    It is the race's own test, on the outcomes within the sample and on all maturities.
    """
    errors = race["batches"].mean("batch") - race["actual"].where(~race["after"])
    found = xr.full_like(errors.isel(origin=0, maturity=0, drop=True), np.nan)
    for pair in without_ages.items():
        if set(pair) <= set(race.indexes["model"]):
            both, alone = (errors.sel(model=label, drop=True) for label in pair)
            tested = p_values(both, alone, step)
            found.loc[{"model": pair[0]}] = tested.sel(maturity=ALL_MATURITIES, drop=True)
    return found


def other_trend_numbers(
    race: xr.Dataset, tests: xr.DataArray, ids: Mapping[str, str]
) -> dict[str, float]:
    """As in `p_20q_ages_and_inflation` and `coefficient_inflation_in_ages_and_inflation`."""
    known = tests.transpose("model", "horizon").to_series().dropna()
    numbers = {f"p_{h}q_{ids[model]}": p for (model, h), p in zip(known.index, known, strict=True)}
    if "coefficient" in race:
        batches = race["coefficient"].to_series().dropna().groupby(["model", "term"])
        for (model, term), means in batches:
            id = f"coefficient_{term}_in_{ids[str(model)]}"
            numbers |= {id: means.mean(), f"{id}_mcse": means.sem()}
    return numbers
