"""The Dutch solidarity contract (solidaire premieregeling), stylised."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from agecurve.common.array_ops import total
from agecurve.common.arrays import Array
from agecurve.pensions.schemes.contracts.interface import Payments, Settlement, follow
from agecurve.pensions.schemes.membership import Year
from agecurve.pensions.schemes.world import MarketYear, World

LARGEST_DRAW = 0.25  # share of the reserve that one year's top-ups may take
LEAST_KEPT = 0.1  # share of its capital that a cohort keeps in any year, at the others' cost


@dataclass(frozen=True)
class Solidarity:
    """Personal capital in one collective fund, whose return is allocated by age.

    Capital at age a earns cash, a protection return p_a (matching_a - cash), and an excess return
    e_a (stocks - cash). Matching is the return on the bonds that pay that age's own annuity. The
    same share p_a is protected against longevity. The pension is the capital over that annuity on
    the day's nominal curve.

    The reserve takes `reserve_fill` of a positive excess return while it holds less than `reserve`
    of all assets, and tops up pensions that would fall in nominal terms. It starts empty.
    """

    contribution: float  # τ, of the wage
    equity: float | Sequence[float]  # e; or at the entry age and from the pension age
    protection: float | Sequence[float]  # p, likewise
    reserve: float
    reserve_fill: float
    fee: float  # a year
    assumed_return: float  # real, for the opening capital alone

    def settle(self, world: World, cohorts: Sequence[int]) -> Settlement:
        """The flows of those born in the years `cohorts`, with the gauge `reserve`.

        pension_a = (capital_a + working_a · τw) / ä_a, plus any top-up, where ä_a is the annuity
        factor. What is not paid out grows as `allocate` says. Amounts are in real wages of the
        first year. The gauge is the reserve as a fraction of all assets, before the day's payments.
        """
        return follow(world, cohorts, self._years(world))

    def _years(self, world: World) -> Iterator[Payments]:
        ages, age = world.society.ages, world.membership.age
        equity, protection = (ages.life_cycle(x, age) for x in (self.equity, self.protection))
        capital = world.membership.opening(self.contribution, self.assumed_return)
        reserve, last_pension = np.zeros(world.wage.shape[1]), np.zeros_like(capital)
        for year, market in world.years:
            held = reserve / (reserve + (year.members * capital).sum(axis=0))
            paid = self.contribution * market.wage
            capital = capital + year.working * paid
            pension = capital / market.annuity
            capital -= year.retired * pension

            fall = np.maximum(last_pension - pension, 0)
            needed = total(year.members.T, year.retired.T, fall.T)
            drawn = np.minimum(needed, LARGEST_DRAW * reserve)
            pension += fall * _share(drawn, needed)
            reserve = reserve - drawn

            capitals = year.members * capital
            protected, excess = protection * (market.matching - 1), market.stocks - 1
            gains = capital * (protected + equity * excess)
            assets = capitals.sum(axis=0) + reserve
            yield Payments(paid, pension, gains, {"reserve": held}, assets)
            growth, reserve = self.allocate(capitals, reserve, protected, equity, excess)
            cash = market.cash * np.exp(-self.fee)
            capital = _survivors_capital(capital * growth * cash, year, market, protection)
            reserve = reserve * cash
            last_pension = year.aged(pension * ((year.retired > 0) / market.prices))

    def allocate(
        self, capitals: Array, reserve: Array, protected: Array, equity: Array, excess: Array
    ) -> tuple[Array, Array]:
        """The growth of each age's capital and the new reserve, both over the growth of cash.

        `capitals` are those of whole cohorts, as (age, scenario). `protected` is their protection
        return and `excess` that of stocks, both above cash. The reserve holds the members' mean
        share of stocks. What it cannot hold goes to all in proportion to their capital.
        """
        personal, in_stocks = capitals.sum(axis=0), equity[:, 0] @ capitals
        reserve = reserve * (1 + in_stocks / personal * excess)
        fund = personal + total(capitals.T, protected.T) + in_stocks * excess + reserve
        surplus = np.maximum(in_stocks * excess, 0)
        levy = np.clip(self.reserve * fund - reserve, 0, self.reserve_fill * surplus)
        reserve = np.minimum(reserve + levy, self.reserve * fund)
        growth = 1 + protected + equity * (excess * (1 - _share(levy, surplus)))
        np.maximum(growth, LEAST_KEPT, out=growth)
        growth *= (fund - reserve) / total(capitals.T, growth.T)
        return growth, reserve


def _survivors_capital(capital: Array, year: Year, market: MarketYear, protection: Array) -> Array:
    """Hand out the capital of the dead.

    The unprotected share inherits within its cohort. The protected share gets what keeps its
    pension whole, and all capital bears the difference in proportion.
    """
    claims = capital * (protection * market.longevity + (1 - protection) / year.survival)
    cover = total(year.members.T, capital.T) / total(year.members.T, year.survival.T, claims.T)
    return year.aged(claims * cover)


def _share(part: Array, whole: Array) -> Array:
    return np.divide(part, whole, out=np.zeros_like(part), where=whole > 0)
