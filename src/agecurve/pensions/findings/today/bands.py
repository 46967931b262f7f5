"""A scenario set's quantiles by year, and how often they held."""

from collections.abc import Iterator

import numpy as np
import xarray as xr

from agecurve.pensions.findings.scenarios import QUANTILES
from agecurve.pensions.scenarios.economy_paths import yield_curves
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.scenarios.variables import both_sexes

BY_SEX = ("period_life_expectancy_0", "period_life_expectancy_65")
SHOWN = (
    *BY_SEX,
    *("total_fertility", "net_migration", "population", "dependency_ratio"),
    *("productivity_growth", "real_wage_growth", "inflation", "stock_return"),
)
YIELDS = {"yield_1y": 1.0, "yield_10y": 10.0}
BANDS = {95: (0.025, 0.975), 68: (0.16, 0.84)}


def bands(scenarios: xr.Dataset, model: Model) -> xr.Dataset:
    """(quantile, year) of each variable that has a history, under the names of `history`."""
    return xr.Dataset(
        {
            name: (("quantile", "year"), np.quantile(values, QUANTILES, axis=0))
            for name, values in _paths(scenarios, model)
        },
        {"quantile": list(QUANTILES), "year": scenarios["year"].to_numpy()},
    )


def _paths(scenarios: xr.Dataset, model: Model) -> Iterator[tuple[str, np.ndarray]]:
    for name in SHOWN:
        yield name, both_sexes(scenarios, [name])[name].to_numpy()
    for sex in model.sexes:
        for name in BY_SEX:
            yield f"{name}_{sex}", scenarios[name].sel(sex=sex).to_numpy()
    factors = scenarios["term_factors"].to_numpy().swapaxes(0, 1)
    for name, maturity in YIELDS.items():
        yield name, yield_curves(model, factors, [maturity])[..., 0].T
    yield "real_yield_10y", yield_curves(model, factors, [10.0], real=True)[..., 0].T


def backtest(past: xr.Dataset, history: xr.Dataset) -> xr.DataTree:
    """Groups `bands` and `history`, and `outside`: 1 where a year fell outside a band, else 0.

    A year counts if it was observed and its band has a width: a known start is no forecast.
    """
    names = [name for name in past if name in history]
    past, seen = past[names], history[names].reindex(year=past["year"])
    missed = []
    for levels in BANDS.values():
        low, high = (past.sel(quantile=level, drop=True) for level in levels)
        counts = seen.notnull() & (high - low > 1e-9 * abs(high))
        missed.append(((seen < low) | (seen > high)).where(counts))
    outside = xr.concat(missed, "band").assign_coords(band=list(BANDS))
    outside = outside[[name for name in names if outside[name].notnull().any()]]
    groups = {"bands": past, "history": history, "outside": outside.dropna("year", how="all")}
    return xr.DataTree.from_dict(groups)


def backtest_numbers(tested: xr.DataTree) -> dict[str, float]:
    """The years tested, and those outside the 95% band, by variable and in all."""
    outside = tested["outside"].to_dataset().sel(band=95)
    numbers = {"backtest_first_year": float(tested["bands"].to_dataset()["year"][0])}
    for name, missed in outside.items():
        short = str(name).removeprefix("net_").removeprefix("period_")
        numbers[f"backtest_{short}_outside"] = float(missed.sum())
        numbers[f"backtest_{short}_years"] = float(missed.count())
    return numbers
