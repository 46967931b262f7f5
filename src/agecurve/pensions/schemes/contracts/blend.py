"""A mix of pay-as-you-go and a personal account. Arrays are (age, scenario) along a career."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from agecurve.common.arrays import Array
from agecurve.pensions.schemes.careers import Career
from agecurve.pensions.schemes.contracts.interface import Flows, Settlement
from agecurve.pensions.schemes.world import World


@dataclass(frozen=True)
class Blend:
    """`funded` times a personal account, plus the rest times a pay-as-you-go scheme."""

    contribution: float  # τ, of the wage
    funded: float
    benefit: float | None  # β, of the wage: pay-as-you-go fixes this in place of τ
    equity: float | Sequence[float]  # in stocks; or at the entry age and from the pension age
    fee: float  # a year
    assumed_return: float  # real, in the annuity factor

    def settle(self, world: World, cohorts: Sequence[int]) -> Settlement:
        return Settlement({born: self.flows(world.career(born)) for born in cohorts})

    def flows(self, career: Career) -> Flows:
        """f · `account` + (1 - f) · `pay_as_you_go`, with f the share `funded`.

        The scheme is already in place, so the account starts with the cohort's opening capital.
        Amounts are per survivor and a year, in real wages of the first year.
        """
        shared = self.pay_as_you_go(career)
        if not self.funded:
            return shared
        opening = career.opening(self.contribution, self.assumed_return)
        return self._mix(self.account(career, opening), shared)

    def after_switch(self, career: Career) -> Flows:
        """If all was pay-as-you-go until the first year.

        Accounts then start empty, and a levy on wages honours the pensions earned until then.
        """
        shared = self.pay_as_you_go(career)
        if not self.funded:
            return shared
        paid, pension, gains = self.account(career)
        levy, earned = shared.contribution * career.legacy, shared.pension * career.earned
        return self._mix(Flows(paid + levy, pension + earned, gains), shared)

    def pay_as_you_go(self, career: Career) -> Flows:
        """Pay τw and get τwS; or, with a fixed benefit, get βw and pay βw / S.

        w is that year's real wage and S its number of workers for each pensioner. Amounts are per
        survivor and a year, in real wages of the first year.
        """
        if self.benefit is None:
            return Flows(paid := self.contribution * career.wage, paid * career.support)
        return Flows(self.benefit * career.wage / career.support, self.benefit * career.wage)

    def gross_returns(self, career: Career) -> Array:
        """R_a = e_a · stocks + (1 - e_a) · bonds: the real gross return of a year, before the fee.

        e_a is the share `equity` at age a, to which the account is rebalanced on each birthday.
        """
        share = career.ages.life_cycle(self.equity, career.age)
        return share * career.stocks + (1 - share) * career.bonds

    def account(self, career: Career, opening: float = 0.0, saved: Array | float = 1.0) -> Flows:
        """Invest `opening`, and then `saved` times τw each year; survivors inherit.

        The pension is the capital over the annuity factor
        ä_a = retired_a + exp(-assumed return) p_a ä_{a+1}, with p the expected survival. So it
        follows realised less assumed return and mortality, and the last age empties the fund.
        """
        paid = self.contribution * career.wage
        deposits = career.survivors * (1 - career.retired) * saved * paid
        discount = np.exp(-self.assumed_return) * career.expected_survival
        annuity = career.retired.copy()
        for a in reversed(range(len(annuity) - 1)):
            annuity[a] += discount[a] * annuity[a + 1]

        returns = self.gross_returns(career)
        growth = returns * np.exp(-self.fee)
        pension, invested = np.empty((2, *annuity.shape))
        fund = np.full(annuity.shape[1], opening)  # of the whole cohort
        for a, deposit in enumerate(deposits):
            fund += deposit
            pension[a] = fund / annuity[a]
            invested[a] = fund - career.retired[a] * pension[a]
            fund = invested[a] * growth[a]
        gains = invested * (returns / career.cash - 1)
        return Flows(paid, pension / career.survivors, gains / career.survivors)

    def _mix(self, own: Flows, shared: Flows) -> Flows:
        return Flows(
            self.funded * own.contribution + (1 - self.funded) * shared.contribution,
            self.funded * own.pension + (1 - self.funded) * shared.pension,
            self.funded * own.gains,
        )
