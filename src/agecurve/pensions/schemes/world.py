"""A block of scenarios as a contract sees it: by cohort, or by year for all ages at once."""

from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from agecurve.common.arrays import Array
from agecurve.pensions.schemes.careers import Career
from agecurve.pensions.schemes.membership import Membership, Year
from agecurve.pensions.schemes.society import Economy, Society


class MarketYear(NamedTuple):
    """Prices on one 1 January, and gross returns until the next, as ([age,] scenario)."""

    wage: Array  # real; 1 in the first year
    annuity: Array  # of a nominal pension of 1 from the pension age, on the day's curve
    prices: Array  # growth of consumer prices
    cash: Array  # real
    stocks: Array  # over that of cash
    matching: Array  # likewise, of the bonds that pay each age's annuity
    longevity: Array  # what else a survivor's capital must grow by to keep buying that annuity


class World:
    """A society and an economy. What contracts share is computed once, when first asked for."""

    def __init__(self, society: Society, economy: Economy) -> None:
        self.society, self.economy, self.membership = society, economy, Membership(society)
        self.wage = np.exp(economy.wages.cumsum(axis=0) - economy.wages)
        self._careers: dict[int, Career] = {}

    def with_economy(self, economy: Economy) -> Self:
        """The same people in other markets."""
        other = type(self)(self.society, economy)
        other.membership = self.membership
        return other

    def career(self, born: int) -> Career:
        """The cohort born in that year."""
        if born not in self._careers:
            self._careers[born] = Career(self.society, self.economy, self.wage, born)
        return self._careers[born]

    @cached_property
    def years(self) -> list[tuple[Year, MarketYear]]:
        """The members and the market of each year.

        The matching bonds pay the table's pensions from the first year's pension age.
        """
        membership, economy, ages = self.membership, self.economy, self.society.ages
        annuities, matching, longevity = [], [], []
        cost = expected = np.empty(0)
        for t, year in enumerate(membership.years):
            prices = economy.bond_prices(t, len(membership.age))
            value = membership.payments(t, ages.pension) @ prices
            later = membership.later_payments(t, prices) if ages.link else value
            annuities.append(membership.annuity(t, later))
            if t:
                due = membership.age[1:, None] >= ages.pension
                worth, scaled = value[1:] + due, value[1:] * membership.scaling[t][1:] + due
                returns, credit = np.ones((2, *year.survival.shape))  # the last age holds nothing
                np.divide(worth, cost, out=returns[:-1])
                np.divide(scaled, worth * expected, out=credit[:-1])
                matching.append(returns)
                longevity.append(credit)
            survival = membership.survivors[t][:-1, 1:2]
            cost = value[:-1] / survival * np.exp(economy.cash[t] + economy.inflation[t])
            expected = survival * membership.scaling[t][:-1]
        for series in matching, longevity:
            series.append(np.ones_like(annuities[0]))  # nothing is paid after the last year
        growth = np.exp([economy.inflation, economy.cash, economy.stocks - economy.cash])
        markets = map(MarketYear, self.wage, annuities, *growth, matching, longevity)
        return list(zip(membership.years, markets, strict=True))
