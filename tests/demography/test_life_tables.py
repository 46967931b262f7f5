import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from scipy.integrate import quad
from scipy.special import expit, logit
from scipy.stats import linregress

from agecurve.demography import life_tables as lt

schedules = arrays(float, st.integers(2, 40), elements=st.floats(1e-6, 1.0))


@given(st.floats(1e-4, 2.0))
def test_a_constant_rate_gives_the_exponential_mean(rate):
    assert lt.life_expectancy(np.full(30, rate)) == pytest.approx(1 / rate)


def test_life_expectancy_is_the_integral_of_survival():
    rates = 1e-3 * np.exp(0.3 * np.arange(20))

    def alive(age):
        return np.exp(-rates @ np.clip(age - np.arange(20), 0, [*[1] * 19, np.inf]))

    def left(age):
        return quad(alive, age, 200, points=range(age + 1, 20), limit=200)[0] / alive(age)

    table = lt.life_table(rates)
    assert [table.expectancy(), table.expectancy(7)] == pytest.approx([left(0), left(7)])


@given(schedules)
def test_higher_mortality_shortens_life(rates):
    assert 0 < lt.life_expectancy(1.1 * rates) < lt.life_expectancy(rates)


def test_an_annuity_at_constant_rates_is_a_geometric_series():
    ratio = np.exp(-0.05 - 0.03)
    value = lt.annuity_value(lt.life_table(np.full(40, 0.05)), np.exp(-0.03 * np.arange(40)))
    assert value == pytest.approx((1 - ratio**40) / (1 - ratio))


def test_kannisto_is_least_squares_on_logits():
    ages, rng = np.arange(80, 96), np.random.default_rng(0)
    rates = expit(0.12 * ages - 12.5 + 0.05 * rng.standard_normal((3, 16)))
    line = lt.fit_kannisto(rates, ages)
    for row, logits in enumerate(logit(rates)):
        fit = linregress(ages, logits)
        errors = logits - fit.intercept - fit.slope * ages
        expected = [fit.slope, fit.intercept, errors.std(ddof=2)]
        assert [part[row] for part in line] == pytest.approx(expected)
    noisy = lt.kannisto_rates(line, np.array([110]), noise=2.0)[:, 0]
    assert logit(noisy) == pytest.approx(110 * line.slope + line.intercept + 2 * line.residual_sd)


def test_kannisto_takes_rates_of_one_or_more():
    line = lt.fit_kannisto(np.array([0.5, 0.8, 1.0, 1.3]), np.arange(92, 96))
    assert 0.9 < lt.kannisto_rates(line, np.array([96]))[0] < 1
