"""All ages of a scheme, year by year: who is in it, and how long they are expected to live.

A cohort joins at the entry age with the size that it has in the population, and then only dies.
Arrays are (age, scenario), from the entry age to the last.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from agecurve.common.arrays import Array
from agecurve.demography.life_tables import cohort_survivors
from agecurve.pensions.schemes.society import Society, opening_capital, retired_share

WATCHED_AGES = slice(65, 96)  # whose deaths scale the life table
MEMORY = 3  # years; the scale moves a third of the way to each year's experience
SCALING_RATE = 0.02  # at which the effect of that scale on an annuity is measured


class Year(NamedTuple):
    """The members on one 1 January."""

    members: Array
    retired: Array  # share of the year
    working: Array  # the rest of it
    survival: Array  # over the year, as it turns out

    def aged(self, amounts: Array) -> Array:
        """`amounts` a year on: each moves up one age, and the entrants have none."""
        older = np.empty_like(self.survival)
        older[0], older[1:] = 0.0, amounts[:-1]
        return older

    def inherited(self, capital: Array) -> Array:
        """K'_{a+1} = K_a / p_a: `capital` a year on, when the survivors share that of the dead.

        K is per survivor, as (age, scenario), and p is the year's `survival`. Entrants have none.
        """
        return self.aged(capital / self.survival)


class Membership:
    """The members of each year, and their annuity factors.

    Those rest on the first year's best estimate of all later death rates, which each scenario
    scales to its own recent deaths, as an actuary scales a table to experience.
    """

    def __init__(self, society: Society) -> None:
        self.society, self.entry = society, society.ages.entry
        self.age = np.arange(self.entry, society.people.population.shape[-1], dtype=float)

    def opening(self, contribution: float, assumed: float, earned: float | None = None) -> Array:
        """τ times the `opening_capital` of one member, as (age, 1), in wages of the first year.

        `contribution` is τ, a fraction of the wage. `assumed` and `earned` are the log returns of
        `opening_capital`, as fractions a year.
        """
        return contribution * opening_capital(self.society, assumed, earned)[:, None]

    @cached_property
    def years(self) -> list[Year]:
        """The members of each year: N_{t+1, a+1} = N_{t, a} exp(-m_{t, a}), with m the death rate.

        In the first year, and at the entry age in every year, N is the population of that age.
        """
        people, years = self.society.people, list[Year]()
        for t, (population, rates) in enumerate(zip(*people[1:3], strict=True)):
            if years:
                members = years[-1].aged(years[-1].members * years[-1].survival)
                members[0] = np.maximum(population[:, self.entry], 1e-9)
            else:
                members = np.ascontiguousarray(population.T[self.entry :])
            retired = retired_share(self.age[:, None], self._pension_age(t))
            years.append(Year(members, retired, 1 - retired, np.exp(-rates.T[self.entry :])))
        return years

    @cached_property
    def survivors(self) -> list[Array]:
        """For each year, the table's chance at each age to live τ more years, as (age, τ)."""
        table = self.society.people.table[:, self.entry :]
        return [cohort_survivors(table[t:]) for t in range(len(self.years))]

    def payments(self, t: int, pension_age: float) -> Array:
        """The table's payments on a pension of 1 a year from the next birthday on, as (age, τ).

        C_a(τ) = l_a(τ) · retired_{a+τ} for τ ≥ 1, and C_a(0) = 0. l_a(τ) is the chance in
        `survivors` to live τ more years, and retired is the `retired_share` at this `pension_age`.
        `t` counts the years since the first.
        """
        ahead = self.age - self.entry
        return (
            self.survivors[t]
            * retired_share(self.age[:, None] + ahead, pension_age)
            * np.sign(ahead)
        )

    def later_payments(self, t: int, prices: Array) -> Array:
        """Σ_τ C_a(τ) P(τ) as (age, scenario): the value of a pension of 1 after today's payment.

        Args:
            t: The years since the first. C is that year's `payments` at each scenario's pension
                age.
            prices: P, the price of 1 paid τ years later, as (τ, scenario) or (τ, 1), from τ = 0.
        """
        age = self._pension_age(t)
        whole_ages = range(int(age.min()), int(np.ceil(age.max())) + 1)
        if len(whole_ages) == 1:
            return self.payments(t, whole_ages[0]) @ prices
        # The value is linear in the pension age between two whole ages.
        parts = (
            np.maximum(1 - abs(age - x), 0) * (self.payments(t, x) @ prices) for x in whole_ages
        )
        return sum(parts, np.zeros(1))

    def annuity(self, t: int, later_payments: Array) -> Array:
        """ä_a = retired_a + scaling_a · later_a, the value of a pension of 1 with today's payment.

        `t` counts the years since the first, and `later_payments` is the value of the payments
        after today's on the unscaled table. It and ä are (age, scenario), in yearly pensions.
        """
        return self.years[t].retired + later_payments * self.scaling[t]

    def annuity_at(self, t: int, rate: float) -> Array:
        """The `annuity` of year `t` at the prices P(τ) = exp(-rate · τ), as (age, scenario).

        `rate` is continuously compounded, as a fraction a year.
        """
        prices = np.exp(-rate * np.arange(len(self.age)))[:, None]
        return self.annuity(t, self.later_payments(t, prices))

    def _pension_age(self, t: int) -> Array:
        ages = self.society.pension_age[t]
        return ages if self.society.ages.link else ages[:1]

    @cached_property
    def scaling(self) -> list[Array]:
        """For each year, the factor exp(g_a ln λ) on the table's annuities, as (age, scenario).

        λ scales the table's death rates, and g_a = d ln(annuity_a) / d ln λ at λ = 1, for the
        payments after today's, discounted at `SCALING_RATE`. λ starts at 1, and after each year

            ln λ' = ln λ + (ln(deaths / the table's deaths) - ln λ) / MEMORY

        where both deaths are those of the first year's population at the `WATCHED_AGES`.
        """
        people = self.society.people
        weights = people.population[0, 0, WATCHED_AGES]
        prices = np.exp(-SCALING_RATE * np.arange(len(self.age)))
        scale, scaling = np.zeros(people.population.shape[1]), []
        for t, rates in enumerate(people.death_rates):
            payments = self.payments(t, self.society.ages.pension)
            change = payments * np.log(np.maximum(self.survivors[t], 1e-300))
            slope = change @ prices / np.maximum(payments @ prices, 1e-300)
            scaling.append(np.exp(np.outer(slope, scale)))
            seen = rates[:, WATCHED_AGES] @ weights / (people.table[t, WATCHED_AGES] @ weights)
            scale = scale + (np.log(seen) - scale) / MEMORY
        return scaling
