"""Net migration by age at the end of the year, in persons (section 2.3).

n_{x,t} = a_x + b_x N_t + ε_{x,t}           (12)
N_t = ρ N_{t-1} + η_t                       (13)
"""

import pandas as pd
import xarray as xr

from agecurve.demography.cohort_component import residual_migration
from agecurve.pensions.submodels import panels
from agecurve.pensions.submodels.dynamics_fit import fit_ar1
from agecurve.pensions.submodels.factor_model import submodel

AGES = range(100)


def net_migration(
    population: pd.DataFrame,
    births: pd.DataFrame,
    deaths: pd.DataFrame,
    country: str,
    years: panels.Span,
) -> pd.DataFrame:
    """The change in each cohort that births and deaths leave unexplained, by year and age."""
    both_ends = (years[0], years[1] + 1)
    people = panels.by_age(population, "population", "population", country, both_ends, AGES)
    died = panels.by_age(deaths, "deaths", "deaths", country, years, AGES)
    born = panels.by_year(births, "births", "births", country, years)
    counts = people.to_numpy()
    migration = residual_migration(counts[:-1], counts[1:], born.to_numpy(), died.to_numpy())
    return pd.DataFrame(migration, died.index, died.columns)


def fit_migration(migration: pd.DataFrame) -> xr.Dataset:
    """a is mean net migration at each age, and N the total less its mean."""
    total = migration.sum(axis=1)
    return submodel(migration, fit_ar1(total - total.mean(), "migration"), migration.mean())


def with_long_run(fit: xr.Dataset, level: float) -> xr.Dataset:
    """The same history, but reverting to `level` persons a year and not to the sample's mean."""
    change = level - fit["intercept"].sum()
    return fit.assign(
        intercept=fit["intercept"] + change * fit["loading"], factor=fit["factor"] - change
    )
