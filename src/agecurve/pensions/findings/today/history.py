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
from agecurve.pensions.submodels.death_rates import closed
from agecurve.pensions.submodels.dynamics import is_calibrated
from agecurve.pensions.submodels.mortality import death_rates
from agecurve.pensions.submodels.people import derived_population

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
    fertility, migration = (
        (fit["factor"] + fit["intercept"].sum()).to_series()
        for fit in (fits.fertility, fits.migration)
    )
    yield "total_fertility", fertility.apply(np.exp) if is_calibrated(fits.fertility) else fertility
    counted = fits.migration.get("persons")
    yield "net_migration", migration if counted is None else counted.to_series()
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
        deaths, exposures = tables["deaths"], tables["exposures"]
        yield from life_expectancies(
            deaths, exposures, model.country, FIRST_YEAR, model.closure_ages
        )
    counts = [tables["population"]] if "population" in tables else []
    if with_mortality and not any(table["year"].min() <= FIRST_YEAR for table in counts):
        until = min(panels.covered(model.country, exposures=exposures)[1] + 1, model.first_year)
        counts.insert(0, derived_population(exposures, model.country, until))
    for table in counts:
        people = table.groupby(["year", "age"])["population"].sum()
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


def life_expectancies(
    deaths: pd.DataFrame, exposures: pd.DataFrame, country: str, since: int, closure: panels.Span
) -> Series:
    """At birth and at 65, for everyone and each sex. Old ages are closed as in the model."""
    deaths, exposures = (panels.rows_of(table, "deaths", country) for table in (deaths, exposures))
    first, last = panels.covered(country, deaths=deaths, exposures=exposures)
    span = (max(first, since), last)
    for sex in (None, *panels.sexes(deaths)):
        died, exposed = (t[t["sex"] == sex] if sex else t for t in (deaths, exposures))
        rates = death_rates(died, exposed, [country], span, closure[1], warn=False)
        every_age = closed(rates.to_numpy(), closure[0])
        yield from _life_expectancies(every_age, panels.inclusive(span), sex)


def _life_expectancies(rates: Array, years: range, sex: str | None) -> Series:
    table = life_table(rates)
    for age in (0, PENSION_AGE):
        name = f"period_life_expectancy_{age}" + (f"_{sex}" if sex else "")
        yield name, pd.Series(table.expectancy(age), years)


def _population(people: pd.DataFrame, model: Model) -> Series:
    yield "population", people.sum(axis=1)
    ratio = dependency_ratio(people.to_numpy()[None], model.working_ages)
    yield "dependency_ratio", pd.Series(ratio, people.index)
