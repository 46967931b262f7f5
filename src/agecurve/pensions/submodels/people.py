"""A country's people and migrants: from counts where it has them, and else from its exposures."""

from collections.abc import Sequence
from typing import NamedTuple

import pandas as pd

from agecurve.common.samples import MIN_YEARS
from agecurve.demography.exposures import january_population, mid_year_migration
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
    years = min(panels.covered(country, exposures=rows)[0], until - 2), until - 1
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


def counted_years(
    population: pd.DataFrame, births: pd.DataFrame, deaths: pd.DataFrame, country: str
) -> Span | None:
    """The years whose migration follows from these counts, if they are enough for a fit."""
    if not (births["country"] == country).any():
        return None
    first, last = panels.covered(country, births=births, deaths=deaths)
    first, last = max(first, population["year"].min()), min(last, population["year"].max() - 1)
    return (int(first), int(last)) if last - first + 1 >= MIN_YEARS else None


def counted_migrants(
    population: pd.DataFrame, births: pd.DataFrame, deaths: pd.DataFrame, country: str, years: Span
) -> Migrants:
    """The residual of the population on 1 January, births and deaths, over the mid-year people."""
    persons = net_migration(population.assign(country=country), births, deaths, country, years)
    january = population.groupby("year")["population"].sum()
    return Migrants(persons, ((january + january.shift(-1)) / 2).loc[persons.index])


def derived_migrants(
    exposures: pd.DataFrame, deaths: pd.DataFrame, country: str, years: Span
) -> Migrants:
    """The residual of exposures and deaths. A year stands for the twelve months to its 1 July."""
    rows, span = panels.rows_of(exposures, "exposures", country), (years[0] - 1, years[1])
    exposed = panels.by_age(rows, "exposures", "exposure", country, span, AGES)
    died = panels.by_age(deaths, "deaths", "deaths", country, span, AGES)
    everyone = rows.groupby("year")["exposure"].sum()
    persons = mid_year_migration(exposed, died)
    return Migrants(persons, ((everyone + everyone.shift()) / 2).loc[persons.index])


def migrants(
    exposures: pd.DataFrame,
    deaths: pd.DataFrame,
    country: str,
    years: OpenSpan,
    until: int,
    counts: tuple[pd.DataFrame, pd.DataFrame] | None = None,
) -> Migrants:
    """The migrants of `years`, whose open end is `until` or the data's.

    `counts` are the tables of population and births, which are used if they are long enough.
    """
    counted = counted_years(*counts, deaths, country) if counts else None
    first, last = panels.covered(country, exposures=exposures, deaths=deaths)
    first, last = counted or (first + 1, last)
    span = panels.within(years, (first, last if years[1] else min(last, until)), "migration")
    if counts and counted:
        return counted_migrants(*counts, deaths, country, span)
    return derived_migrants(exposures, deaths, country, span)


def group_rates(
    exposures: pd.DataFrame, deaths: pd.DataFrame, countries: Sequence[str], years: Span
) -> list[pd.DataFrame]:
    """Each country's net migration per 1,000 people, in those of `years` that it has."""
    rates = []
    for country in countries:
        own = [
            panels.rows_of(t, n, country) for n, t in [("exposures", exposures), ("deaths", deaths)]
        ]
        first, last = panels.covered(country, exposures=own[0], deaths=own[1])
        span = max(years[0], first + 1), min(years[1], last)
        if span[0] < span[1]:
            rates.append(derived_migrants(own[0], own[1], country, span).per_thousand)
    return rates
