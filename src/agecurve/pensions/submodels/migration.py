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
    """n_{x,t} = P_{x,t+1} - P_{x-1,t} + the cohort's deaths in t, in persons by year and age.

    The tables are tidy. P is the population on 1 January, and for x = 0 the births take the place
    of P_{x-1,t}.
    """
    both_ends = (years[0], years[1] + 1)
    people = panels.by_age(population, "population", "population", country, both_ends, AGES)
    died = panels.by_age(deaths, "deaths", "deaths", country, years, AGES)
    born = panels.by_year(births, "births", "births", country, years)
    counts = people.to_numpy()
    migration = residual_migration(counts[:-1], counts[1:], born.to_numpy(), died.to_numpy())
    return pd.DataFrame(migration, died.index, died.columns)


def fit_migration(migration: pd.DataFrame) -> xr.Dataset:
    """Equations (12) and (13), from net `migration` in persons by year and age.

    a_x is its mean at each age, N_t the total less its mean, and b_x the slope on N.
    """
    total = migration.sum(axis=1)
    return submodel(migration, fit_ar1(total - total.mean(), "migration"), migration.mean())


def with_long_run(fit: xr.Dataset, level: float) -> xr.Dataset:
    """The same history, but reverting to `level` persons a year and not to the sample's mean.

    With Δ = level - Σ a_x, a_x becomes a_x + b_x Δ and N_t becomes N_t - Δ. So (12) gives the same
    n_{x,t} in the sample, and the b_x, which sum to one, spread the change over the ages.
    """
    change = level - fit["intercept"].sum()
    return fit.assign(
        intercept=fit["intercept"] + change * fit["loading"], factor=fit["factor"] - change
    )
