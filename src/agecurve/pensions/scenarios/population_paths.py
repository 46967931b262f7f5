"""The aggregate demographic model of section 2.4, for one block of scenarios."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from agecurve.common.arrays import Array
from agecurve.demography.cohort_component import Year, cohort_survival, step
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


class VitalRates(NamedTuple):
    """One year's, as (sex, scenario, age). They are stored by age, so a slice of ages is
    contiguous, and the next year overwrites them.
    """

    death_rates: Array
    births_per_head: Array
    arrivals: Array  # of each sex, as (scenario, age)
    total_fertility: Array  # by scenario


def vital_rates(
    model: Model, paths: FactorPaths, years: int, rng: np.random.Generator
) -> Iterator[VitalRates]:
    """Equations (2), (9) and (12) in the last `years` of the paths, with their residuals.

    A factor with one path, and so its rates, stands for all scenarios.
    """
    reuse_freed_memory()
    factors = {name: path[-years:] for name, path in paths.factors.items()}
    fertility, migration = Schedule(model.estimates.fertility), model.migration_schedule
    youngest, oldest = model.estimates.fertility["age"].to_numpy()[[0, -1]]
    mothers, migrants = slice(youngest, oldest + 1), slice(len(migration.residual_sd))
    women = 1.0 if model.sexes else model.female_share  # among the first of `model.lives`
    rates, births_per_head, arrivals = (
        0 * first_population(model, factors[name].shape[1])
        for name in (model.lives[0].group_factor, "fertility", "migration")
    )
    for t in range(years):
        normals = rng.standard_normal((model.lives[0].rates.residual_root.shape[1], len(rates[0])))
        for lives, out in zip(model.lives, rates, strict=True):
            common, own = (factors[name][t] for name in lives.factors)
            lives.rates.draw(common, own, model.first_year + t, normals, rng, out)
        births_per_woman = without_negative_rates(fertility.draw(factors["fertility"][t], rng))
        np.multiply(women, births_per_woman, out=births_per_head[0, :, mothers])
        migration.draw(factors["migration"][t], rng, out=arrivals[0, :, migrants])
        yield VitalRates(rates, births_per_head, arrivals[0], births_per_woman.sum(axis=1))


def first_population(model: Model, scenarios: int) -> Array:
    """The people on 1 January of the first year, laid out as `VitalRates` are."""
    start = np.array([lives.population for lives in model.lives])
    return np.repeat(start[..., None], scenarios, axis=2).swapaxes(1, 2)


def advance(model: Model, people: Array, vital: VitalRates, survival: Array | None = None) -> Year:
    """Section 2.4 for one year. `survival` is `cohort_survival`, for a caller who has it."""
    survival = cohort_survival(vital.death_rates) if survival is None else survival
    shares = np.array([lives.birth_share for lives in model.lives])
    return step(people, survival, vital.births_per_head, vital.arrivals, shares)


def simulate_population(
    model: Model, paths: FactorPaths, years: int, rng: np.random.Generator, by_age: bool = False
) -> dict[str, Array]:
    """Section 2.4 and its measures, as (year, scenario). People are counted on 1 January.

    A model's sexes are on a third axis. `by_age` adds the population with age on the last.
    """
    people = first_population(model, paths.factors["fertility"].shape[1])
    record = defaultdict(list)
    for t, vital in enumerate(vital_rates(model, paths, years, rng), start=-years):
        table = life_table(vital.death_rates)
        year = advance(model, people, vital, cohort_survival(vital.death_rates, table.survival))
        common, own = (
            np.array([paths.factors[name][t] for name in names])
            for names in zip(*(lives.factors for lives in model.lives), strict=True)
        )
        by_sex = {
            "population": people.sum(axis=-1),
            "births": year.births,
            "deaths": year.deaths,
            "net_migration": year.migration,
            "death_rate_65": 100 * vital.death_rates[..., PENSION_AGE],
            "period_life_expectancy_0": table.expectancy(),
            "period_life_expectancy_65": table.expectancy(PENSION_AGE),
            "group_mortality_factor": common,
            "country_mortality_factor": own,
        }
        if by_age:
            by_sex["population_by_age"] = people
        for name, values in by_sex.items():
            record[name].append(values.swapaxes(0, 1) if model.sexes else values[0])
        if model.sexes:
            aged_65 = people[..., PENSION_AGE]
            record["female_share_65"].append(mean_over_sexes(np.array([[100.0], [0.0]]), aged_65))
        record["total_fertility"].append(vital.total_fertility)
        record["dependency_ratio"].append(dependency_ratio(people, model.working_ages))
        people = year.population
    return {name: np.stack(values) for name, values in record.items()}


def dependency_ratio(people: Array, working_ages: tuple[int, int]) -> Array:
    """Those above `working_ages` in percent of those in them, from (sex, ..., age)."""
    first, last = working_ages
    old, working = people[..., last + 1 :], people[..., first : last + 1]
    return 100 * old.sum(axis=-1).sum(axis=0) / np.maximum(working.sum(axis=-1).sum(axis=0), 1.0)


def mean_over_sexes(values: Array, people: Array) -> Array:
    """The mean over the people on the first axis. Where no one is left, both sexes count alike."""
    if len(values) == 1:
        return values[0]
    women, men = np.maximum(people, 1e-300)
    return values[1] + (values[0] - values[1]) * (women / (women + men))


def reuse_freed_memory() -> None:
    """Have the allocator keep a year's arrays for the next, which saves a third of the time.

    glibc hands freed memory back to the system, unless it has seen a larger block freed. Without
    this, speed would depend on what was freed before, and so on the number of scenarios.
    """
    np.empty(30 * 2**20, np.uint8)
