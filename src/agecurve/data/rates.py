"""Continuously compounded zeros from rates as they are quoted. All rates are percent a year.

Curves are data frames with one column for each maturity in months; NaN is a missing quote.
"""

from collections.abc import Sequence
from typing import Literal

import numpy as np
import pandas as pd

from agecurve.common.arrays import Array

Convention = Literal[
    "continuous", "yearly", "half_yearly", "discount", "par_yearly", "par_half_yearly"
]
COMPOUNDING_MONTHS = {"yearly": 12, "half_yearly": 6}
COUPON_MONTHS = {"par_yearly": 12, "par_half_yearly": 6}


def continuous_zeros(
    curves: pd.DataFrame, convention: Convention, bills: Convention | None = None
) -> pd.DataFrame:
    """Zeros at the quoted maturities. `bills` is the convention under a year, where it differs."""
    curves = curves.sort_index(axis=1)
    if bills in (None, convention):
        return _converted(curves, convention)
    is_bill = curves.columns < 12
    short, long = _converted(curves.loc[:, is_bill], bills or convention), curves.loc[:, ~is_bill]
    quotes = long
    if convention in COUPON_MONTHS:  # a bill is a par bond with one payment, and so anchors them
        single = short.loc[:, short.columns <= COUPON_MONTHS[convention]]
        years = single.columns.to_numpy(float) / 12
        quotes = (100 * np.expm1(single * years / 100) / years).join(long)
    return short.join(_converted(quotes, convention)[long.columns])


def six_month_par_yield(discount_rate: Array) -> Array:
    """A 26-week bill's discount rate (360 days a year) as a semiannual yield (365 days)."""
    return 200 * (_bill_price(discount_rate, 182) ** (-365 / 364) - 1)


def zero_yields(par_yields: Array, years: Array | None = None) -> Array:
    """Zeros from the par yields of bonds that end on successive coupon dates (the last axis).

    The dates are `years`, by default 0.5, 1, 1.5, ... A par bond with the yearly coupon c, paid
    for periods of length a_i, is worth one: c (a_1 d_1 + ... + a_n d_n) + d_n = 1.
    """
    coupons = np.moveaxis(par_yields, -1, 0) / 100
    years = np.arange(1, len(coupons) + 1) / 2 if years is None else years
    discounts, annuity = np.empty_like(coupons), 0.0
    for n, period in enumerate(np.diff(years, prepend=0)):
        discounts[n] = (1 - coupons[n] * annuity) / (1 + coupons[n] * period)
        annuity = annuity + period * discounts[n]
    return -100 * np.log(np.moveaxis(discounts, 0, -1)) / years


def at_maturities(curves: pd.DataFrame, months: Sequence[int]) -> pd.DataFrame:
    """Interpolate whole curves by monotone cubics, as straight lines would cut their concave bend.

    Beyond the quotes a curve is flat.
    """
    from scipy.interpolate import PchipInterpolator

    if len(curves.columns) == 1:
        rows = np.repeat(curves.to_numpy(), len(months), axis=1)
    else:
        within = np.clip(months, curves.columns[0], curves.columns[-1])
        rows = PchipInterpolator(curves.columns, curves.to_numpy(), axis=1)(within)
    return pd.DataFrame(rows, index=curves.index, columns=months)


def _converted(curves: pd.DataFrame, convention: Convention) -> pd.DataFrame:
    if convention in COUPON_MONTHS:
        return _bootstrapped(curves, COUPON_MONTHS[convention])
    if convention in COMPOUNDING_MONTHS:
        percent = 1200 / COMPOUNDING_MONTHS[convention]
        return percent * np.log1p(curves / percent)
    if convention == "discount":  # bills run for 4, 13, 26 or 52 weeks
        days = 7 * np.floor(curves.columns.to_numpy(float) * 52 / 12)
        return -100 * np.log(_bill_price(curves, days)) * 365 / days
    return curves


def _bill_price(discount_rate: Array, days: Array | int) -> Array:
    return 1 - discount_rate / 100 * days / 360


def _bootstrapped(par: pd.DataFrame, coupon_months: int) -> pd.DataFrame:
    """Each curve from the maturities that it quotes. An odd maturity has a short first period."""
    zeros = np.full(par.shape, np.nan)
    patterns, pattern_of_row = np.unique(par.notna().to_numpy(), axis=0, return_inverse=True)
    for index, is_quoted in enumerate(patterns):
        rows, quoted = pattern_of_row == index, par.columns[is_quoted]
        for first in np.unique((quoted - 1) % coupon_months + 1):
            dates = list(range(first, quoted[-1] + 1, coupon_months))
            filled = at_maturities(par.loc[rows, quoted], dates).to_numpy()
            found = zero_yields(filled, np.array(dates) / 12)[:, np.isin(dates, quoted)]
            zeros[np.ix_(rows, is_quoted & par.columns.isin(dates))] = found
    return pd.DataFrame(zeros, par.index, par.columns)
