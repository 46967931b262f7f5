"""A collective fund that promises nominal pensions, and moves them with its funding ratio."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from agecurve.common.array_ops import total
from agecurve.pensions.schemes import policy
from agecurve.pensions.schemes.contracts.interface import Payments, Settlement, follow
from agecurve.pensions.schemes.world import World

RECOVERY_YEARS = 10


@dataclass(frozen=True)
class DefinedBenefit:
    """All ages accrue at the one rate that the year's contributions buy on that day's curve.

    With F the funding ratio, assets over the value of all rights, each right is first indexed by
    `policy.indexation`. Below F = 1 it is cut by (1 - F) / 10. Above the upper ratio U of
    `indexation` it is raised by (F / U - 1) / 10: else the buffer would grow without bound, and
    belong to no one.
    """

    contribution: float  # τ, of the wage
    equity: float  # share of the assets in stocks
    hedge: float  # share of the liability's rate risk that is hedged
    indexation: Sequence[float]  # funding ratios at which it starts, and is full
    funding_ratio: float  # at the start, when the assets are the members' opening capital
    fee: float  # a year
    assumed_return: float  # real, for the opening rights alone

    def settle(self, world: World, cohorts: Sequence[int]) -> Settlement:
        """The flows of those born in the years `cohorts`, with the gauge `funding_ratio`.

        With N_a members of age a, each with a right b_a a year and an annuity factor ä_a,

            F = assets / Σ N_a ä_a b_a
            accrual = τw Σ N_a working_a / Σ N_a working_a ä_a

        F is a fraction, taken before that day's indexation, contributions and pensions. A year of
        work adds the accrual to b. Amounts are in real wages of the first year.
        """
        return follow(world, cohorts, self._years(world))

    def _years(self, world: World) -> Iterator[Payments]:
        opening = world.membership.opening(self.contribution, self.assumed_return)
        first, first_market = world.years[0]
        assets = (first.members * opening).sum(axis=0)
        rights = opening / first_market.annuity / self.funding_ratio  # a year, from the pension age
        rises = policy.price_rises(world.economy.inflation)
        for (year, market), rise in zip(world.years, rises, strict=True):
            cost = year.members * market.annuity
            ratio = assets / total(cost.T, rights.T)
            gap = np.minimum(ratio - 1, 0) + np.maximum(ratio / self.indexation[1] - 1, 0)
            rights *= policy.indexation(ratio, rise, self.indexation) * (1 + gap / RECOVERY_YEARS)

            paid = self.contribution * market.wage
            income = paid * total(year.members.T, year.working.T)
            rights += year.working * (income / total(cost.T, year.working.T))
            assets = assets + income - total(year.members.T, year.retired.T, rights.T)

            owed = rights * (market.annuity - year.retired)
            in_stocks = self.equity * np.maximum(assets, 0) / total(year.members.T, owed.T)
            excess = in_stocks * (market.stocks - 1) + self.hedge * (market.matching - 1)
            gains = owed * excess
            yield Payments(paid, rights, gains, {"funding_ratio": ratio}, assets)
            assets = (assets + total(year.members.T, gains.T)) * market.cash * np.exp(-self.fee)
            rights = year.aged(rights / market.prices)
