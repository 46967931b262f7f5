"""Zero-coupon yields from Treasury bill and par bond quotes. All rates are percent a year."""

import numpy as np

from agecurve.common.arrays import Array


def six_month_par_yield(discount_rate: Array) -> Array:
    """A 26-week bill's discount rate (360 days a year) as a semiannual yield (365 days)."""
    price = 1 - discount_rate / 100 * 182 / 360
    return 200 * (price ** (-365 / 364) - 1)


def zero_yields(par_yields: Array) -> Array:
    """Continuously compounded zeros from par yields at 0.5, 1, 1.5, ... years (the last axis).

    A par bond with coupon c a half year is worth one: c (d_1 + ... + d_n) + d_n = 1.
    """
    coupons = np.moveaxis(par_yields, -1, 0) / 200
    discounts = np.empty_like(coupons)
    for n, coupon in enumerate(coupons):
        discounts[n] = (1 - coupon * discounts[:n].sum(axis=0)) / (1 + coupon)
    years = np.arange(1, len(coupons) + 1) / 2
    return -100 * np.log(np.moveaxis(discounts, 0, -1)) / years
