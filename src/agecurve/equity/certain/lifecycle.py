"""The household of every economy without shocks: a life-cycle plan at known prices."""

from typing import NamedTuple

import numpy as np

from agecurve.common.arrays import Array

STAGE_YEARS = 20  # youth, middle age and retirement each last this long
PAYOUT_RATIO = 0.5  # the paper's rule of thumb: PE = PD / 2


class LifePlan(NamedTuple):
    """Consumption and end-of-period assets of one agent, by (cohort, age)."""

    consumption: Array
    savings: Array


def plan(bond_prices: Array, income: Array, weights: Array, risk_aversion: float) -> LifePlan:
    """Maximise Σ ω_i u(c_i), utility (1), subject to Σ Q_i (c_i - y_i) = 0, budgets (2), (3), (16).

    Q_i is the price at the first age of a unit of goods at age i. With u(c) = c^(1-α) / (1-α),
    consumption is proportional to (ω_i / Q_i)^(1/α). An age with zero weight and income is one that
    the agent has already lived.

    Args:
        bond_prices: q by (cohort, age): what a unit of goods at the next age costs at this one.
            Q is its running product.
        income: y by age, or by (cohort, age), in goods a period.
        weights: ω, likewise; δ^(i-1) in the plain economy.
        risk_aversion: α.

    Returns:
        Consumption and end-of-period assets of one agent, in goods.
    """
    present_value = np.cumprod(bond_prices, axis=-1) / bond_prices
    profile = (weights / present_value) ** (1 / risk_aversion)
    wealth = (present_value * income).sum(axis=-1, keepdims=True)
    consumption = profile * wealth / (present_value * profile).sum(axis=-1, keepdims=True)
    savings = np.cumsum(present_value * (income - consumption), axis=-1) / present_value
    return LifePlan(consumption, savings)


def utility(consumption: Array, discount: float, risk_aversion: float) -> Array:
    """Lifetime utility (1) of each cohort: Σ_i δ^(i-1) c_i^(1-α) / (1-α), with log c_i at α = 1.

    Args:
        consumption: c by (cohort, age), in goods a period.
        discount: δ, for one period.
        risk_aversion: α.
    """
    power = 1 - risk_aversion
    flow = np.log(consumption) if power == 0 else consumption**power / power
    return flow @ discount ** np.arange(consumption.shape[-1])


def over_life(by_pyramid: Array, ages: int) -> Array:
    """What each cohort meets at each age when the pyramids repeat: x[k, i] = x[(k + i) mod K].

    Args:
        by_pyramid: One number for each of the K pyramids, such as a price.
        ages: The number of periods in a life.
    """
    cycle = len(by_pyramid)
    return by_pyramid[(np.arange(cycle)[:, None] + np.arange(ages)) % cycle]


def by_pyramid(by_cohort: Array) -> Array:
    """The cross-section of each of K repeating pyramids: x[k, i] = by_cohort[(k - i) mod K, i].

    Args:
        by_cohort: Any quantity by (cohort, age). Cohort k starts work in pyramid k.
    """
    cycle, ages = by_cohort.shape
    age = np.arange(ages)
    return by_cohort[(np.arange(cycle)[:, None] - age) % cycle, age]


def aggregate(cohorts: Array, per_head: Array) -> Array:
    """The total Σ_i Δ_k^i x_i of each pyramid k, as in the market conditions (4), (14) and (15).

    Args:
        cohorts: The sizes of the entering cohorts, which give Δ_k^i, the number of age i.
        per_head: x by age, or by (cohort, age).
    """
    return by_pyramid(cohorts[:, None] * per_head).sum(axis=1)


def no_arbitrage(equity_prices: Array, dividends: Array | float) -> Array:
    """The bond prices at which bond and equity earn the same: q_k = q^e_k / (D + q^e)_(k+1).

    This is equation (11) with q = 1 / (1 + r). Solved for q^e on a cycle of two, it gives (5).

    Args:
        equity_prices: q^e by pyramid, in goods. The first pyramid follows the last.
        dividends: D, in goods a period: one number, or one for each pyramid.
    """
    return equity_prices / np.roll(dividends + equity_prices, -1)


def annual_rate(bond_prices: Array, years: float) -> Array:
    """The yield 100 (q^(-1 / years) - 1), in percent a year, compounded yearly.

    Args:
        bond_prices: q, the price of one unit of goods at maturity.
        years: The time to maturity.
    """
    return 100 * (bond_prices ** (-1 / years) - 1)


def price_dividend(equity_prices: Array, dividends: Array | float, years: float) -> Array:
    """The price over one year's dividend: PD = q^e / (D / years).

    Args:
        equity_prices: q^e, in goods.
        dividends: D, in goods a period.
        years: The length of a period.
    """
    return equity_prices * years / dividends


def price_earnings(equity_prices: Array, dividends: Array | float, years: float) -> Array:
    """The price over one year's earnings: PE = PD / 2 = q^e / (2 D / years).

    This is the rule of thumb of section 2, that firms pay out half of their earnings.

    Args:
        equity_prices: q^e, in goods, of any shape.
        dividends: D, in goods a period: one number, or one for each price.
        years: The length of a period.
    """
    return PAYOUT_RATIO * price_dividend(equity_prices, dividends, years)
