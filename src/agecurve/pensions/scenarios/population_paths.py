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
    model: Model,
    paths: FactorPaths,
    years: int,
    rng: np.random.Generator,
    by_age: bool = False,
    by_sex: bool = False,
) -> dict[str, Array]:
    """Section 2.4 and its measures, as (year, scenario). People are counted on 1 January.

    `by_sex` keeps the sexes of a model that has them apart, on a third axis. `by_age` adds the
    population with age on the last axis, and unless `by_sex` also its death rates.
    """
    reuse_freed_memory()
    factors = {name: path[-years:] for name, path in paths.factors.items()}
    count = factors["fertility"].shape[1]
    fertility = Schedule(model.estimates.fertility)
    migration = model.migration_schedule
    youngest, oldest = model.estimates.fertility["age"].to_numpy()[[0, -1]]
    mothers, migrants = slice(youngest, oldest + 1), slice(len(migration.residual_sd))
    birth_shares = np.array([lives.birth_share for lives in model.lives])
    women = 1.0 if model.sexes else model.female_share  # among the first of `model.lives`
    apart = by_sex and bool(model.sexes)

    # Arrays are (sex, scenario, age), stored by age, so that a slice of ages is contiguous.
    start = np.array([lives.population for lives in model.lives])
    people = np.repeat(start[..., None], count, axis=2).swapaxes(1, 2)
    rates, births_per_head = np.empty_like(people), np.zeros_like(people)
    arrivals = np.zeros_like(people[0])  # of each sex
    record = defaultdict(list)
    for t in range(years):
        normals = rng.standard_normal((model.lives[0].rates.residual_root.shape[1], count))
        for lives, out in zip(model.lives, rates, strict=True):
            common, own = (factors[name][t] for name in lives.factors)
            lives.rates.draw(common, own, model.first_year + t, normals, rng, out)
        births_per_woman = without_negative_rates(fertility.draw(factors["fertility"][t], rng))
        np.multiply(women, births_per_woman, out=births_per_head[0, :, mothers])
        migration.draw(factors["migration"][t], rng, out=arrivals[:, migrants])
        table = life_table(rates)
        survival = cohort_component.cohort_survival(rates, table.survival)
        year = cohort_component.step(people, survival, births_per_head, arrivals, birth_shares)

        aged_65 = people[..., PENSION_AGE]
        counts = {
            "population": people.sum(axis=-1),
            "births": year.births,
            "deaths": year.deaths,
            "net_migration": year.migration,
        }
        means = {  # each with the people over whom it is a mean
            "death_rate_65": (100 * rates[..., PENSION_AGE], aged_65),
            "period_life_expectancy_0": (table.expectancy(), birth_shares[:, None]),
            "period_life_expectancy_65": (table.expectancy(PENSION_AGE), aged_65),
        }
        if by_age:
            counts["population_by_age"] = people
        if by_age and not by_sex:
            means["death_rates_by_age"] = (rates, people)
        for name, values in counts.items():
            record[name].append(values.swapaxes(0, 1) if apart else values.sum(axis=0))
        for name, (values, weights) in means.items():
            record[name].append(values.swapaxes(0, 1) if apart else _mean(values, weights))
        if apart:
            record["female_share_65"].append(_mean(np.array([[100.0], [0.0]]), aged_65))
        record["total_fertility"].append(births_per_woman.sum(axis=1))
        record["dependency_ratio"].append(dependency_ratio(people, model.working_ages))
        people = year.population

    drawn = {name: np.stack(values) for name, values in record.items()}
    common, own = (
        np.stack([factors[name] for name in names], axis=-1)
        for names in zip(*(lives.factors for lives in model.lives), strict=True)
    )
    drawn["group_mortality_factor"] = common if apart else common.mean(axis=-1)
    drawn["country_mortality_factor"] = own if apart else own.mean(axis=-1)
    return drawn


def dependency_ratio(people: Array, working_ages: tuple[int, int]) -> Array:
    """Those above `working_ages` in percent of those in them, from (sex, ..., age)."""
    first, last = working_ages
    old, working = people[..., last + 1 :], people[..., first : last + 1]
    return 100 * old.sum(axis=-1).sum(axis=0) / np.maximum(working.sum(axis=-1).sum(axis=0), 1.0)


def _mean(values: Array, people: Array) -> Array:
    """The mean over the sexes. Where no one is left, both count alike."""
    if len(values) == 1:
        return values[0].copy(order="K")
    weights = np.maximum(people, 1e-300)
    return (values * weights).sum(axis=0) / weights.sum(axis=0)


def reuse_freed_memory() -> None:
    """Have the allocator keep a year's arrays for the next, which saves a third of the time.

    glibc hands freed memory back to the system, unless it has seen a larger block freed. Without
    this, speed would depend on what was freed before, and so on the number of scenarios.
    """
    np.empty(30 * 2**20, np.uint8)
