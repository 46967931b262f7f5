from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import optimize

from agecurve.equity.certain import exchange
from agecurve.equity.markov import conditions, solver
from agecurve.equity.markov.accuracy import accuracy, histories
from agecurve.equity.markov.cohort import live
from agecurve.equity.markov.economy import RESTRICTED, Economy
from agecurve.equity.markov.moments import moments
from agecurve.equity.markov.newton import successors
from agecurve.equity.markov.solver import solve
from agecurve.errors import ConvergenceError, InputError

solved = cache(solve)
A, B, C = (
    Economy(),
    Economy(case="B", restricted_share=0.5),
    Economy(case="C", restricted_share=0.9),
)
CALM = {"young_wages": (2,) * 4, "middle_wages": (3,) * 4, "dividends": (62,) * 4}
# The constraint starts to bind within the range of wealth that one pyramid and shock can bring.
KINKED = Economy(small=79, risk_aversion=2, case="C", restricted_share=0.5)


@pytest.mark.parametrize("economy", [A, B, C, KINKED])
def test_errors_off_the_grid_are_small(economy):
    errors = accuracy(solved(economy), paths=200, periods=6)
    assert max(errors) < 1e-6
    assert errors.walras < 1e-13


@pytest.mark.parametrize("economy", [A, B, C])
@pytest.mark.parametrize("column", [0, 1, 2, 3, 4, 5])
def test_the_accuracy_check_sees_a_wrong_policy(economy, column):
    policy = solved(economy).policy.copy()
    policy[:, column] += 1e-3
    errors = accuracy(replace(solved(economy), policy=policy), paths=20, periods=2)
    with pytest.raises(ConvergenceError, match="residual along simulated histories"):
        errors.require(1e-6)
    assert errors.walras < 1e-13  # it follows from the budgets alone


def test_the_accuracy_check_sees_a_constraint_that_should_be_slack():
    policy = solved(C).policy.copy()
    policy[:, conditions.TARGETS.start + 2] = -1
    assert accuracy(replace(solved(C), policy=policy), paths=20, periods=2).complementarity > 0.01


@pytest.mark.parametrize("risk_aversion", [1, 2.5, 4, 6])
@pytest.mark.parametrize("restriction", [{}, {"case": "B", "restricted_share": 0.5}])
def test_without_shocks_it_is_the_certain_economy(risk_aversion, restriction):
    found = moments(solve(Economy(risk_aversion=risk_aversion, **CALM, **restriction)))
    certain = exchange.solve(exchange.Economy((2, 3, 0), 62, risk_aversion, 0.5), [79, 52])
    np.testing.assert_allclose(found.states["price"], certain.equity_prices.repeat(4), rtol=1e-7)
    rates = 100 * (certain.bond_prices ** (-1 / 20) - 1)
    np.testing.assert_allclose(found.pyramids["rate"], rates, atol=1e-6)
    np.testing.assert_allclose(found.states[["premium", "price_sd"]], 0, atol=1e-5)


def test_log_utility_with_the_young_shut_out_has_a_closed_form():
    """Young who would all borrow hold nothing, so equity is worth δ/(1+δ) of middle-aged wages."""
    economy = Economy(risk_aversion=1, young_wages=(0.3,) * 4, case="C", restricted_share=1 - 1e-6)
    expected = np.outer([52, 79], economy.middle_wages).ravel() / 3
    np.testing.assert_allclose(moments(solve(economy)).states["price"], expected, rtol=1e-4)


@pytest.mark.parametrize("case", ["B", "C"])
def test_with_nobody_restricted_every_case_is_case_a(case):
    found = moments(solve(Economy(case=case))).states
    np.testing.assert_allclose(found, moments(solved(A)).states, rtol=1e-6)


def test_prices_scale_with_endowments_and_population():
    wages = {name: tuple(1000 * np.array(getattr(C, name))) for name in CALM if "wages" in name}
    scaled = replace(C, large=0.79, small=0.52, dividends=(740, 500, 740, 500), **wages)
    found, base = moments(solve(scaled)).states, moments(solved(C)).states
    np.testing.assert_allclose(found["price"], 10 * base["price"], rtol=1e-7)
    np.testing.assert_allclose(found["premium"], base["premium"], rtol=1e-6)


@pytest.mark.parametrize("economy", [B, C, KINKED])
def test_an_optimiser_finds_no_better_life_for_the_restricted(economy):
    """All ten holdings of a life, chosen at the equilibrium's prices with no Euler equation."""
    equilibrium, p = solved(economy), np.array(economy.probabilities)
    centres = (equilibrium.grid.low + equilibrium.grid.high) / 2
    life = live(equilibrium, np.arange(8), centres)
    no_equity = [(None, None), (0, 0)]
    bounds = no_equity * 5 if economy.case == "B" else [(0, None)] * 2 + [(None, None)] * 8

    def loss(holdings, start):
        young, middle = holdings[:2], holdings[2:].reshape(4, 2)
        stream = (
            economy.young_wages[start % 4] - young.sum(),
            economy.middle_wages + life.young_returns[start] @ young - middle.sum(1),
            np.einsum("sta,sa->st", life.middle_returns[start], middle),
        )
        u = [np.maximum(c, 1e-3) ** (1 - economy.risk_aversion) for c in stream]
        return np.log(u[0] + economy.discount * p @ u[1] + economy.discount**2 * p @ u[2] @ p)

    for start in (0, 3, 4, 7):
        guess = np.array([0, 0] + [1.0, 0] * 4)
        best = optimize.minimize(
            loss, guess, args=(start,), method="SLSQP", bounds=bounds, tol=1e-14
        )
        ours = np.append(
            life.young_holdings[start, RESTRICTED], life.middle_holdings[start, :, RESTRICTED]
        )
        assert loss(ours, start) <= best.fun + 1e-10
        np.testing.assert_allclose(ours, best.x, atol=2e-3)


def test_a_constraint_can_bind_at_some_wealth_and_not_at_other():
    equilibrium = solved(KINKED)
    exogenous, state = equilibrium.grid.nodes
    holdings = live(equilibrium, exogenous, state).young_holdings[:, RESTRICTED]
    assert holdings.min() == 0
    binds = [holdings[exogenous == box] == 0 for box in range(8)]
    assert any((box.any(axis=0) & ~box.all(axis=0)).any() for box in binds)
    assert len(equilibrium.grid.edges) > 9


@pytest.mark.parametrize("economy", [B, KINKED])
def test_stationary_moments_agree_with_a_simulation(economy):
    exact = moments(solved(economy))
    for exogenous, life in histories(solved(economy), paths=6000, periods=2, seed=1):
        pyramid = exogenous[0] // 4
        for box in np.unique(exogenous):
            prices, row = life.prices[exogenous == box, 1], exact.states.iloc[box]
            error = row["price_sd"] / len(prices) ** 0.5
            assert prices.mean() == pytest.approx(row["price"], abs=4 * error)
            assert prices.std() == pytest.approx(row["price_sd"], abs=4 * error)
        later = np.random.default_rng(2).choice(4, (2, 6000), p=economy.probabilities)
        retired = life.retired_consumption[np.arange(6000), *later, RESTRICTED]
        row = exact.ages.set_index(["pyramid", "age", "type"]).loc[
            pyramid + 1, "retired", "restricted"
        ]
        error = row["consumption_sd"] / 6000**0.5
        assert retired.mean() == pytest.approx(row["consumption"], abs=4 * error)
        assert retired.std() == pytest.approx(row["consumption_sd"], abs=4 * error)


@pytest.mark.parametrize("economy", [A, B, C])
def test_mean_holdings_and_consumption_add_up(economy):
    found = moments(solved(economy))
    ages = found.ages.set_index("pyramid")
    totals = ages[["consumption", "equity", "bond"]].mul(ages["number"], axis=0)
    output = np.array([79 * 2 + 52 * 3, 52 * 2 + 79 * 3]) + 62
    expected = np.column_stack([output, found.pyramids["price"], [0, 0]])
    np.testing.assert_allclose(totals.groupby("pyramid").sum(), expected, atol=1e-5)


@pytest.mark.parametrize("risk_aversion", [1, 4])
def test_utility_without_shocks_is_that_of_the_certain_stream(risk_aversion):
    found = moments(solve(Economy(risk_aversion=risk_aversion, **CALM))).cohorts
    certain = exchange.solve(exchange.Economy((2, 3, 0), 62, risk_aversion, 0.5), [79, 52])
    u = np.log if risk_aversion == 1 else lambda c: c**-3 / -3
    np.testing.assert_allclose(found["utility"], u(certain.consumption) @ [1, 0.5, 0.25], 1e-6)
    np.testing.assert_allclose(1.75 * u(found["equivalent"]), found["utility"])


@settings(max_examples=30, deadline=None)
@given(
    risk_aversion=st.floats(1, 6),
    ratio=st.floats(1, 1.6),
    case=st.sampled_from("BC"),
    share=st.floats(0, 0.9),
    discount=st.floats(0.3, 0.9),
    dividends=st.tuples(*[st.floats(40, 100)] * 4),
)
def test_any_economy_in_the_documented_range_solves(
    risk_aversion, ratio, case, share, discount, dividends
):
    economy = Economy(
        79,
        79 / ratio,
        risk_aversion,
        discount,
        dividends=dividends,
        case=case,
        restricted_share=share,
    )
    assert max(accuracy(solve(economy), paths=50, periods=4)) < 1e-6


def test_an_economy_beyond_one_whose_equity_is_riskless_is_reached_another_way():
    """Dividends are low when wages, and so prices, are high."""
    economy = Economy(risk_aversion=1.5, dividends=(50, 50, 74, 74))
    assert max(accuracy(solve(economy), paths=50, periods=4)) < 1e-6


@pytest.mark.parametrize("economy", [A, B, C])
def test_quick_derivatives_agree_with_exact_ones(economy):
    equilibrium = solved(economy)
    policy, grid = equilibrium.policy, equilibrium.grid
    quick, exact = (conditions.primitives(economy, careful=careful) for careful in (False, True))
    ahead = grid.interpolate(policy[:, exact.anticipated], *successors(grid.nodes[0], policy))
    quick, exact = (
        conditions.evaluate(policy, ahead.reshape(len(policy), -1), *grid.nodes, p, True)
        for p in (quick, exact)
    )
    assert np.abs(exact[..., 0]).max() < 1e-8
    np.testing.assert_allclose(quick, exact, rtol=1e-5, atol=1e-6)


@pytest.mark.parametrize("risk", [1e-5, 1e-3, 0.11])
def test_an_economy_with_little_risk_solves(risk):
    shocks = risk * np.array([1, 1, -1, -1])
    wages = {"young_wages": tuple(2 + shocks), "middle_wages": tuple(3 + shocks)}
    economy = replace(C, risk_aversion=6, dividends=(62,) * 4, **wages)
    assert max(accuracy(solve(economy), paths=50, periods=4)) < 1e-6


def test_a_fold_at_a_wealth_that_is_never_reached_does_not_stop_the_solver():
    wages = {"young_wages": (1.62, 2.54, 1.74, 1.97), "middle_wages": (2.48, 3.8, 2.46, 3.54)}
    economy = Economy(79, 42, 7.7, 0.24, dividends=(94, 114, 105, 186), **wages)
    assert max(accuracy(solve(economy), paths=50, periods=4)) < 1e-6


def test_a_failure_states_its_residual_and_the_economy_reached(monkeypatch):
    monkeypatch.setattr(solver, "ATTEMPTS", solver.ATTEMPTS[:1])
    with pytest.raises(ConvergenceError, match=r"residual .*\d\.\de[-+]\d\d.* prices swing"):
        solve(Economy(risk_aversion=60))


@pytest.mark.parametrize(
    "keys",
    [
        {"small": 0},
        {"discount": np.nan},
        {"dividends": (1, 2, 3)},
        {"probabilities": (0.5,) * 4},
        {"case": "D"},
        {"restricted_share": 0.5},
        {"restricted_share": 1, "case": "B"},
    ],
)
def test_a_bad_economy_is_refused_by_key(keys):
    with pytest.raises(InputError, match=next(iter(keys))):
        Economy(**keys)
