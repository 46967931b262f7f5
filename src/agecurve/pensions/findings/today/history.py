"""What has been observed of the simulated variables, under their names and in their units."""

from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.common.arrays import Array
from agecurve.demography.life_tables import life_table
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.scenarios.population_year import PENSION_AGE, dependency_ratio
from agecurve.pensions.submodels import panels
from agecurve.pensions.submodels.death_rates import DeathRates
from agecurve.pensions.submodels.mortality import death_rates

FIRST_YEAR = 1970

Series = Iterator[tuple[str, pd.Series]]


def history(model: Model, tables: Mapping[str, pd.DataFrame]) -> xr.Dataset:
    """By year, from whichever of the `tables` are there, and else from the model's estimates.

    They are `deaths`, `exposures`, `population`, `fertility` and `economy`. A life expectancy of
    one sex ends in its name; the attribute `mortality` says if they are observed or fitted.
    """
    observed = "deaths" in tables and "exposures" in tables
    found = dict(_estimated(model))
    for name, series in _observed(model, tables, observed):
        found[name] = series.combine_first(found[name]) if name in found else series
    frame = pd.DataFrame(found).sort_index().loc[FIRST_YEAR:].rename_axis("year")
    return xr.Dataset(frame, attrs={"mortality": "observed" if observed else "fitted"})


def _estimated(model: Model) -> Series:
    fits = model.estimates
    for name, fit in [("total_fertility", fits.fertility), ("net_migration", fits.migration)]:
        yield name, (fit["factor"] + fit["intercept"].sum()).to_series()
    yield (
        "productivity_growth",
        fits.productivity["observed"].sel(country=model.country).to_series(),
    )
    yield from _population(pd.DataFrame([model.population], [model.first_year]), model)
    sample = fits.group_mortality  # later years would show the trend, and not what happened
    years = range(int(sample["year"][0]), model.last_known(sample) + 1)
    for lives in model.lives:
        yield from _life_expectancies(lives.central_periods(years), years, lives.sex)


def _observed(model: Model, tables: Mapping[str, pd.DataFrame], with_mortality: bool) -> Series:
    if with_mortality:
        yield from _mortality(tables["deaths"], tables["exposures"], model.country, model.mortality)
    if "population" in tables:
        people = tables["population"].groupby(["year", "age"])["population"].sum()
        yield from _population(people.unstack(fill_value=0.0), model)
    if "fertility" in tables:
        rates = panels.rows_of(tables["fertility"], "fertility", model.country)
        yield "total_fertility", rates.groupby("year")["rate"].sum()
    if "economy" in tables:
        economy = tables["economy"].set_index("year")
        growth = 100 * economy[["cpi", "wage"]].apply(np.log).diff()
        yield "inflation", growth["cpi"]
        yield "real_wage_growth", growth["wage"] - growth["cpi"]
        yield from ((name, economy[name]) for name in ("yield_1y", "yield_10y"))


def _mortality(
    deaths: pd.DataFrame, exposures: pd.DataFrame, country: str, model: DeathRates
) -> Series:
    """The oldest ages are closed as in the model, so that the two can be compared."""
    known = [
        set(panels.rows_of(t.dropna(), "deaths", country)["year"]) for t in (deaths, exposures)
    ]
    both = known[0] & known[1]
    span = (max(min(both), FIRST_YEAR), max(both))
    for sex in (None, *panels.sexes(deaths)):
        died, exposed = (t[t["sex"] == sex] if sex else t for t in (deaths, exposures))
        rates = death_rates(died, exposed, [country], span, int(model.closure_ages[-1]))
        yield from _life_expectancies(model.closed(rates.to_numpy()), panels.inclusive(span), sex)


def _life_expectancies(rates: Array, years: range, sex: str | None) -> Series:
    table = life_table(rates)
    for age in (0, PENSION_AGE):
        name = f"period_life_expectancy_{age}" + (f"_{sex}" if sex else "")
        yield name, pd.Series(table.expectancy(age), years)


def _population(people: pd.DataFrame, model: Model) -> Series:
    yield "population", people.sum(axis=1)
    ratio = dependency_ratio(people.to_numpy()[None], model.working_ages)
    yield "dependency_ratio", pd.Series(ratio, people.index)
