"""Who works and who is retired, in each year of a block of scenarios."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from agecurve.common.arrays import Array
from agecurve.demography.life_tables import life_expectancy

LINKED_AGE = 65  # at which life expectancy moves the pension age
HIGHEST_PENSION_AGE = 100
# Of the first year's S. Emigration does not slow as a country empties, so that a rare scenario has
# no workers left: its pension of zero would make every certainty equivalent zero.
LEAST_SUPPORT = 0.1


@dataclass(frozen=True)
class Ages:
    """When people start to pay, and when they are paid."""

    entry: int
    pension: int
    link: float  # years that the pension age rises for a year more of life expectancy at 65

    def life_cycle(self, share: float | Sequence[float], age: Array) -> Array:
        """A share for each `age` in years, as (age, 1).

        One `share` holds at all ages. Two, s₀ and s₁, are joined by a line:
        s_a = s₀ + (s₁ - s₀) · clip((a - entry) / (pension - entry), 0, 1).
        """
        return np.interp(age, [self.entry, self.pension], np.broadcast_to(share, 2))[:, None]


class People(NamedTuple):
    """The population on 1 January and its central death rates, as (year, scenario, age)."""

    first_year: int
    population: Array
    death_rates: Array
    expected_rates: Callable[[int, int], Array]  # of those of an age in a year: (scenario, age)
    table: Array  # the first year's best estimate, as (year, age), to a lifetime past the last year


class Economy(NamedTuple):
    """Log growth over each year, in fractions, as (year, scenario). All but inflation are real."""

    wages: Array
    stocks: Array
    bonds: Array
    cash: Array
    inflation: Array
    # Nominal zero-coupon prices in a year, at so many maturities from 0: (maturity, scenario).
    bond_prices: Callable[[int, int], Array]


class Society(NamedTuple):
    """A population under one rule for the pension age. Arrays are (year, scenario)."""

    people: People
    ages: Ages
    pension_age: Array
    support: Array  # S: workers for each pensioner
    legacy: Array  # the share of that year's pay-as-you-go pensions earned before the first year

    @property
    def emptied(self) -> Array:
        """Whether a scenario's S is ever held at its floor."""
        return (self.support <= LEAST_SUPPORT * self.support[0]).any(axis=0)


def retired_share(age: Array, pension_age: Array | float) -> Array:
    """clip(a + 1 - R, 0, 1), the part of the year after birthday a that is spent in retirement.

    The `age` a and the `pension_age` R are in years, and broadcast together. R need not be whole.
    """
    return np.clip(age + 1 - pension_age, 0.0, 1.0)


def society(people: People, ages: Ages) -> Society:
    """The pension age R, and S = Σ N_a (1 - retired_a) / Σ N_a retired_a from the entry age.

    R rises by `ages.link` times the gain in last year's period life expectancy, and never falls.
    A pension is earned evenly between the entry age and the first year's pension age.
    """
    years, count, oldest = people.population.shape
    pension_age = np.full((years, count if ages.link else 1), float(ages.pension))
    if ages.link:
        life = life_expectancy(people.death_rates[:-1, :, LINKED_AGE:])
        pension_age[1:] += ages.link * np.maximum.accumulate(life - life[0])
        pension_age = np.minimum(pension_age, HIGHEST_PENSION_AGE)

    age = np.arange(ages.entry, oldest, dtype=float)
    support, legacy = np.empty((2, years, count))
    for t, population in enumerate(people.population):
        adults = population[:, ages.entry :]
        retired = adults * retired_share(age, pension_age[t, :, None])
        earned = np.clip((age - t - ages.entry) / (ages.pension - ages.entry), 0.0, 1.0)
        pensioners = retired.sum(axis=1)
        support[t] = adults.sum(axis=1) / pensioners - 1
        legacy[t] = retired @ earned / pensioners
    support = np.maximum(support, LEAST_SUPPORT * support[0])
    return Society(people, ages, np.broadcast_to(pension_age, support.shape), support, legacy)


def opening_capital(society: Society, assumed_return: float, earned: float | None = None) -> Array:
    """What contributions of one wage a year have bought by the first year, at each age from entry.

    It is a personal account in a past without change: wages and death rates were the first
    year's, and capital `earned` the assumed return, unless another is given. Survivors inherited,
    and the retired have drawn their capital over the annuity factor at the assumed return.
    """
    ages = society.ages
    rates = society.people.table[0, ages.entry :]
    working = ages.pension - ages.entry
    before = rates.cumsum() - rates
    years = np.arange(len(rates))
    grown = np.exp(before + (assumed_return if earned is None else earned) * years)
    discounted = np.exp(-before - assumed_return * years)
    unpaid = discounted[::-1].cumsum()[::-1]
    saved = np.append(0.0, (1 / grown[:working]).cumsum())
    return grown * np.append(saved[:-1], saved[-1] * unpaid[working:] / unpaid[working])
