"""One year of the demographic model of section 2.4, in NumPy or JAX alike.

People and rates are (sex, scenario, age). A single scenario of a rate stands for all.
"""

from dataclasses import dataclass, field
from typing import NamedTuple, Self

import numpy as np

from agecurve.common.array_ops import library, put, total
from agecurve.common.arrays import Array
from agecurve.demography.cohort_component import Year, cohort_survival, step
from agecurve.demography.life_tables import life_table
from agecurve.pensions.scenarios.migrants import PerThousand
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.submodels.death_rates import bounded_exp, closed
from agecurve.pensions.submodels.dynamics import is_calibrated
from agecurve.pensions.submodels.factor_model import Schedule

PENSION_AGE = 65


@dataclass(frozen=True)
class Demography:
    """What of a model is the same each year. Static fields are compiled in."""

    fertility: Schedule
    migration: Schedule
    women: Array  # their share of each of `Model.lives`
    birth_shares: Array
    death_rate_scale: Array | None  # None for 1
    per_thousand: PerThousand | None  # None if `migration` counts persons, as in the paper
    youngest_mother: int = field(metadata={"static": True})
    first_closure_age: int = field(metadata={"static": True})
    working_ages: tuple[int, int] = field(metadata={"static": True})

    @classmethod
    def of(cls, model: Model) -> Self:
        return cls(
            Schedule.of(model.estimates.fertility, model.fertility_scale),
            model.migration_schedule,
            np.array([1.0, 0.0] if model.sexes else [model.female_share]),
            np.array([lives.birth_share for lives in model.lives]),
            None if model.death_rate_scale == 1 else np.array(float(model.death_rate_scale)),
            PerThousand.of(model) if is_calibrated(model.estimates.migration) else None,
            int(model.estimates.fertility["age"][0]),
            int(model.closure_ages[0]),
            (int(model.working_ages[0]), int(model.working_ages[1])),
        )


class Draws(NamedTuple):
    """All that is random in one year. Scenarios are on the last axis, and ages before them."""

    log_death_rates: Array  # equation (2) for each sex
    closure_normals: Array  # for each sex
    fertility_factor: Array
    fertility_normals: Array
    migration_factor: Array
    migration_normals: Array  # the residuals over their s.d.


class VitalRates(NamedTuple):
    """One year's, as (sex, scenario, age)."""

    death_rates: Array
    births_per_head: Array  # up to the last age of a mother
    arrivals: Array  # of each sex, as (scenario, age), in the unit of `Demography.migration`
    total_fertility: Array  # by scenario


def vital_rates(demography: Demography, draws: Draws) -> VitalRates:
    """Equations (2), (5), (9) and (12), with their residuals. This uses up the `draws`.

    Fertility and migration at age x are a_x + b_x · factor + ε_x. The `draws` hold the log death
    rates of (2), which Kannisto's line continues to the last age. Death rates are central rates, as
    fractions. Births per head are births per woman times the share of women.
    """
    modelled = bounded_exp(draws.log_death_rates.mT)
    death_rates = closed(modelled, demography.first_closure_age, draws.closure_normals.mT)
    if demography.death_rate_scale is not None:
        death_rates *= demography.death_rate_scale
    fertility = demography.fertility.at(draws.fertility_factor, draws.fertility_normals)
    fertility = without_negative_rates(fertility)
    per_head, youngest = demography.women[:, None, None] * fertility, demography.youngest_mother
    shape = *per_head.shape[:-1], youngest + per_head.shape[-1]
    births = put(library(per_head).zeros_like(per_head, shape=shape), youngest, per_head)
    arrivals = demography.migration.at(draws.migration_factor, draws.migration_normals)
    return VitalRates(death_rates, births, arrivals, total(fertility))


def without_negative_rates(rates: Array) -> Array:
    """Set negative fertility rates to zero, and scale the others so that the total is kept.

    f_x becomes f⁺_x (Σ f)⁺ / Σ f⁺, where f⁺ = max(f, 0), so a negative total becomes zero.
    `rates` are births per woman, with age on the last axis.
    """
    xp = library(rates)
    kept, rates = xp.maximum(total(rates), 0.0), xp.maximum(rates, 0.0)
    return rates * (kept / xp.maximum(total(rates), 1e-300))[..., None]


def advance(
    demography: Demography, people: Array, vital: VitalRates, survival: Array | None = None
) -> Year:
    """Section 2.4 for one year. `survival` is `cohort_survival`, for a caller who has it.

    people[x + 1] a year on = people[x] · survival + net migrants of that age. The year's births,
    less infant deaths, fill age 0. `people` are persons on 1 January. A model that has migration
    per 1,000 people turns it into persons first.
    """
    survival = cohort_survival(vital.death_rates) if survival is None else survival
    arrivals = vital.arrivals
    if demography.per_thousand is not None:
        arrivals = demography.per_thousand.arrivals(arrivals, people)
    return step(people, survival, vital.births_per_head, arrivals, demography.birth_shares)


def measured_year(
    demography: Demography, people: Array, draws: Draws
) -> tuple[Array, dict[tuple[str, ...], Array]]:
    """Next year's people, and this year's measures, as (sex, scenario) or (scenario).

    Those of one shape are stacked under their names, as each array that leaves a kernel takes time.
    """
    vital = vital_rates(demography, draws)
    table = life_table(vital.death_rates)
    year = advance(demography, people, vital, cohort_survival(vital.death_rates, table.survival))
    by_sex = {
        "population": total(people),
        "births": year.births,
        "deaths": year.deaths,
        "net_migration": year.migration,
        "death_rate_65": 100 * vital.death_rates[..., PENSION_AGE],
        "period_life_expectancy_0": table.expectancy(),
        "period_life_expectancy_65": table.expectancy(PENSION_AGE),
    }
    overall = {
        "total_fertility": vital.total_fertility,
        "dependency_ratio": dependency_ratio(people, demography.working_ages),
    }
    if len(people) > 1:
        aged_65 = people[..., PENSION_AGE]
        overall["female_share_65"] = mean_over_sexes(np.array([[100.0], [0.0]]), aged_65)
    stack = library(people).stack
    return year.population, {tuple(of): stack([*of.values()]) for of in (by_sex, overall)}


def dependency_ratio(people: Array, working_ages: tuple[int, int]) -> Array:
    """Those above `working_ages` in percent of those in them, from (sex, ..., age).

    It is 100 Σ_{x > last} P_x / Σ_{first ≤ x ≤ last} P_x over all sexes, with a denominator of at
    least one person. `people` are persons by age from 0, and the result keeps their middle axes.
    """
    first, last = working_ages
    old, working = total(people[..., last + 1 :]), total(people[..., first : last + 1])
    return 100 * old.sum(axis=0) / library(people).maximum(working.sum(axis=0), 1.0)


def death_rates_of(demography: Demography, draws: Draws) -> Array:
    """The year's central death rates in percent, as (sex, scenario, age)."""
    return 100 * vital_rates(demography, draws).death_rates


def mean_over_sexes(values: Array, people: Array) -> Array:
    """The mean over the people on the first axis. Where no one is left, both sexes count alike."""
    if len(values) == 1:
        return values[0]
    women, men = library(people).maximum(people, 1e-300)
    return values[1] + (values[0] - values[1]) * (women / (women + men))
