"""The exchange economy on any path of cohort sizes, under perfect foresight."""

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import ArrayLike

from agecurve.common.arrays import Array
from agecurve.equity.certain import exchange, lifecycle, roots
from agecurve.errors import InputError


class Transition(NamedTuple):
    """Prices in the periods in which the given cohorts start work, and in those that follow."""

    equity_prices: Array
    bond_prices: Array
    steady_price: float
    residual: float  # largest relative excess demand, for goods or equity, in any period solved


def _markets(
    economy: exchange.Economy, steady: exchange.Equilibrium, sizes: Array, prices: Array
) -> tuple[Array, Array, Array]:
    """Bond prices and the relative excess demands for equity and goods, in each period.

    ``sizes`` starts with the cohorts that are already at work in period 0. They hold their
    steady-state shares of equity, and plan the rest of their lives afresh.
    """
    ages, periods, wages = economy.ages, len(prices), np.asarray(economy.wages)
    path = np.r_[prices, np.full(ages, steady.equity_prices[0])]
    bond_prices = path[:-1] / (economy.dividend + path[1:])
    met = sliding_window_view(np.r_[np.ones(ages - 1), bond_prices], ages)

    date = np.arange(1 - ages, periods)[:, None] + np.arange(ages)  # (cohort, age)
    shares = np.r_[0, steady.savings[0, :-1]] / steady.equity_prices[0]
    income = wages * (date >= 0) + shares * (economy.dividend + prices[0]) * (date == 0)
    plan = lifecycle.plan(met, income, economy.weights * (date >= 0), economy.risk_aversion)

    def total(per_head: Array) -> Array:
        sums = np.bincount((date + ages - 1).ravel(), (sizes[:, None] * per_head).ravel())
        return np.asarray(sums[ages - 1 :][:periods], dtype=float)

    equity = total(plan.savings) / prices - 1
    goods = total(plan.consumption) / (total(wages) + economy.dividend) - 1
    return bond_prices[:periods], equity, goods


def solve(
    economy: exchange.Economy, cohorts: ArrayLike, normal: float, lead: int, horizon: int
) -> Transition:
    """The equilibrium path when ``cohorts`` enter in turn, and all others have size ``normal``.

    The economy is in its steady state until, ``lead`` periods before the first of ``cohorts``,
    everyone learns the whole path. It is back there ``horizon`` periods after the last.
    """
    if min(lead, horizon) < 0:
        raise InputError(f"lead and horizon must not be negative; got {lead} and {horizon}")
    steady = exchange.solve(economy, [normal])
    before = lead + economy.ages - 1
    gaps = np.pad(exchange.cohort_sizes(cohorts) - normal, (before, horizon))
    log_prices = roots.follow(
        lambda x, share: _markets(economy, steady, normal + share * gaps, np.exp(x))[1],
        np.full(len(gaps) - economy.ages + 1, np.log(steady.equity_prices[0])),
        f"the transition with risk aversion {economy.risk_aversion:g}",
    )
    prices = np.exp(log_prices)
    bond_prices, equity, goods = _markets(economy, steady, normal + gaps, prices)
    residual = float(np.abs(np.r_[equity, goods]).max())
    roots.check_walras(residual, "the transition")
    return Transition(prices[lead:], bond_prices[lead:], float(steady.equity_prices[0]), residual)
