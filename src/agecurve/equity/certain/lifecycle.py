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
    """Maximise Σ ω_i u(c_i) subject to Σ Q_i (c_i - y_i) = 0: equations (1), (2) and (16).

    ``bond_prices[cohort, i]`` is what a unit of goods at age i + 1 costs at age i, and Q is its
    running product. With u(c) = c^(1-α) / (1-α), consumption is proportional to (ω / Q)^(1/α).
    An age with zero weight and income is one that the agent has already lived.
    """
    present_value = np.cumprod(bond_prices, axis=-1) / bond_prices
    profile = (weights / present_value) ** (1 / risk_aversion)
    wealth = (present_value * income).sum(axis=-1, keepdims=True)
    consumption = profile * wealth / (present_value * profile).sum(axis=-1, keepdims=True)
    savings = np.cumsum(present_value * (income - consumption), axis=-1) / present_value
    return LifePlan(consumption, savings)


def utility(consumption: Array, discount: float, risk_aversion: float) -> Array:
    """Lifetime utility (1) of each row of ``consumption``; logarithmic at α = 1."""
    power = 1 - risk_aversion
    flow = np.log(consumption) if power == 0 else consumption**power / power
    return flow @ discount ** np.arange(consumption.shape[-1])


def over_life(by_pyramid: Array, ages: int) -> Array:
    """What a cohort meets at each age, when the pyramids repeat: (pyramid,) to (cohort, age)."""
    cycle = len(by_pyramid)
    return by_pyramid[(np.arange(cycle)[:, None] + np.arange(ages)) % cycle]


def by_pyramid(by_cohort: Array) -> Array:
    """The cross-section of each repeating pyramid: (cohort, age) to (pyramid, age)."""
    cycle, ages = by_cohort.shape
    age = np.arange(ages)
    return by_cohort[(np.arange(cycle)[:, None] - age) % cycle, age]


def aggregate(cohorts: Array, per_head: Array) -> Array:
    """Σ_i Δ_k^i x_i for each pyramid k, from x by (cohort, age)."""
    return by_pyramid(cohorts[:, None] * per_head).sum(axis=1)


def no_arbitrage(equity_prices: Array, dividends: Array | float) -> Array:
    """Bond prices q_k = q^e_k / (D + q^e)_(k+1) on a cycle: equations (5) and (11)."""
    return equity_prices / np.roll(dividends + equity_prices, -1)


def annual_rate(bond_prices: Array, years: float) -> Array:
    """The yield, in percent a year, of a bond that matures in ``years``."""
    return 100 * (bond_prices ** (-1 / years) - 1)


def price_dividend(equity_prices: Array, dividends: Array | float, years: float) -> Array:
    """Price over a year's dividend, where ``dividends`` are paid every ``years``."""
    return equity_prices * years / dividends


def price_earnings(equity_prices: Array, dividends: Array | float, years: float) -> Array:
    """The paper's PE ratio: half the price-dividend ratio."""
    return PAYOUT_RATIO * price_dividend(equity_prices, dividends, years)
