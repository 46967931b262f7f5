"""The validation passes a sound set, and each of its checks catches the fault that it is for."""

import os
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from support.pensions import todays_model

from agecurve.data.build import build
from agecurve.data.catalog import table
from agecurve.exhibits.today.validation import checks as table_checks
from agecurve.exhibits.today.validation import validation as exhibit
from agecurve.pensions.market.estimation.targets import Targets
from agecurve.pensions.market.recent_growth import fit_recent_growth, to_carry
from agecurve.pensions.market.term_structure import Market
from agecurve.pensions.scenarios.simulation import market_scenarios, simulate
from agecurve.pensions.validation import market_checks
from agecurve.pensions.validation.central_bank import central_bank_years
from agecurve.pensions.validation.checks import Check
from agecurve.pensions.validation.martingales import martingale_errors
from agecurve.pensions.validation.statistics import describe
from agecurve.pensions.validation.validate import validate


@pytest.fixture(scope="module")
def model():
    return todays_model()


def validated(model, years=61, scenarios=300, **references):
    return validate(simulate(model, scenarios, years, cohort_measures=False), model, 0, references)


def failed(checks):
    return {str(id) for id in checks["id"].values[checks["passed"].values == 0]}


def economy(inflation, wages, first_year=1980):
    levels = {"cpi": inflation, "wage": wages}
    frame = pd.DataFrame({name: np.exp(np.cumsum([0, *x]) / 100) for name, x in levels.items()})
    return frame.assign(year=first_year + frame.index)


def test_a_sound_set_passes_and_its_figures_are_those_of_its_scenarios(model):
    drawn = simulate(model, 300, 61, cohort_measures=False)
    found = validate(drawn, model, 0, {})
    assert failed(found["checks"]) == set() and found.attrs["warnings"] == ""
    assert found["checks"].sizes["id"] >= 10
    figures = found["scenarios"]["figures"].sel(horizon=10)
    stocks, long = drawn["stock_return"].sel(year=2033), drawn["yield_curve"].sel(year=2034)
    assert figures.sel(variable="stock_return", statistic="mean") == pytest.approx(stocks.mean())
    assert figures.sel(variable="yield_10y").values == pytest.approx(
        describe(long.sel(maturity=10)).values
    )


def test_the_papers_market_shifted_to_todays_curve_fails_and_says_so(model):
    found = validated(replace(model, market=Market(), curve_fit="shift"))
    assert failed(found["checks"]) == {"long_run_cash", "long_run_stocks", "negative_yields"}
    assert len(found.attrs["warnings"].splitlines()) == 3
    shown = table_checks.draw(found)
    assert shown.shown["Result"].str.contains("FAILS").sum() == 3 and "3 fail" in shown.note


def test_a_market_is_held_to_the_targets_that_were_asked_for(model):
    drawn = simulate(model, 300, 61, cohort_measures=False)
    found = validate(drawn, model, 0, {}, wanted=Targets(inflation=0.03, yield_sd=0.01))
    assert failed(found["checks"]) == {"long_run_inflation", "long_run_yield_sd"}


@pytest.mark.parametrize("change", [-0.8, 0.8])
def test_a_premium_of_bonds_beyond_belief_fails(model, change):
    risk = np.add(model.market.price_of_risk, [change, 0])
    bent = replace(model, market=replace(model.market, price_of_risk=risk), start_curve=None)
    assert "long_run_spread" in failed(
        validated(replace(bent, initial_term_factors=(0, 0)))["checks"]
    )


def test_scenarios_that_start_off_the_curve_fail(model):
    drawn = simulate(model, 3, 2, cohort_measures=False)
    drawn["term_factors"][1, 0, 0] += 0.001
    assert [check.passed for check in market_checks.curve_checks(drawn, model)] == [False]


def test_real_world_scenarios_fail_the_martingale_test(model):
    errors = martingale_errors(model, market_scenarios(model, 2000, 31, 0), [1, 10, 30])
    assert not any(check.passed for check in market_checks.martingale_checks(errors))


def test_a_short_or_risk_neutral_set_is_not_held_to_the_targets(model):
    for found in (validated(model, 2, 10), validated(model.under("risk_neutral"), 61, 10)):
        assert "long_run_cash" not in found["checks"]["id"]
        assert failed(found["checks"]) == set()
        assert len(exhibit.draw(found).shown) > 30


def test_a_check_without_a_number_fails():
    assert Check("id", "Label", 1.0, 0, 1).passed and not Check("id", "Label", np.nan, 0, 1).passed


def test_a_first_year_far_from_the_scenarios_fails(model):
    rng = np.random.default_rng(0)
    table = economy(rng.normal(2, 0.3, 44), [*rng.normal(3, 1, 43), 12.0])
    found = validated(model, 2, recent_growth=fit_recent_growth(table, 2024))
    assert failed(found["checks"]) == {"first_year_nominal_wage_growth"}


def test_recent_growth_looks_no_further_than_the_start_and_finds_the_persistence():
    shocks, growth = np.random.default_rng(0).normal(0, 0.3, 2000), [0.0]
    for shock in shocks:
        growth.append(0.6 * growth[-1] + shock)
    past = fit_recent_growth(economy(growth, growth, 0), 2001, 1)
    assert to_carry(past)["inflation"] == pytest.approx((growth[-2], 0.6), abs=0.05)
    other = fit_recent_growth(economy([*growth[:-1], 50], growth, 0), 2001, 1)
    assert to_carry(other) == to_carry(past)
    assert to_carry(fit_recent_growth(economy(growth, growth, 0), 2005, 1)) == {}


def test_the_last_growth_fades_into_the_models(model):
    recent = {"inflation": (8.0, 0.5), "nominal_wage_growth": (10.0, 0.8)}
    plain, carried = (
        simulate(replace(model, recent_growth=each), 500, 40, cohort_measures=False)
        for each in ({}, recent)
    )
    for name, (last, persistence) in recent.items():
        added = (carried[name] - plain[name]).values
        assert added == pytest.approx(
            np.outer(np.ones(500), added[0, 0] * persistence ** np.r_[:40])
        )
        gap = last - float(plain[name].isel(year=0).mean())
        assert added[0, 0] == pytest.approx(persistence * gap, abs=0.3)
    assert carried["yield_curve"].equals(plain["yield_curve"])


@pytest.mark.skipif(not os.environ.get("AGECURVE_MIRROR"), reason="it needs the archive's files")
def test_the_central_banks_parameters_give_the_returns_that_its_committee_set():
    years = list(central_bank_years(build(table("central_bank_model"), "archive", None, None), 60))
    for name, wanted in [("inflation", 2.0), ("stock_return", 5.4)]:
        mean = np.mean([year[name] for year in years[40:]])
        assert 100 * np.expm1(mean / 100) == pytest.approx(wanted, abs=0.1)
