"""The aggregate demographic model of section 2.4, for one block of scenarios."""

from collections import defaultdict

import numpy as np

from agecurve.common.arrays import Array
from agecurve.demography import cohort_component
from agecurve.demography.life_tables import life_table
from agecurve.pensions.scenarios.factor_paths import FactorPaths
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.submodels.factor_model import Schedule

PENSION_AGE = 65


def without_negative_rates(rates: Array) -> Array:
    """Set negative fertility rates to zero, and scale the others so that the total is kept."""
    total = np.maximum(rates.sum(axis=-1), 0.0)
    rates = np.maximum(rates, 0.0)
    return rates * (total / np.maximum(rates.sum(axis=-1), 1e-300))[..., None]


def simulate_population(
    model: Model, paths: FactorPaths, years: int, rng: np.random.Generator, by_age: bool = False
) -> dict[str, Array]:
    """Demographic variables as (year, scenario). The population is counted on 1 January."""
    common, own, fertility_factor, migration_factor = (
        paths.factors[name][-years:]
        for name in ("group_mortality", "country_mortality", "fertility", "migration")
    )
    count = common.shape[1]
    mortality = model.mortality
    root = mortality.residual_root
    fertility = Schedule(model.estimates.fertility)
    migration = Schedule(model.estimates.migration, model.migration_scale)
    youngest, oldest = model.estimates.fertility["age"].to_numpy()[[0, -1]]
    mothers, migrants = slice(youngest, oldest + 1), slice(len(migration.residual_sd))
    workers = slice(model.working_ages[0], model.working_ages[1] + 1)

    # All arrays are (scenario, age) in Fortran order, so that a slice of ages is contiguous.
    people = np.asfortranarray(np.tile(model.initial_population, (count, 1)))
    births_per_head, arrivals = np.zeros_like(people), np.zeros_like(people)
    record = defaultdict(list)
    for t in range(years):
        residuals = (root @ rng.standard_normal((len(root), count))).T
        noise = rng.standard_normal((len(mortality.old_ages), count)).T
        rates = mortality.closed(mortality.modelled(common[t], own[t], residuals), noise)
        births_per_woman = without_negative_rates(fertility.draw(fertility_factor[t], rng))
        births_per_head[:, mothers] = model.female_share * births_per_woman
        arrivals[:, migrants] = migration.draw(migration_factor[t], rng)
        survival = cohort_component.cohort_survival(rates)
        year = cohort_component.step(people, survival, births_per_head, arrivals)

        table = life_table(rates)
        old, working = people[:, workers.stop :].sum(axis=1), people[:, workers].sum(axis=1)
        measured = {
            "population": people.sum(axis=1),
            "dependency_ratio": 100 * old / np.maximum(working, 1.0),
            "births": year.births,
            "deaths": year.deaths,
            "net_migration": year.migration,
            "total_fertility": births_per_woman.sum(axis=1),
            "death_rate_65": 100 * rates[:, PENSION_AGE],
            "period_life_expectancy_0": table.expectancy(),
            "period_life_expectancy_65": table.expectancy(PENSION_AGE),
        }
        if by_age:
            measured["population_by_age"] = people
        for name, values in measured.items():
            record[name].append(values)
        people = year.population
    factors = {"group_mortality_factor": common, "country_mortality_factor": own}
    return {name: np.stack(values) for name, values in record.items()} | factors
