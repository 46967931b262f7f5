"""One cohort's path through the years, from the entry age or the first year to the last age."""

from functools import cached_property

import numpy as np

from agecurve.common.arrays import Array
from agecurve.pensions.schemes.society import Economy, Society, opening_capital, retired_share


class Career:
    """Arrays are (age, scenario), on each birthday. Returns are real and gross, until the next."""

    def __init__(self, society: Society, economy: Economy, wage: Array, born: int) -> None:
        people, self.ages = society.people, society.ages
        self._society, self._economy, self.born = society, economy, born
        count, _, last = people.death_rates.shape
        first_age = people.first_year - born
        self.age = np.arange(max(self.ages.entry, first_age), min(last, first_age + count))
        self.years = slice(self.age[0] - first_age, self.age[-1] - first_age + 1)  # of the world

        rates = people.death_rates[self.age - first_age, :, self.age]
        self.survivors = np.exp(rates - rates.cumsum(axis=0))  # l, of one person at the first age
        self.retired = retired_share(self.age[:, None], society.pension_age[self.years])
        self.wage = wage[self.years]
        self.support, self.legacy = society.support[self.years], society.legacy[self.years]
        self.working_years = max(self.ages.pension - int(self.age[0]), 0)  # that are left
        # The share of a whole career that lies before the first year.
        self.earned = 1 - self.working_years / (self.ages.pension - self.ages.entry)

    def opening(self, contribution: float, assumed_return: float) -> float:
        """τ times the `opening_capital` at the cohort's first age, in wages of the first year.

        It is per member, and zero unless the cohort paid before the first year. `contribution` is
        τ, a fraction of the wage, and `assumed_return` a real log return, as a fraction a year.
        """
        capital = opening_capital(self._society, assumed_return)
        return contribution * float(capital[self.age[0] - self.ages.entry])

    @cached_property
    def expected_survival(self) -> Array:
        """p_a = exp(-m_a), the chance of living from each age to the next, as (age, scenario).

        The death rates m are those foreseen at the first year's pension age or, for a cohort
        already past it, in the first year. Before that age p is 1.
        """
        age = int(self.age[0]) + self.working_years
        expected = np.ones_like(self.survivors)
        rates = self._society.people.expected_rates(self.born + age, age)
        expected[self.working_years :] = np.exp(-rates.T)
        return expected

    @cached_property
    def stocks(self) -> Array:
        return np.exp(self._economy.stocks[self.years])

    @cached_property
    def bonds(self) -> Array:
        return np.exp(self._economy.bonds[self.years])

    @cached_property
    def cash(self) -> Array:
        return np.exp(self._economy.cash[self.years])

    @cached_property
    def discount(self) -> Array:
        """D_t = exp(-Σ_{s<t} r_s) on each birthday, with r the real log return on cash.

        It is what must be put in cash in the first year to have a real 1 in year t. The sum starts
        in the first year, even for a cohort that enters later.
        """
        cash = self._economy.cash[: self.years.stop]
        return np.exp((cash - cash.cumsum(axis=0))[self.years])
