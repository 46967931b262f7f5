"""The backtest of the demographic bands: its scores, its naive rule, and what it may know."""

import os

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from scipy import stats

from agecurve import store
from agecurve.api import load_table
from agecurve.common.paths import ROOT
from agecurve.config.pensions import Mortality
from agecurve.pensions.findings.calibration.naive import naive_forecast
from agecurve.pensions.findings.calibration.scores import (
    crps,
    overall,
    score_numbers,
    score_table,
    scored,
)
from agecurve.steps.calibration import forecasts
from agecurve.targets.demography import LATEST

NORMALS = stats.norm.ppf((np.arange(4000) + 0.5) / 4000)
needs_archive = pytest.mark.skipif(not os.environ.get("AGECURVE_MIRROR"), reason="needs the mirror")


@given(arrays(float, 7, elements=st.floats(-9, 9)), st.floats(-9, 9))
def test_crps_is_its_definition(draws, outcome):
    pairs = np.abs(np.subtract.outer(draws, draws)).mean()
    expected = np.abs(draws - outcome).mean() - pairs / 2
    assert crps(draws, outcome) == pytest.approx(expected, abs=1e-9)


def test_a_normal_forecast_has_its_closed_form_score_and_its_bands():
    exact = 1.5 * (2 * stats.norm.cdf(1.5) - 1) + 2 * stats.norm.pdf(1.5) - np.pi**-0.5
    expected = {"coverage_80": 0, "coverage_95": 100, "crps": exact}
    assert scored(NORMALS, -1.5) == pytest.approx(expected, rel=1e-3)


def test_the_naive_rule_extends_a_line_and_has_its_own_past_errors():
    years = np.arange(40.0)
    line = naive_forecast(pd.Series(2 * years, name="population"), [1, 5], 3)
    assert line.tolist() == [[80] * 3, [88] * 3]
    level = naive_forecast(pd.Series(2 * years, name="net_migration"), [5], len(NORMALS))
    assert level[0] == pytest.approx(78 + 10 * NORMALS)


def test_horizons_count_by_their_cases():
    rows = [(1, 100.0), (1, 100.0), (1, 100.0), (20, 0.0)]
    cases = pd.DataFrame(rows, columns=["horizon", "coverage_95"])
    table = score_table(
        cases.assign(model="paper", variable="net_migration", coverage_80=0, crps=2)
    )
    assert ",".join(table) == "model,variable,horizon,cases,coverage_80,coverage_95,crps"
    numbers = score_numbers(overall(table, table[table["horizon"] == 20]))
    assert numbers["coverage_95_paper"] == numbers["coverage_95_migration_paper"] == 75
    assert numbers["coverage_95_unseen_paper"] == 0 and "crps_paper" not in numbers


@pytest.fixture(scope="module")
def tables():
    roles = ("deaths", "exposures", "fertility")
    loaded = {role: load_table(LATEST[role], data="archive") for role in roles}
    return {role: t[t["country"].isin(Mortality().countries)] for role, t in loaded.items()}


@needs_archive
def test_data_after_an_origin_cannot_change_its_forecast_and_those_of_the_origin_do(tables):
    def made(changed_from):
        rng, changed = np.random.default_rng(0), {}
        for role, table in tables.items():
            noise = np.where(table["year"] >= changed_from, rng.uniform(1, 1.1, len(table)), 1.0)
            changed[role] = table.assign(**{table.columns[-1]: table.iloc[:, -1] * noise})
        return forecasts.forecasts_from(changed, "NOR", 2000, seed=0)

    true, later, same_year = made(9999), made(2001), made(2000)
    assert len(true) == 3 * 6
    for key, draws in true.items():
        np.testing.assert_array_equal(later[key], draws, err_msg=str(key))
        assert not np.allclose(same_year[key], draws, rtol=1e-9), key


@needs_archive
@pytest.mark.whole
def test_the_stored_scores_are_those_of_this_code():
    roles = ("deaths", "exposures", "fertility")
    every = {role: load_table(LATEST[role], data="archive") for role in roles}
    cases = forecasts.forecasts(["AUS", "CAN", "ESP", "ITA", "JPN", "USA"], 0, **every)
    stored = store.load(ROOT / "results/reference/calibration/scores_unseen.csv")
    pd.testing.assert_frame_equal(score_table(cases), stored, check_dtype=False, atol=1e-4)
