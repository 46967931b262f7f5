"""Estimate the submodels again on other substitute data, and under other readings."""

import logging
from collections.abc import Callable

import pandas as pd

from agecurve.common.seeds import derive_seed
from agecurve.common.trials import point
from agecurve.config.pensions import Pensions
from agecurve.errors import AgecurveError
from agecurve.pensions.findings.side_runs import SCENARIOS
from agecurve.pensions.findings.trials import (
    Fits,
    diagnosed,
    migration_anchored,
    reading_trials,
    simulation_trials,
    substitute_trials,
    without_small_sample_factor,
)
from agecurve.pensions.market.term_factors import fit_term_factors, observed_yields
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.submodels import estimation
from agecurve.pensions.submodels.migration import net_migration
from agecurve.steps import Numbers
from agecurve.steps.pensions import demography

log = logging.getLogger("agecurve")

PAPERS_MATURITIES = (2.0, 5.0)  # of equation (18)
EARLIER_STARTS = (1960, 1950)  # of the other demographic samples, and of the data


def attempt(estimate: Callable[..., Fits], *arguments: object) -> Fits:
    """Nothing, if the substitute does not cover this run's country or sample."""
    try:
        return diagnosed(estimate(*arguments))
    except AgecurveError as error:
        log.info("A trial is left out: %s", error)
        return {}


def trials(
    model: Model, section: Pensions, counted_country: str, seed: int, **tables: pd.DataFrame
) -> Numbers:
    """`counted_country` is the one whose people the table `population_by_sex` counts."""
    country, group = section.country, section.productivity

    def sources(name: str) -> dict[str, pd.DataFrame]:
        return {str(source): rows for source, rows in tables[f"other_{name}"].groupby("source")}

    def economy(wages: pd.DataFrame, output: pd.DataFrame) -> Fits:
        own = section.wages
        return estimation.productivity(
            output, country, group.countries, group.years, group.long_run_growth
        ) | estimation.wages(
            *(wages, output, country, own.years, own.own_lags, own.common_lags),
            *(own.long_run_growth, group.countries, group.long_run_growth),
        )

    def fertility(rates: pd.DataFrame, likelihood: str = section.fertility.likelihood) -> Fits:
        own = section.fertility
        return estimation.fertility(rates, country, own.years, own.long_run_rate, likelihood)

    def both_sexes(name: str) -> pd.DataFrame:
        rows = tables[f"{name}_by_sex"].drop(columns="sex")
        return rows.groupby(list(rows.columns[:-1]), as_index=False).sum(skipna=False)

    def later_mortality() -> Fits:
        return demography.mortality(section, **{n: both_sexes(n) for n in ("deaths", "exposures")})

    def migration(people: pd.DataFrame, births: pd.DataFrame, deaths: pd.DataFrame) -> Fits:
        return estimation.migration(people, births, deaths, country, section.migration.years)

    def longer_migration(first: int) -> Fits:
        since, last = section.migration.years
        people = tables["population"].assign(country=country)
        net = net_migration(people, tables["births"], tables["deaths"], country, (first, last))
        return migration_anchored(net, since)

    def term_factors(rates: pd.DataFrame) -> Fits:
        observed = observed_yields(rates, "DEU", section.term_factors.years)
        return {"term_factors": fit_term_factors(observed, model.market, PAPERS_MATURITIES)}

    economies = {
        (wage_source, output_source): attempt(economy, wages, output)
        for wage_source, wages in {"": tables["real_wages"], **sources("real_wages")}.items()
        for output_source, output in {"": tables["productivity"], **sources("productivity")}.items()
        if wage_source or output_source
    }
    yields = {
        name: attempt(term_factors, rates) for name, rates in sources("interest_rates").items()
    }
    hfd_births = sources("births")["hfd"]
    births = attempt(migration, tables["population"], hfd_births, tables["deaths"])
    migrations = {"hfd_births": births}
    if country == counted_country:
        people, deaths = both_sexes("population"), both_sexes("deaths")
        migrations["recent_counts"] = attempt(migration, people, tables["recent_births"], deaths)
        migrations["recent_counts_hfd_births"] = attempt(migration, people, hfd_births, deaths)
    un_fertility = attempt(fertility, sources("fertility")["un"])
    mortality = attempt(later_mortality)
    parts = [economies.values(), yields.values(), [un_fertility], [mortality], migrations.values()]
    alone = {  # only a substitute that is tried alone can show a cause
        **{
            wages or output: fit
            for (wages, output), fit in economies.items()
            if not (wages and output)
        },
        **{f"german_yields_{name}": fit for name, fit in yields.items()},
        **migrations,
        "un_fertility": un_fertility,
        "recent_mortality": mortality,
    }
    closest = {**economies["costs_per_month", ""], **yields["december"], **births}
    readings = {"closest": closest, "exact": attempt(fertility, tables["fertility"], "exact")}
    longer = {first: attempt(longer_migration, first) for first in EARLIER_STARTS}
    numbers = reading_trials(model, alone | readings, longer)
    numbers |= substitute_trials(model, [list(part) for part in parts], numbers)
    if "wages" in closest:
        numbers |= point("closest_uncorrected", without_small_sample_factor(closest["wages"]))

    own_seed = derive_seed(seed, model.name)  # that of the side runs
    simulated = {
        "costs_per_month": alone["costs_per_month"],
        "closest": closest,
        "migration_from_1960": longer[1960],
    }
    return numbers | simulation_trials(
        model, simulated, min(section.scenarios, SCENARIOS), own_seed
    )
