"""From the settings and tidy tables to each submodel's estimates.

A function here is named after its submodel. What it reads as `study.a.b` reruns its job when
changed, and must agree with the stored estimates where those stand in.
"""

from collections.abc import Callable, Mapping
from pathlib import Path

import pandas as pd
import xarray as xr

from agecurve import store
from agecurve.config.pensions import Pensions
from agecurve.pensions.market.moments import restate
from agecurve.pensions.market.term_structure import Market
from agecurve.pensions.submodels import estimation, stored
from agecurve.pensions.submodels.estimation import Fits


def mortality(study: Pensions, deaths: pd.DataFrame, exposures: pd.DataFrame) -> Fits:
    return estimation.mortality(
        deaths,
        exposures,
        study.country,
        study.mortality.countries,
        study.mortality.years,
        study.mortality.oldest_age,
        study.mortality.component,
        study.observed_until,
    )


def fertility(study: Pensions, fertility: pd.DataFrame) -> Fits:
    return estimation.fertility(
        fertility,
        study.country,
        study.fertility.years,
        study.fertility.long_run_rate,
        study.fertility.likelihood,
    )


def migration(
    study: Pensions, population: pd.DataFrame, births: pd.DataFrame, deaths: pd.DataFrame
) -> Fits:
    return estimation.migration(population, births, deaths, study.country, study.migration.years)


def productivity(study: Pensions, productivity: pd.DataFrame) -> Fits:
    return estimation.productivity(
        productivity,
        study.country,
        study.productivity.countries,
        study.productivity.years,
        study.productivity.long_run_growth,
    )


def wages(study: Pensions, real_wages: pd.DataFrame, productivity: pd.DataFrame) -> Fits:
    return estimation.wages(
        real_wages,
        productivity,
        study.country,
        study.wages.years,
        study.wages.own_lags,
        study.wages.common_lags,
        study.wages.long_run_growth,
        study.productivity.countries,
        study.productivity.long_run_growth,
    )


def term_factors(study: Pensions, interest_rates: pd.DataFrame) -> Fits:
    market = Market(
        mean_reversion=study.market.mean_reversion,
        short_rate=study.market.short_rate,
        short_rate_loadings=study.market.short_rate_loadings,
        price_of_risk=study.market.price_of_risk,
        price_of_risk_loadings=study.market.price_of_risk_loadings,
    )
    return estimation.term_factors(interest_rates, study.country, study.term_factors.years, market)


def population(study: Pensions, population: pd.DataFrame) -> Fits:
    return estimation.population(population, study.country, study.first_year)


def start_curve(study: Pensions, start_curve: pd.DataFrame) -> Fits:
    return estimation.start_curve(start_curve)


_ESTIMATORS: dict[str, Callable[..., Fits]] = {
    "mortality": mortality,
    "fertility": fertility,
    "migration": migration,
    "productivity": productivity,
    "wages": wages,
    "term_factors": term_factors,
    "population": population,
    "start_curve": start_curve,
}


def estimate(study: Pensions, submodel: str, tables: Mapping[str, pd.DataFrame]) -> Fits:
    """A submodel's fits from its tables, which go by their roles in `plan.ROLES`."""
    return _ESTIMATORS[submodel](study, **tables)


def read_stored(study: Pensions, file: str | Path) -> Fits:
    """The fits in a file of stored estimates, with any term factors restated for this market."""
    fits = stored.from_record(store.load(file))
    if "term_factors" in fits:
        fits["term_factors"] = restate(fits["term_factors"], Market(**study.market.model_dump()))
    return fits


def read_estimated(files: list[str]) -> dict[str, xr.Dataset]:
    """The fits that a run's jobs have left in these files."""
    groups = (group for file in files for group in store.load(file).children.items())
    return {name: group.to_dataset() for name, group in groups}
