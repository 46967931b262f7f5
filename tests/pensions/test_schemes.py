from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq
from support.pensions import model
from support.worlds import AGE, AGES, BORN, HAZARD, SURVIVORS, YEARS, G, N, R, rough, steady, world

from agecurve.api import compare_schemes
from agecurve.config.schemes import Schemes
from agecurve.errors import ConvergenceError, InputError
from agecurve.pensions.findings.schemes import scheme_numbers
from agecurve.pensions.scenarios.simulation import simulate
from agecurve.pensions.schemes import draws, measures
from agecurve.pensions.schemes.contracts import Blend
from agecurve.pensions.schemes.design import Design
from agecurve.pensions.schemes.outcomes import measure, outcomes
from agecurve.pensions.schemes.risks import single_risk_deviations
from agecurve.pensions.schemes.society import Ages, society
from agecurve.pensions.schemes.summary import summarise

DB = {"kind": "defined_benefit"}
PLAN = Blend(0.2, 0.0, None, 0.5, 0.002, 0.02)


def life(parts, ages=AGES, born=BORN):
    return world(parts, ages).career(born)


def summary_of(parts, design):
    return summarise([measure(world(parts), parts[1], design)], design)


def returns(career, **keys):
    return measures.internal_return(career, replace(PLAN, **keys).flows(career))


@pytest.mark.parametrize(
    ("funded", "irr", "replacement"), [(0, 0.3, 41.8114), (0.5, 1.4835, 64.2169), (1, 2.3, 86.6223)]
)
def test_the_steady_state_has_the_values_of_a_separate_computation(funded, irr, replacement):
    career = life(steady())
    flows = replace(PLAN, funded=funded).flows(career)
    assert 100 * measures.internal_return(career, flows) == pytest.approx(irr, abs=5e-5)
    assert 100 * measures.replacement_rate(career, flows) == pytest.approx(replacement, abs=5e-5)


@given(st.integers(50, 85), st.floats(0.5, 1.5), st.floats(0.1, 1), st.floats(-0.02, 0.06))
def test_pay_as_you_go_returns_growth_and_funding_returns_interest(age, foreseen, benefit, assumed):
    career = life(steady(foreseen), Ages(21, age, 0.0))
    assert returns(career) == pytest.approx(N + G)
    assert returns(career, benefit=benefit) == pytest.approx(N + G)
    assert returns(career, funded=1, assumed_return=assumed) == pytest.approx(R - PLAN.fee)


@given(st.integers(0, 1000), st.sampled_from([0.0, 2 / 3, 1.0]))
def test_the_fund_pays_out_what_went_in_on_any_path(seed, link):
    career, plan = life(rough(seed), Ages(21, 65, link)), replace(PLAN, equity=(0.9, 0.2))
    paid, pension, _ = plan.account(career)
    net = career.survivors * (career.retired * pension - (1 - career.retired) * paid)
    growth = plan.gross_returns(career) * np.exp(-plan.fee)
    assert (net * growth / growth.cumprod(axis=0)).sum(axis=0) == pytest.approx(0, abs=1e-10)


def test_a_pension_follows_realised_less_assumed_return_and_mortality():
    career = life(steady(foreseen=1.2))
    pension = PLAN.account(career).pension[65 - 21 :, 0]
    expected = R - PLAN.fee - PLAN.assumed_return - 0.2 * HAZARD[65:-1]
    assert np.diff(np.log(pension)) == pytest.approx(expected)


def test_the_internal_return_agrees_with_a_bracketing_solver():
    career = life(rough(0))
    paid, pension, _ = flows = replace(PLAN, funded=0.4).flows(career)
    net = career.survivors * np.where(AGE[21:, None] < 65, -paid, pension)
    roots = [brentq(lambda r, x=x: x @ np.exp(-r * np.arange(100)), -0.2, 0.3) for x in net.T]
    assert measures.internal_return(career, flows) == pytest.approx(roots, abs=1e-9)


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_a_cohort_that_gets_nothing_fails():
    career = life(steady())
    with pytest.raises(ConvergenceError, match="no internal return"):
        career.support = 0 * career.support
        returns(career)


def test_a_life_cycle_moves_from_its_first_share_to_its_second():
    people, economy = steady()
    career = life(
        (people, economy._replace(stocks=0 * economy.stocks + np.log(2), bonds=0 * economy.bonds))
    )
    share = replace(PLAN, equity=(0.9, 0.3)).gross_returns(career)[:, 0] - 1
    assert share[np.array([21, 43, 65, 100]) - 21] == pytest.approx([0.9, 0.6, 0.3, 0.3])


def test_the_pension_age_follows_life_expectancy_and_never_falls():
    people, _ = steady()
    years_left = np.select([np.arange(YEARS) < 10, np.arange(YEARS) < 20], [20, 23], 21)
    rates = np.broadcast_to(1 / years_left[:, None, None], people.death_rates.shape)
    state = society(people._replace(death_rates=rates), Ages(21, 65, 0.5))
    assert state.pension_age[[10, 11, 50], 0] == pytest.approx([65, 66.5, 66.5])
    size = people.population[50, 0]
    half = size[66] / 2
    assert state.support[50] == pytest.approx((size[21:66].sum() + half) / (size[67:].sum() + half))


def test_the_levy_pays_for_exactly_the_rights_earned_before_the_switch():
    """Both are discounted at N + G, at which the wage bill is constant."""
    people, _ = steady()
    state = society(people, AGES)
    assert state.legacy[0] == pytest.approx(1) and state.legacy[99:] == pytest.approx(0)
    owed = sum(
        min((a - 21) / 44, 1) * people.population[0, 0, a] / SURVIVORS[a]
        * (SURVIVORS * np.exp(-N * (AGE - a)))[max(a, 65) :].sum() * state.support[0, 0]
        for a in range(21, 121)
    )  # fmt: skip
    assert people.population[0, 0, 21:65].sum() * state.legacy.sum() == pytest.approx(owed)


def test_only_those_who_work_during_the_switch_pay_twice():
    plan, after = replace(PLAN, funded=1), {}
    for born in (BORN, BORN + 100):
        career = life(steady(), born=born)
        flows = plan.after_switch(career)
        after[born] = measures.internal_return(career, flows), flows.contribution[0]
    assert after[BORN][1] == pytest.approx(2 * PLAN.contribution) and after[BORN][0] < 0.015
    assert after[BORN + 100][0] == pytest.approx(R - PLAN.fee)


@pytest.mark.parametrize("gamma", [0, 1, 5])
def test_the_certainty_equivalent_has_the_same_expected_utility(gamma):
    parts, plans = rough(1), {"a": replace(PLAN, funded=0.5)}
    design = Design(plans, [BORN], AGES, gamma, 0.02)
    summary = summary_of(parts, design)
    career = life(parts)
    pension = plans["a"].flows(career).pension[44:]
    weights = career.survivors[44:] * np.exp(-0.02 * AGE[65:, None])
    u = np.log if gamma == 1 else lambda c: c ** (1 - gamma)
    found = summary["certainty_equivalent"].item()
    assert u(found) == pytest.approx(np.average(u(pension), weights=weights))
    mix = summary["mix_equivalent"].sel(switch="ignored", funded_share=50, risk_aversion=gamma)
    assert mix.item() == pytest.approx(found)


def test_the_error_of_a_certainty_equivalent_is_its_spread_over_seeds():
    pensions = np.exp(np.random.default_rng(0).normal(0, 0.25, (400, 1000)))
    whole, left_out = measures.jackknife(pensions**-4, np.ones_like(pensions), 5)
    assert whole.mean() == pytest.approx(np.exp(-2 * 0.25**2), rel=0.002)
    errors = measures.jackknife_error(left_out)
    assert np.sqrt(np.mean(errors**2)) == pytest.approx(whole.std(), rel=0.1)


def test_plans_that_the_scenarios_cannot_tell_apart_share_a_rank():
    rng = np.random.default_rng(1)
    one = np.exp(rng.normal(0, 0.25, 500))
    other = 1.01 * rng.permutation(one)
    pensions = np.array([one, other, 0.8 * one, 0.799 * one, one])
    ranks = measures.ranks(*measures.jackknife(pensions**-4, np.ones(500), 5))
    assert ranks.tolist() == [1, 1, 4, 5, 1]  # a small gap counts if it is there in every scenario


def test_the_living_keep_their_earned_pension_after_a_switch():
    plan = replace(PLAN, funded=1)
    retired, midway = (life(steady(), born=born) for born in (1930, 1957))
    assert plan.after_switch(retired).pension == pytest.approx(PLAN.flows(retired).pension)
    extra = plan.after_switch(midway).pension - plan.account(midway).pension
    assert extra == pytest.approx(PLAN.flows(midway).pension / 2)


def test_a_fixed_benefit_costs_itself_over_the_support_ratio():
    design = Design({"fixed": replace(PLAN, benefit=0.418114)}, [BORN], AGES, 5, 0.02)
    summary = summary_of(steady(count=2), design)
    assert summary["contribution"].values == pytest.approx(20, abs=1e-4)
    assert summary["growth"].sel(percentile=50).values == pytest.approx([100 * G, 100 * R, 100 * R])


def test_a_scenario_that_loses_all_its_workers_is_floored_and_counted():
    people, economy = steady(count=2)
    population = people.population.copy()
    population[70:, 1, :65] = 0
    plans = {"shared": PLAN, "fixed": replace(PLAN, benefit=0.5)}
    design = Design(plans, [BORN], AGES, 5, 0.02)
    summary = summary_of((people._replace(population=population), economy), design)
    assert summary.attrs["emptied"] == 1 and np.isfinite(summary["irr"]).all()
    assert summary["certainty_equivalent"].min() > 0.04


@cache
def design():
    return Design.from_settings(Schemes().model_dump(), [1993])


def test_schemes_live_in_the_scenario_set():
    (block,) = draws.blocks(model(), 12, range(503, 505), 7)
    people, economy = block.people(model()), block.economy(model())
    stored = simulate(model(), range(503, 505), 6, 7, cohort_measures=False)
    assert pytest.approx(stored["population"].values) == people.population[:6].sum(axis=-1).T
    real = stored["stock_return"] - stored["inflation"]
    assert pytest.approx(real.values) == 100 * economy.stocks[:6].T


def test_chunks_change_nothing_and_each_risk_moves_only_the_schemes_that_bear_it():
    parts = [outcomes(model(), design(), each, 0) for each in (range(30), range(10), range(10, 30))]
    whole = summarise(parts[:1], design())
    xr.testing.assert_allclose(whole, summarise(parts[1:], design()))
    risks = single_risk_deviations(model(), design(), 30, 0)
    sd = risks["irr"].to_pandas()
    assert sd.idxmax()[["pay_as_you_go", "funded"]].tolist() == ["wages", "markets"]
    assert sd.at["markets", "pay_as_you_go"] < 1e-9 > sd.at["fertility_and_migration", "funded"]
    assert risks["replacement"].sel(risk="longevity").min() > 0.1
    assert np.isfinite(list(scheme_numbers(whole, risks).values())).all()


def test_the_api_takes_a_table_of_plans():
    plans = pd.DataFrame({"funded": [0, 1], "benefit": [0.5, None]}, ["fixed", "own"])
    table = compare_schemes(model(), plans, scenarios=10, cohorts=[1993]).set_index("plan")
    assert table.loc["fixed", "replacement_p5":"replacement_p95"].tolist() == pytest.approx(
        [50] * 3
    )
    assert table.at["own", "replacement_p5"] < table.at["own", "replacement_p95"]


def test_the_api_gives_the_cost_of_the_switch():
    full = compare_schemes(model(), scenarios=10, cohorts=[1993], full=True)
    cost = full["irr"] - full["irr_after_switch"]
    assert abs(cost.sel(plan="pay_as_you_go")).max() < 1e-9 < cost.sel(plan="funded").min()


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"plans": {"a": {"contribution": 20}}}, "schemes.plans.a.contribution: .*less than 1"),
        ({"plans": {"a": {"funded": 1.5}}}, "schemes.plans.a.funded"),
        ({"plans": {"a": {"equity": [1, 2]}}}, "schemes.plans.a.equity: should be a share"),
        ({"plans": {"a": {"funded": 1, "benefit": 0.7}}}, "schemes.plans.a: .*cannot promise"),
        ({"plans": {"a": {"benefit": 2}}, "pension_age": 55}, r"plans.a.benefit: .* 1\d\d% of the"),
        ({"plans": {"a": {"fees": 0}}}, "nearest valid one is schemes.plans.a.fee"),
        ({"plans": {"a": False}}, "schemes.plans: should hold 1 to 12"),
        ({"plans": {"a/b": {}}}, "cannot name a plan"),
        ({"cohorts": [1900]}, "schemes.cohorts: .*oldest cohort is 1914"),
        ({"plans": {"a": {"kind": "tontine"}}}, "plans.a.kind: should be blend, notional"),
        ({"plans": {"a": {"kind": "absent.py"}}}, "plans.a.kind: there is no file absent.py"),
        ({"plans": {"a": {"hedge": 1}}}, "plans.a: hedge has no meaning .* to defined_benefit"),
        ({"plans": {"a": {"kind": "notional", "funded": 1}}}, "plans.a: funded has no meaning"),
        ({"plans": {"a": DB | {"equity": [0.9, 0.3]}}}, "plans.a: .*give one equity"),
        ({"plans": {"a": DB | {"indexation": [1.3, 1.1]}}}, "a.indexation: the lower .* first"),
        ({"plans": {"a": DB | {"indexation": [0, 0]}}}, "plans.a: indexation cannot be full"),
        ({"plans": {"a": DB | {"funding_ratio": 120}}}, "a.funding_ratio: .* is a fraction"),
        ({"cohorts": [2200]}, "schemes.cohorts: .*youngest cohort is 2093"),
        ({"cohorts": [2000, 2000]}, "a year twice"),
        ({"basis": "paper"}, "model is the basis"),
    ],
)
def test_impossible_schemes_are_refused_with_key_and_reason(keys, message):
    with pytest.raises(InputError, match=message):
        compare_schemes(model(), **keys)
