import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from agecurve.data.bootstrap import six_month_par_yield, zero_yields


@given(st.floats(-1, 15), st.floats(-0.3, 0.3))
def test_zeros_come_back_from_the_par_yields_that_they_imply(level, slope):
    years = np.arange(1, 21) / 2
    zeros = level + slope * years
    discounts = np.exp(-zeros * years / 100)
    par = 200 * (1 - discounts) / discounts.cumsum()
    np.testing.assert_allclose(zero_yields(par), zeros, atol=1e-10)


def test_a_bill_agrees_with_the_treasury_investment_rate():
    assert abs(six_month_par_yield(np.array(5.0)) - 365 * 5 / (360 - 0.05 * 182)) < 1e-3
