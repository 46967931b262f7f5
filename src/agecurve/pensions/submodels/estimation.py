"""Each submodel's estimation, from tidy tables and the settings that bear on it."""

from collections.abc import Sequence

import pandas as pd
import xarray as xr

from agecurve.common.arrays import Array
from agecurve.errors import InputError
from agecurve.pensions.market.term_factors import fit_term_factors, observed_yields
from agecurve.pensions.market.term_structure import Market
from agecurve.pensions.submodels import panels
from agecurve.pensions.submodels.death_rates import factor_names
from agecurve.pensions.submodels.fertility import fertility_rates, fit_fertility
from agecurve.pensions.submodels.jump_off import with_jump_off
from agecurve.pensions.submodels.migration import fit_migration, net_migration
from agecurve.pensions.submodels.mortality import (
    LiLee,
    death_rates,
    fit_li_lee,
    observed_statistics,
    with_shared_residuals,
)
from agecurve.pensions.submodels.panels import Span
from agecurve.pensions.submodels.productivity import fit_productivity, productivity_growth
from agecurve.pensions.submodels.wages import fit_wages, search_lags

Fits = dict[str, xr.Dataset]

SEARCH_FROM = 1971  # the lag search uses every year from here that the tables hold


def mortality(
    deaths: pd.DataFrame,
    exposures: pd.DataFrame,
    country: str,
    countries: Sequence[str],
    years: Span,
    oldest_age: int,
    component: str,
    observed_until: int | None = None,
) -> Fits:
    """Both sexes together, and each sex if the tables have them.

    The jump-off is from the country's last rates up to `observed_until`, or the sample's end.
    """
    latest = panels.covered(country, deaths=deaths, exposures=exposures)[1]
    until, ages = min(observed_until or years[1], latest), range(oldest_age + 1)

    def fit(died: pd.DataFrame, exposed: pd.DataFrame) -> tuple[LiLee, pd.DataFrame]:
        pooled = death_rates(died, exposed, countries, years, oldest_age)
        span = (years[0], max(years[1], until))
        own = death_rates(died, exposed, [country], span, oldest_age)
        at_risk = panels.by_age(exposed, "exposures", "exposure", country, span, ages)
        sample = own.loc[: years[1]]
        group, deviation = fit_li_lee(pooled, sample, centred=component == "centred")
        deviation = deviation.assign(observed_statistics(own.loc[:until], years[1]))
        return LiLee(group, with_jump_off(group, deviation, own.loc[:until], at_risk)), sample

    everyone, sample = fit(deaths, exposures)
    (persistent,) = with_shared_residuals([everyone], [sample])
    # The paper draws from the covariance, so the components are kept under another name.
    pooled = everyone.country.merge(persistent.rename(residual_root="residual_components"))
    fits = dict(zip(factor_names(None), (everyone.group, pooled), strict=True))
    if sexes := panels.sexes(deaths):
        each = [fit(*(t[t["sex"] == sex] for t in (deaths, exposures))) for sex in sexes]
        shared = with_shared_residuals(*zip(*each, strict=True))
        for sex, (own, _), deviation in zip(sexes, each, shared, strict=True):
            fits |= dict(zip(factor_names(sex), (own.group, deviation), strict=True))
    return fits


def fertility(
    fertility: pd.DataFrame, country: str, years: Span, long_run_rate: float, likelihood: str
) -> Fits:
    rates = fertility_rates(fertility, country, years)
    return {"fertility": fit_fertility(rates, long_run_rate, exact=likelihood == "exact")}


def migration(
    population: pd.DataFrame, births: pd.DataFrame, deaths: pd.DataFrame, country: str, years: Span
) -> Fits:
    people = population.assign(country=country)
    return {"migration": fit_migration(net_migration(people, births, deaths, country, years))}


def productivity(
    productivity: pd.DataFrame,
    country: str,
    countries: Sequence[str],
    years: Span,
    long_run_growth: float,
) -> Fits:
    productivity, whose = panels.own_or_dutch(productivity, "productivity", country)
    growth = productivity_growth(productivity, [*countries, country], years)
    return {
        "productivity": fit_productivity(growth, long_run_growth, countries).assign_attrs(whose)
    }


def wages(
    real_wages: pd.DataFrame,
    productivity: pd.DataFrame,
    country: str,
    years: Span,
    own_lags: Span,
    common_lags: Span,
    long_run_growth: float,
    productivity_countries: Sequence[str],
    productivity_long_run_growth: float,
) -> Fits:
    needed = years[0] - max(own_lags[1], common_lags[1])
    real_wages, whose = panels.own_or_dutch(real_wages, "real_wages", country)
    country = whose.get("stand_in", country)  # Dutch wages follow Dutch productivity
    countries = list(dict.fromkeys([*productivity_countries, country]))
    first = _earliest(productivity, "output_per_hour", countries, needed)
    growth = productivity_growth(productivity, countries, (first, years[1]))
    drivers = fit_productivity(growth, productivity_long_run_growth, productivity_countries)
    first = _earliest(real_wages, "real_wage", [country], years[0])
    wage_growth = panels.growth(real_wages, "real_wages", "real_wage", country, (first, years[1]))
    sample = wage_growth.loc[years[0] :]
    fit = fit_wages(sample, drivers, country, own_lags, common_lags, long_run_growth)
    search = search_lags(wage_growth, drivers, country, long_run_growth)
    return {"wages": fit.merge(search).assign_attrs(whose)}


def term_factors(interest_rates: pd.DataFrame, country: str, years: Span, market: Market) -> Fits:
    interest_rates, whose = panels.own_or_dutch(interest_rates, "interest_rates", country)
    observed = observed_yields(interest_rates, country, years)
    return {"term_factors": fit_term_factors(observed, market).assign_attrs(whose)}


def start_curve(curve: pd.DataFrame) -> Fits:
    """The table's yields as fractions, by maturity in years."""
    curve = curve[curve["maturity"] > 0]
    if len(curve) < 2:
        raise InputError("Table start_curve needs yields at two or more positive maturities.")
    yields = xr.DataArray(
        curve["yield"].to_numpy() / 100, {"maturity": curve["maturity"].to_numpy() / 12}
    )
    return {"start_curve": yields.to_dataset(name="yield")}


def population(table: pd.DataFrame, country: str, year: int) -> Fits:
    """The people from whom the simulation starts: all, and each sex if the table has them."""
    people = {"population": initial_population(table, country, year)}
    for sex in panels.sexes(table):
        people[f"population_{sex}"] = initial_population(table[table["sex"] == sex], country, year)
    return {"population": xr.Dataset({name: ("age", counts) for name, counts in people.items()})}


def initial_population(population: pd.DataFrame, country: str, year: int) -> Array:
    """The population by age on 1 January of `year`."""
    rows = population.assign(country=country)
    oldest = max([*rows.loc[rows["year"] == year, "age"], 85])
    people = panels.by_age(
        rows, "population", "population", country, (year, year), range(oldest + 1)
    )
    if (total := people.sum(axis=None)) < 25_000:
        raise InputError(
            f"Table population has {total:g} people for {country} in {year}. "
            "It must count persons, not thousands or shares."
        )
    return people.to_numpy()[0]


def _earliest(table: pd.DataFrame, column: str, countries: Sequence[str], needed: int) -> int:
    """The first year of unbroken growth rates up to `needed`, from `SEARCH_FROM` on."""
    present = table[table["country"].isin(countries)].groupby("year")[column].count()
    first = needed
    while first > SEARCH_FROM and present.get(first - 2, 0) == len(countries):
        first -= 1
    return first
