"""The demographic part of `estimate` and of `model`, for the paper's country or any other.

Each estimator gets the tables that `targets.demography` names. Those that start with `group_`
complete a user's table with the edition's other countries.
"""

from collections.abc import Mapping
from typing import Any

import xarray as xr
from pandas import DataFrame

from agecurve.config.pensions import Pensions
from agecurve.errors import InputError
from agecurve.pensions.scenarios.lives import sexes_in
from agecurve.pensions.submodels import estimation, panels, people
from agecurve.pensions.submodels.calibrated import estimation as calibrated
from agecurve.pensions.submodels.estimation import Fits
from agecurve.pensions.submodels.migration import fit_migration


def mortality(section: Pensions, **tables: DataFrame) -> Fits:
    deaths, exposures = (_with_group(section, tables, role) for role in ("deaths", "exposures"))
    own, years, until = section.mortality, section.mortality.years, section.observed_until
    if section.cuts_mortality_sample:
        data = panels.covered(section.country, deaths=deaths, exposures=exposures)
        years = panels.cut_to(years, data, "mortality")
    if section.follows_data and until:
        until = _first_year(section, tables) - 1
    fit = section.country, own.countries, years, own.oldest_age, own.component, until
    return estimation.mortality(deaths, exposures, *fit)


def fertility(section: Pensions, **tables: DataFrame) -> Fits:
    own, years = section.fertility, _fertility_years(section, tables)
    table = tables["fertility"]
    return estimation.fertility(table, section.country, years, own.papers_rate, own.likelihood)


def calibrated_fertility(section: Pensions, **tables: DataFrame) -> Fits:
    table, (first, last) = (
        _with_group(section, tables, "fertility"),
        _fertility_years(section, tables),
    )
    years = first, min(last, _first_year(section, tables) - 1)  # it starts from its last state
    fit = calibrated.fertility(table, section.country, section.mortality.countries, years)
    return {"calibrated_fertility": fit}


def migration(section: Pensions, **tables: DataFrame) -> Fits:
    return {"migration": fit_migration(_migrants(section, tables).persons)}


def calibrated_migration(section: Pensions, **tables: DataFrame) -> Fits:
    exposures, deaths = (_with_group(section, tables, role) for role in ("exposures", "deaths"))
    last = _first_year(section, tables) - 1
    migrants = people.Migrants(*(part.loc[:last] for part in _migrants(section, tables)))
    fit = calibrated.migration(migrants, exposures, deaths, section.mortality.countries)
    return {"calibrated_migration": fit}


def population(section: Pensions, **tables: DataFrame) -> Fits:
    year, counts = _first_year(section, tables), tables.get("population")
    if counts is None:
        counts = people.derived_population(tables["exposures"], section.country, year)
    fit = estimation.population(counts, section.country, year)["population"]
    return {"population": fit.assign(first_year=year) if section.follows_data else fit}


ESTIMATORS = {
    estimator.__name__: estimator
    for estimator in (
        *(mortality, fertility, calibrated_fertility),
        *(migration, calibrated_migration, population),
    )
}


def chosen(section: Pensions, fits: Mapping[str, xr.Dataset]) -> Fits:
    """The fits, with those that `demography` chooses as `fertility` and `migration`."""
    names = ("fertility", "migration") if section.calibrated else ()
    return {**fits, **{name: fits[f"calibrated_{name}"] for name in names}}


def model_fields(section: Pensions, fits: Mapping[str, xr.Dataset]) -> dict[str, Any]:
    """The demographic arguments of `Model`, but for its estimates."""
    start, lives = fits["population"], section.mortality
    return {
        "population": start["population"].to_numpy(),
        "sexes": sexes_in(fits, start) if lives.by_sex else {},
        "country": section.country,
        "start_year": int(start.get("first_year", section.first_year))
        if section.start_year
        else None,
        "working_ages": section.working_ages,
        "parameter_uncertainty": section.parameter_uncertainty,
        "amplification": lives.amplification,
        "closure_ages": lives.closure_ages,
        "jump_off": lives.jump_off,
        "excess_fade": lives.excess_fade,
        "persistent_residuals": lives.residuals == "persistent",
        "female_share": section.fertility.female_share,
        "long_run_fertility": section.fertility.long_run_rate if section.calibrated else None,
        "migration_scale": section.migration.scale,
        "long_run_migration": section.migration.long_run,
    }


def _first_year(section: Pensions, tables: Mapping[str, DataFrame]) -> int:
    """Where the data decide, it is the year after the exposures, or the last of a user's counts."""
    if not section.follows_data:
        return section.first_year
    after = panels.covered(section.country, exposures=tables["exposures"])[1] + 1
    return min(after, int(tables["population"]["year"].max())) if "population" in tables else after


def _with_group(section: Pensions, tables: Mapping[str, DataFrame], role: str) -> DataFrame:
    """A user's table that the edition's rows would replace entirely is refused."""
    own, edition = tables[role], tables.get(f"group_{role}")
    used = [section.country, *section.mortality.countries]
    if edition is not None and not own["country"].isin(used).any():
        raise InputError(
            f"Your table of {role} is of {own['country'].iloc[0]}, which is neither today.country "
            f"({section.country}) nor in today.mortality.countries. Set one of the two."
        )
    return panels.with_group(own, edition)


def _fertility_years(section: Pensions, tables: Mapping[str, DataFrame]) -> panels.Span:
    first, last = panels.covered(section.country, fertility=tables["fertility"])
    known = first, min(last, _first_year(section, tables) - 1)
    return panels.within(section.fertility.years, known, "fertility")


def _migrants(section: Pensions, tables: Mapping[str, DataFrame]) -> people.Migrants:
    counts = (tables["population"], tables["births"]) if "births" in tables else None
    sample = section.country, section.migration.years, _first_year(section, tables) - 1
    return people.migrants(tables["deaths"], tables.get("exposures"), counts, *sample)
