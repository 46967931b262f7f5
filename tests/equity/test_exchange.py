import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy import optimize

from agecurve.equity.certain import calibration, exchange, immigration, lifecycle, roots, transition
from agecurve.errors import ConvergenceError, InputError

PAPER = exchange.Economy(wages=(2, 3, 0), dividend=62, risk_aversion=4, discount=0.5)
CYCLE = np.array([11.0, 10, 9, 10, 12, 14, 15, 16, 17, 17])
SHORT = calibration.shorten(PAPER, CYCLE.mean(), 0.19, 4)


def test_plan_agrees_with_a_general_optimiser():
    bonds, income = np.array([0.8, 1.1, 0.6, 1.0]), np.array([1.0, 3.0, 2.0, 0.0])
    prices = np.array([1, 0.8, 0.88, 0.528])
    best = optimize.minimize(
        lambda c: -lifecycle.utility(c, 0.9, 3),
        np.ones(4),
        constraints={"type": "eq", "fun": lambda c: prices @ (c - income)},
        tol=1e-14,
    )
    plan = lifecycle.plan(bonds, income, 0.9 ** np.arange(4), 3)
    assert_allclose(plan.consumption, best.x, rtol=1e-5)
    assert_allclose(plan.savings[[0, -1]], [1 - best.x[0], 0], atol=1e-5)


def test_two_ages_with_log_utility_have_a_closed_form():
    # The young save δ / (1 + δ) of their wage at any interest rate.
    cohorts = np.array([3.0, 5.0, 4.0])
    solved = exchange.solve(exchange.Economy((2, 0), 1, 1, 0.5), cohorts)
    assert_allclose(solved.equity_prices, cohorts * 2 / 3)


def test_equations_2_to_5_hold_as_printed():
    solved = exchange.solve(PAPER, [79, 52])
    (q1, q2), (odd, even) = solved.bond_prices, solved.consumption
    assert_allclose([odd @ [1, q1, q1 * q2], even @ [1, q2, q1 * q2]], [2 + 3 * q1, 2 + 3 * q2])
    assert_allclose(79 * odd[0] + 52 * even[1] + 79 * odd[2], 79 * 2 + 52 * 3 + 62)
    assert_allclose(solved.equity_prices / 62, (q1 * q2 + solved.bond_prices) / (1 - q1 * q2))
    assert_allclose(solved.equity_prices, [52, 120], atol=0.5)


@settings(max_examples=40, deadline=None, derandomize=True)
@given(
    cohorts=st.lists(st.floats(40, 100), min_size=1, max_size=7),
    risk_aversion=st.floats(0.5, 8),
    discount=st.floats(0.3, 1),
    years=st.sampled_from([2, 4, 10, 20]),
)
def test_any_cycle_clears_goods_and_meets_the_euler_equation(
    cohorts, risk_aversion, discount, years
):
    base = exchange.Economy((2, 3, 0), 62, risk_aversion, discount)
    economy = calibration.shorten(base, np.mean(cohorts), 0.19, years)
    solved = exchange.solve(economy, cohorts)
    assert solved.residual < 1e-9
    growth = solved.consumption[:, 1] / solved.consumption[:, 0]
    assert_allclose(economy.discount * growth**-risk_aversion, solved.bond_prices)


def test_wage_profile_gives_the_dividend_of_the_paper():
    assert SHORT.dividend == pytest.approx(12.74, abs=0.005)
    assert_allclose(np.array(SHORT.wages)[[0, 7, 8, 10]], [0.4, 0.6, 0.6, 0])
    assert calibration.wage_profile(2, 3, 5).sum() == pytest.approx(sum(SHORT.wages))


def test_birth_cycle_keeps_the_shape_and_meets_the_totals():
    births = pd.Series(np.arange(1.0, 41), index=range(1925, 1965))
    cycle = calibration.birth_cycle(births, 1925, (52, 79), 10)
    assert_allclose(cycle, [52 * 55 / 210, 52 * 155 / 210, 79 * 255 / 610, 79 * 355 / 610])
    with pytest.raises(InputError, match="1965 is missing"):
        calibration.birth_cycle(births, 1926, (52, 79), 10)


def test_my_ratio_of_the_three_period_economy():
    assert_allclose(calibration.model_my_ratio(np.array([79.0, 52]), 3), [52 / 79, 79 / 52])


def test_immigration_follows_the_sums_of_appendix_a():
    first = immigration.corrected_cohorts([52, 79], [2.4, 4.6, 8.8], [0.25, 0.5, 0.2], 1925).iloc[0]
    assert first["young"] == pytest.approx(79 + 0.25 * 4.6 + 0.5 * 8.8)
    assert first["middle"] == pytest.approx(52 + 0.25 * 2.4 + 0.5 * 4.6 + 0.2 * 8.8)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: exchange.solve(PAPER, [79, 0]), "cohorts"),
        (lambda: exchange.Economy((2, -3, 0), 62, 4, 0.5), "wages"),
        (lambda: exchange.Economy((2, 3, 0), 0, 4, 0.5), "dividend"),
        (lambda: calibration.wage_profile(2, 3, 3), "does not divide"),
        (lambda: immigration.corrected_cohorts([1, 2], [1, 2], [0.2] * 3, 0), "one period more"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_no_equilibrium_raises():
    with pytest.raises(ConvergenceError, match="of a toy: the largest residual"):
        roots.follow(lambda x, share: x**2 + 2 * share - 1, np.ones(1), "a toy")
    with pytest.raises(ConvergenceError, match="no steady state"):
        exchange.solve(exchange.Economy((0, 1), 1, 2, 0.5), [1])  # nobody ever saves


def test_transition_with_constant_cohorts_stays_at_the_steady_state():
    path = transition.solve(SHORT, np.full(12, 13.1), 13.1, lead=10, horizon=10)
    assert_allclose(path.equity_prices, exchange.steady_price(SHORT, 13.1), rtol=1e-12)


def test_transition_with_cyclical_cohorts_joins_the_stationary_cycle():
    path = transition.solve(SHORT, np.tile(CYCLE, 20), CYCLE.mean(), lead=10, horizon=30)
    cycle = exchange.solve(SHORT, CYCLE)
    assert_allclose(path.equity_prices[80:90], cycle.equity_prices, rtol=1e-7)
    assert_allclose(path.bond_prices[80:90], cycle.bond_prices, rtol=1e-7)


@settings(max_examples=10, deadline=None, derandomize=True)
@given(st.lists(st.floats(9, 17), min_size=1, max_size=30))
def test_transition_clears_markets_and_does_not_depend_on_its_ends(cohorts):
    path = transition.solve(SHORT, cohorts, 13.1, lead=60, horizon=60)
    longer = transition.solve(SHORT, cohorts, 13.1, lead=120, horizon=120)
    assert path.residual < 1e-9
    kept = len(cohorts)
    assert_allclose(path.equity_prices[:kept], longer.equity_prices[:kept], rtol=1e-8)


def test_transition_with_two_ages_and_log_utility_has_a_closed_form():
    path = transition.solve(exchange.Economy((2, 0), 1, 1, 0.5), [3, 6], 4.5, lead=0, horizon=1)
    assert_allclose(path.equity_prices, [2, 4, 3])
