"""A closed fund's balance sheet through the years, from expected payments and markets.

Amounts are nominal, ratios are fractions, and arrays are (year, scenario).
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from agecurve.common.arrays import Array
from agecurve.pensions.schemes import policy
from agecurve.pensions.schemes.society import Economy


@dataclass(frozen=True)
class Terms:
    """A fund's rules."""

    pension_age: int
    equity: float  # share of the assets in stocks
    hedge: float  # share of the liability's rate risk that is hedged
    indexation: Sequence[float] | None  # funding ratios at which it starts, and is full
    horizon: int  # years
    funding_ratio: float | None = None  # at the start; or else
    assets: float | None = None


class Promises(NamedTuple):
    """On each 1 January, for pensions that are never indexed."""

    due: Array  # that day
    liability: Array  # the value of all expected payments, that day's included
    matching: Array  # the value then of the bonds that paid last year's expected payments


class Paths(NamedTuple):
    """On each 1 January, before that day's payment."""

    funding_ratio: Array  # before that day's indexation, which it decides
    purchasing_power: Array  # of a pension after it, over that of the first year


def promises(expected: Sequence[Array], economy: Economy) -> Promises:
    """The liability L_t = Σ_τ C_t(τ) P_t(τ), with the payment due and the matching bonds' value.

    The payment due is C_t(0). The matching bonds are worth Σ_τ C_{t-1}(τ + 1) P_t(τ), and 0 in the
    first year.

    Args:
        expected: For each year t, the nominal payments C_t then expected τ years ahead, as
            (τ, scenario). Each year has one τ fewer than the year before.
        economy: Its `bond_prices` are P_t(τ), the price of a nominal 1 paid τ years later.

    Returns:
        Arrays (year, scenario), in the unit of the payments.
    """
    due, liability, matching = np.zeros((3, len(expected), economy.cash.shape[1]))
    for t, payments in enumerate(expected):
        prices = economy.bond_prices(t, len(payments))
        due[t], liability[t] = payments[0], (payments * prices).sum(axis=0)
        if t:
            matching[t] = (expected[t - 1][1:] * prices).sum(axis=0)
    return Promises(due, liability, matching)


def project(owed: Promises, economy: Economy, terms: Terms, assets: float) -> Paths:
    """Index, pay, and invest the rest A for a year.

    `equity` · A is in stocks. `hedge` times the remaining liability is in the zero-coupon bonds
    that match its payments. What is left is in cash, or borrowed at its rate, as with swaps.
    There are no contributions and no cuts; a fund that runs out has a funding ratio of 0 for good.
    """
    inflation = economy.inflation[: len(owed.due)]
    rises = policy.price_rises(inflation)
    ratio, indexed = np.empty((2, *inflation.shape))
    index, held = np.ones(inflation.shape[1]), np.full(inflation.shape[1], assets)
    for t, (due, liability) in enumerate(zip(owed.due, owed.liability, strict=True)):
        ratio[t] = held / (index * liability)
        if terms.indexation is not None:
            index = index * policy.indexation(ratio[t], rises[t], terms.indexation)
        indexed[t] = index
        if t + 1 < len(ratio):
            cash, stocks = (np.exp(x[t] + inflation[t]) for x in (economy.cash, economy.stocks))
            left = held - index * due
            hedged = terms.hedge * index * (owed.matching[t + 1] - (liability - due) * cash)
            grown = left * (cash + terms.equity * (stocks - cash)) + hedged
            held = np.where(left > 0, np.maximum(grown, 0), 0.0)
    return Paths(ratio, indexed * np.exp(inflation - inflation.cumsum(axis=0)))
