"""The cohort-component projection by single age, one year at a time.

Age runs along the last axis of every array, and any leading axes (scenarios) broadcast.
A population is counted on 1 January by completed age, and its last age is open. Survival,
fertility and migration are indexed by the age that a cohort has *at the end* of the year, so
index 0 is the cohort born during the year and index x the one aged x - 1 on 1 January.
`step` and `cohort_survival` also take JAX's arrays.
"""

from typing import NamedTuple

import numpy as np

from agecurve.common.array_ops import library, put, total
from agecurve.common.arrays import Array

# Infants who die do so at about 0.15 years on average, so most die in their year of birth.
INFANT_DEATHS_IN_BIRTH_YEAR = 0.85
BIRTH_SHARES = {"female": 100 / 205, "male": 105 / 205}  # the natural sex ratio at birth


class Year(NamedTuple):
    """Next year's population by age, and the totals that account for its change."""

    population: Array
    births: Array
    deaths: Array
    migration: Array


def step(
    population: Array,
    survival: Array,
    fertility: Array,
    migration: Array,
    birth_shares: Array | None = None,
) -> Year:
    """Advance `population` by one year: it gains births and migration, and loses deaths.

    `survival` is the share of each cohort that lives to the end of the year. `fertility` is
    births per person of either sex (births per woman times the share of women), and applies to
    the mean of a cohort's size at the start and the end of the year. `migration` counts net
    arrivals alive at the end of the year. No more can leave than are there, and the result
    reports the migration that took place. With `birth_shares`, the first axis runs over the
    sexes, and each gets its share of all births. `fertility` and `migration` may stop before the
    last age, and are then zero at the later ones.
    """
    xp, last = library(population), population.shape[-1] - 1
    given = population, survival, fertility, migration
    rows = np.broadcast_shapes(*(x.shape[:-1] for x in given))
    aged = xp.zeros_like(population, dtype=float, shape=(*rows, last + 1))
    aged = put(aged, 1, population[..., :-1])
    aged = put(aged, last, population[..., -2:-1] + population[..., -1:])
    end = aged * survival
    survivors = total(end)
    end = put(end, 0, xp.maximum(end[..., : migration.shape[-1]] + migration, 0.0))

    mothers = np.s_[..., 1 : fertility.shape[-1]]
    births = 0.5 * total(fertility[mothers], aged[mothers] + end[mothers])
    if birth_shares is not None:
        births = birth_shares.reshape(-1, *[1] * (births.ndim - 1)) * births.sum(axis=0)
    infants = births * survival[..., 0]
    end = put(end, 0, xp.maximum(infants + migration[..., 0], 0.0)[..., None])
    deaths = xp.maximum(total(population) - survivors, 0.0) + (births - infants)
    return Year(end, births, deaths, total(end) - survivors - infants)


def cohort_survival(rates: Array, period_survival: Array | None = None) -> Array:
    """Survival by end-of-year age from central death rates m_x by completed age.

    A cohort spends half the year at each of two ages and survives with exp(-(m_{x-1} + m_x) / 2).
    Infant mortality falls mostly on the cohort born during the year. `period_survival` is
    exp(-m_x), for a caller who has it already.
    """
    xp = library(rates)
    if period_survival is None:
        later = xp.exp(-0.5 * (rates[..., :-1] + rates[..., 1:]))
    else:
        later = xp.sqrt(period_survival[..., :-1] * period_survival[..., 1:])
    infant = rates[..., 0]
    newborn = xp.exp(-INFANT_DEATHS_IN_BIRTH_YEAR * infant)
    turning_one = later[..., 0] * xp.exp((INFANT_DEATHS_IN_BIRTH_YEAR - 0.5) * infant)
    survival = put(xp.empty_like(rates, dtype=float), 1, later)
    return put(survival, 0, xp.stack([newborn, turning_one], axis=-1))


def by_end_of_year_age(fertility: Array) -> Array:
    """Move fertility rates from the mother's age at the birth to her age on 31 December.

    Half of the births at each age are to women whose birthday is still to come. The total is kept.
    """
    moved = 0.5 * fertility
    moved[..., 1:] += 0.5 * fertility[..., :-1]
    moved[..., -1] += 0.5 * fertility[..., -1]
    return moved


def residual_migration(start: Array, end: Array, births: Array, deaths: Array) -> Array:
    """Net migration by end-of-year age: the change in each cohort that deaths do not explain.

    `start` and `end` are successive populations and `deaths` is by completed age; no age is open
    here. The deaths at one age are shared between its two cohorts in proportion to their sizes.
    """
    both = start + end
    after_birthday = deaths * np.divide(end, both, out=np.full(both.shape, 0.5), where=both > 0)
    after_birthday[..., 0] = INFANT_DEATHS_IN_BIRTH_YEAR * deaths[..., 0]
    migration = end + after_birthday
    migration[..., 0] -= births
    migration[..., 1:] += (deaths - after_birthday - start)[..., :-1]
    return migration
