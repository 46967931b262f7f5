"""Notional accounts: pay-as-you-go, with each pension tied to the member's own contributions."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from agecurve.common.array_ops import total
from agecurve.pensions.schemes.contracts.interface import Payments, Settlement, follow
from agecurve.pensions.schemes.world import World


@dataclass(frozen=True)
class Notional:
    """An account that earns the growth of the wage bill, and inherits from those who die.

    The first pension is the account over an annuity factor at the assumed return. It then grows
    with the wage bill, less that return, however long the cohort lives. Nothing forces the scheme
    to balance: the gauge `deficit` is the whole country's pensions less its contributions, over
    the wage bill. Migrants keep what they have paid for.

    Opening accounts hold past contributions revalued with wages, as this scheme would have.
    """

    contribution: float  # τ, of the wage
    assumed_return: float  # real, in the annuity factor

    def settle(self, world: World, cohorts: Sequence[int]) -> Settlement:
        """The flows of those born in the years `cohorts`, with the gauge `deficit`.

        With G the gross growth of the wage bill and ä_a the annuity factor, a survivor has

            account_a = G · what was carried over + working_a · τw
            pension_a = account_a / ä_a

        After the first whole year of retirement, pension_a = pension_{a-1} · G exp(-assumed return)
        instead. Amounts are in real wages of the first year, and the deficit is a fraction.
        """
        return follow(world, cohorts, self._years(world))

    def _years(self, world: World) -> Iterator[Payments]:
        membership, state = world.membership, world.society
        account = membership.opening(self.contribution, self.assumed_return, earned=0.0)
        # Of one survivor who has always lived here, and of the country's whole cohort.
        accounts = [account, account * membership.years[0].members]
        pensions, converted = [np.zeros(1)] * 2, np.zeros(1, bool)
        last_bill = None
        for t, (year, wage) in enumerate(zip(membership.years, world.wage, strict=True)):
            adults = state.people.population[t].T[state.ages.entry :]
            workers = adults * year.working
            bill = wage * state.support[t] * (adults - workers).sum(axis=0)
            growth = 1.0 if last_bill is None else bill / last_bill
            paid, annuity = self.contribution * wage, membership.annuity_at(t, self.assumed_return)
            for whose, payers in enumerate([year.working, workers]):
                account = accounts[whose] * growth + payers * paid
                indexed = pensions[whose] * (growth * np.exp(-self.assumed_return))
                pensions[whose] = np.where(converted, indexed, account / annuity)
                accounts[whose] = account - year.retired * pensions[whose]

            deficit = total(year.retired.T, pensions[1].T) / bill - self.contribution
            yield Payments(paid, pensions[0], gauges={"deficit": deficit})
            accounts = [year.inherited(accounts[0]), year.aged(accounts[1])]
            pensions = [year.aged(pensions[0]), year.aged(pensions[1] * year.survival)]
            converted, last_bill = year.aged(year.retired) == 1, bill
