import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from agecurve.data.rates import continuous_zeros, six_month_par_yield, zero_yields


@given(st.floats(-1, 15), st.floats(-0.3, 0.3))
def test_zeros_come_back_from_the_par_yields_that_they_imply(level, slope):
    years = np.arange(1, 21) / 2
    zeros = level + slope * years
    discounts = np.exp(-zeros * years / 100)
    par = 200 * (1 - discounts) / discounts.cumsum()
    np.testing.assert_allclose(zero_yields(par), zeros, atol=1e-10)


def test_a_bill_agrees_with_the_treasury_investment_rate():
    assert abs(six_month_par_yield(np.array(5.0)) - 365 * 5 / (360 - 0.05 * 182)) < 1e-3


@pytest.mark.parametrize(
    ("convention", "months", "price"),
    [
        ("continuous", 24, np.exp(-0.16)),
        ("yearly", 24, 1.08**-2),
        ("half_yearly", 24, 1.04**-4),
        ("par_yearly", 24, 1.08**-2),  # a flat par curve is a flat zero curve
        ("par_half_yearly", 24, 1.04**-4),
        ("par_half_yearly", 3, 1 / 1.02),
        ("discount", 3, (1 - 0.08 * 91 / 360) ** (365 / 364)),
    ],
)
def test_a_quote_of_eight_percent_prices_a_zero(convention, months, price):
    zero = continuous_zeros(pd.DataFrame({months: [8.0]}), convention).iloc[0, 0]
    assert np.exp(-zero * months / 1200) == pytest.approx(price, abs=1e-14)


def par_yield(zero, months, coupon_months):
    years = np.arange(months, 0, -coupon_months)[::-1] / 12
    discounts = np.exp(-zero(years) * years / 100)
    return 100 * (1 - discounts[-1]) / (np.diff(years, prepend=0) @ discounts)


@settings(max_examples=20, deadline=None)
@given(st.floats(-1, 15), st.floats(-3, 3), st.sampled_from([6, 12]))
def test_sparse_par_curves_with_holes_come_back_within_a_basis_point(level, slope, coupon_months):
    def zero(years):
        return level + slope * (1 - np.exp(-years / 4))

    months = np.array([3, 6, 9, 12, 24, 36, 60, 84, 120])
    par = pd.DataFrame([{m: par_yield(zero, m, coupon_months) for m in months}] * 3)
    par.loc[1, 120] = par.loc[2] = np.nan
    found = continuous_zeros(par, "par_yearly" if coupon_months == 12 else "par_half_yearly")
    np.testing.assert_allclose(found, np.where(par.isna(), np.nan, zero(months / 12)), atol=0.01)


def test_bills_keep_their_own_convention_and_anchor_the_bootstrap():
    found = continuous_zeros(pd.DataFrame({12: [8.0], 6: [4.0]}), "par_half_yearly", "continuous")
    assert found.loc[0, 6] == 4
    assert 0.04 * np.exp(-0.02) + 1.04 * np.exp(-found.loc[0, 12] / 100) == pytest.approx(1)
