"""A country's people and migrants: from counts where it has them, and else from its exposures."""

from collections.abc import Sequence
from typing import NamedTuple

import pandas as pd

from agecurve.common.samples import MIN_YEARS
from agecurve.demography.exposures import january_population, mid_year_migration
from agecurve.errors import InputError
from agecurve.pensions.submodels import panels
from agecurve.pensions.submodels.migration import AGES, net_migration
from agecurve.pensions.submodels.panels import OpenSpan, Span


class Migrants(NamedTuple):
    """Net migration in `persons` by year and age, and the `population` in each of those years."""

    persons: pd.DataFrame
    population: pd.Series

    @property
    def per_thousand(self) -> pd.DataFrame:
        return 1000 * self.persons.div(self.population, axis=0)


def derived_population(exposures: pd.DataFrame, country: str, until: int) -> pd.DataFrame:
    """The tidy population on each 1 January up to `until`, from the exposures before that day."""
    rows = panels.rows_of(exposures, "exposures", country)
    first, last = panels.covered(country, exposures=rows)
    if not first + 2 <= until <= last + 1:
        raise InputError(
            f"The exposures of {country} give its population for {first + 2} to {last + 1}, and "
            f"not for {until}. Choose another start_year, or give a count under "
            "inputs.population_by_sex."
        )
    years = first, until - 1
    ages = range(int(rows["age"].max()) + 1)

    def people(part: pd.DataFrame) -> pd.DataFrame:
        # The highest ages may be blank in a year in which no one reached them.
        part = part.assign(
            exposure=part["exposure"].mask(part["age"].gt(AGES[-1]) & part["exposure"].isna(), 0.0)
        )
        exposed = panels.by_age(part, "exposures", "exposure", country, years, ages)
        return january_population(exposed).stack().rename("population").reset_index()

    if sexes := panels.sexes(rows):
        return pd.concat([people(rows[rows["sex"] == sex]).assign(sex=sex) for sex in sexes])
    return people(rows)


def counted_migrants(
    population: pd.DataFrame, births: pd.DataFrame, deaths: pd.DataFrame, country: str, years: Span
) -> Migrants:
    """The residual of the population on 1 January, births and deaths, over the mid-year people.

    The persons are those of `net_migration`. The population of year t is (P_t + P_{t+1}) / 2,
    where P counts all ages on 1 January. The tables are tidy, and `years` are the first and last.
    """
    persons = net_migration(population.assign(country=country), births, deaths, country, years)
    january = population.groupby("year")["population"].sum()
    return Migrants(persons, ((january + january.shift(-1)) / 2).loc[persons.index])


def derived_migrants(
    exposures: pd.DataFrame, deaths: pd.DataFrame, country: str, years: Span
) -> Migrants:
    """The residual of exposures and deaths. A year stands for the twelve months to its 1 July.

    The persons are those of `mid_year_migration`. The population of year t is (E_{t-1} + E_t) / 2,
    where E is the person-years of all ages. The tables are tidy, and must also hold the year
    before the first of `years`.
    """
    rows, span = panels.rows_of(exposures, "exposures", country), (years[0] - 1, years[1])
    exposed = panels.by_age(rows, "exposures", "exposure", country, span, AGES)
    died = panels.by_age(deaths, "deaths", "deaths", country, span, AGES)
    everyone = rows.groupby("year")["exposure"].sum()
    persons = mid_year_migration(exposed, died)
    return Migrants(persons, ((everyone + everyone.shift()) / 2).loc[persons.index])


def migrants(
    deaths: pd.DataFrame,
    exposures: pd.DataFrame | None,
    counts: tuple[pd.DataFrame, pd.DataFrame] | None,
    country: str,
    years: OpenSpan,
    until: int,
) -> Migrants:
    """The migrants of `years`, whose open end is `until` or the data's.

    `counts` are the tables of population and births. They come first, unless they have too few
    years for a fit and there are `exposures`.
    """
    if counts and (exposures is None or counts[0]["year"].nunique() > MIN_YEARS):
        first, last = panels.covered(country, births=counts[1], deaths=deaths)
        counted = counts[0]["year"]
        known = max(first, int(counted.min())), min(last, int(counted.max()) - 1, until)
        return counted_migrants(*counts, deaths, country, panels.within(years, known, "migration"))
    assert exposures is not None
    first, last = panels.covered(country, exposures=exposures, deaths=deaths)
    span = panels.within(years, (first + 1, min(last, until)), "migration")
    return derived_migrants(exposures, deaths, country, span)


def group_rates(
    exposures: pd.DataFrame, deaths: pd.DataFrame, countries: Sequence[str], years: Span
) -> list[pd.DataFrame]:
    """Each country's net migration per 1,000 people, in those of `years` that it has."""
    rates = []
    exposures, deaths = (t[t["year"].between(years[0] - 1, years[1])] for t in (exposures, deaths))
    for country in countries:
        own = [
            panels.rows_of(t, n, country) for n, t in [("exposures", exposures), ("deaths", deaths)]
        ]
        first, last = panels.covered(country, exposures=own[0], deaths=own[1])
        span = max(years[0], first + 1), min(years[1], last)
        if span[0] < span[1]:
            rates.append(derived_migrants(own[0], own[1], country, span).per_thousand)
    return rates
