"""The six measures that are scored, as observed and as simulated."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.common.arrays import Array
from agecurve.demography.cohort_component import BIRTH_SHARES
from agecurve.pensions.findings.today.history import life_expectancies
from agecurve.pensions.scenarios.population_year import PENSION_AGE, dependency_ratio
from agecurve.pensions.scenarios.variables import both_sexes
from agecurve.pensions.submodels import panels, people

WORKING_AGES = (20, 64)
CLOSURE_AGES = (80, 95)
LIVES = ("period_life_expectancy_65", "period_life_expectancy_0")
MEASURES = (*LIVES, "total_fertility", "net_migration", "population", "dependency_ratio")


def observed(
    deaths: pd.DataFrame, exposures: pd.DataFrame, fertility: pd.DataFrame, country: str
) -> pd.DataFrame:
    """The `MEASURES` by year. Migration is per 1,000 people, and population is 100 ln(persons).

    Life expectancy is that of both sexes' pooled rates. The columns that end in `_by_sex` have
    the mean of women's and men's, weighted as in a scenario set with sexes. The last year's
    population rests on a projection of half a year.
    """
    deaths, exposures = (panels.rows_of(table, "deaths", country) for table in (deaths, exposures))
    first, last = panels.covered(country, deaths=deaths, exposures=exposures)
    found = dict(life_expectancies(deaths, exposures, country, first, CLOSURE_AGES))
    january = people.derived_population(exposures, country, last + 1)
    aged_65 = january[january["age"] == PENSION_AGE].pivot(index="year", columns="sex")[
        "population"
    ]
    women = aged_65["female"] / aged_65.sum(axis=1), BIRTH_SHARES["female"]
    for name, share in zip(LIVES, women, strict=True):
        hers, his = found.pop(f"{name}_female"), found.pop(f"{name}_male")
        found[f"{name}_by_sex"] = his + share * (hers - his)

    rates = panels.rows_of(fertility, "fertility", country)
    migrants = people.derived_migrants(exposures, deaths, country, (first + 1, last))
    december = (
        january.groupby(["year", "age"])["population"].sum().unstack().rename(lambda y: y - 1)
    )
    ratio = dependency_ratio(december.to_numpy()[None], WORKING_AGES)
    found |= {
        "total_fertility": rates.groupby("year")["rate"].sum(),
        "net_migration": migrants.per_thousand.sum(axis=1),
        "population": 100 * december.sum(axis=1).apply(np.log),
        "dependency_ratio": pd.Series(ratio, december.index),
    }
    return pd.DataFrame(found).loc[first:last]


def simulated(scenarios: xr.Dataset, horizons: Sequence[int]) -> dict[str, Array]:
    """The `MEASURES` as (horizon, scenario), from a set that starts the year after the origin."""
    pooled = both_sexes(scenarios, MEASURES).transpose("year", "scenario")
    during, after = (pooled.isel(year=np.add(horizons, shift)) for shift in (-1, 0))
    found = {name: during[name].to_numpy() for name in (*LIVES, "total_fertility")}
    return found | {
        "net_migration": 1000 * (during["net_migration"] / during["population"]).to_numpy(),
        "population": 100 * np.log(after["population"].to_numpy()),
        "dependency_ratio": after["dependency_ratio"].to_numpy(),
    }
