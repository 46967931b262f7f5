import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy import optimize

from agecurve.equity.certain import exchange, family, production
from agecurve.errors import ConvergenceError, InputError

PAPER = exchange.Economy(wages=(2, 3, 0), dividend=62, risk_aversion=4, discount=0.5)
COHORTS = (79, 52)
quick = settings(max_examples=25, deadline=None, derandomize=True)


def test_no_family_is_the_exchange_economy():
    solved = family.solve(PAPER, COHORTS, family.Family())
    assert_allclose(solved.consumption, exchange.solve(PAPER, COHORTS).consumption)


def test_large_cohort_maximises_equation_6_subject_to_7():
    beta, eta, pension = parameters = family.Family(0.3, 0.6, 0.5)
    solved = family.solve(PAPER, COHORTS, parameters)
    (q1, q2), (tax1, tax2) = solved.bond_prices, solved.taxes
    wealth = 2 * (1 - tax1) + q1 * (3 * (1 - tax2) + solved.bequests[1] * 52 / 79)
    wealth += q1 * q2 * pension

    def loss(x):
        young = x[0] / (1 + eta * 52 / 79)
        return young**-3 + 0.5 * x[1] ** -3 + 0.25 * (x[2] ** (1 - beta) * x[3] ** beta) ** -3

    budget = {"type": "eq", "fun": lambda x: x @ [1, q1, q1 * q2, q1 * q2] - wealth}
    best = optimize.minimize(loss, np.ones(4), constraints=budget, tol=1e-14)
    assert_allclose([*solved.consumption[0], solved.bequests[0]], best.x, rtol=1e-5)


@quick
@given(st.floats(0, 0.6), st.floats(0, 1), st.floats(0, 1))
def test_goods_clear_with_any_family(bequest_share, child_weight, pension):
    solved = family.solve(PAPER, COHORTS, family.Family(bequest_share, child_weight, pension))
    assert solved.residual < 1e-9


def test_without_adjustment_costs_the_firm_is_worth_its_next_capital():
    solved = production.solve(PAPER, COHORTS, production.Firm(4, 0.2, 0.2, 0))
    assert_allclose(solved.equity_prices, solved.capital[::-1])


@quick
@given(st.floats(0, 10), st.floats(0.2, 0.4), st.floats(0.1, 1))
def test_no_other_capital_raises_the_value_of_the_firm(cost, capital_share, depreciation):
    assume(depreciation <= 2.5 * capital_share)  # else the firm may be a bubble, and is refused
    solved = production.solve(PAPER, COHORTS, production.Firm(4, capital_share, depreciation, cost))
    now, chosen = solved.capital
    labour = 2 / 3 * 52 + 79

    def investment(new, old):
        return new - (1 - depreciation) * old + cost * (new - old) ** 2

    def loss(new):
        output = 4 * new**capital_share * labour ** (1 - capital_share)
        return investment(new, now) - solved.bond_prices[0] * (output - investment(now, new))

    best = optimize.minimize_scalar(loss, bounds=(1, 2000), options={"xatol": 1e-9})
    assert chosen == pytest.approx(best.x, rel=1e-5)
    assert solved.residual < 1e-9


def test_a_firm_that_is_a_bubble_is_refused():
    patient = exchange.Economy((2, 3, 0), 62, 4, 1.0)
    with pytest.raises(ConvergenceError, match="Firm"):
        production.solve(patient, COHORTS, production.Firm(4, 0.05, 0.9, 0))


def test_bad_input_is_named():
    with pytest.raises(InputError, match="of all wages"):
        family.solve(PAPER, COHORTS, family.Family(pension=5))
    with pytest.raises(InputError, match="bequest_share"):
        family.solve(PAPER, COHORTS, family.Family(bequest_share=1))
    with pytest.raises(InputError, match="0 < a < 1"):
        production.solve(PAPER, COHORTS, production.Firm(4, 1, 0.2, 0))
