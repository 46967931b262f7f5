"""The published numbers, and the evidence behind each note in the claims file."""

import re
from dataclasses import replace
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest

from agecurve.common.paths import ROOT
from agecurve.equity.findings.shock_statements import statements
from agecurve.equity.findings.shock_tables import numbers
from agecurve.equity.markov.economy import Economy
from agecurve.equity.markov.study import Check, paper_economies, solve_and_check
from agecurve.errors import ConvergenceError

CLAIMS = pd.read_csv(
    ROOT / "config/claims/equity_shocks.csv", dtype=str, keep_default_na=False, index_col="id"
)
CHECK = Check(histories=20, periods=2)


def study(base, risk_aversions=(2, 4, 6)):
    low_ratio = replace(base, small=69, dividends=(83, 57, 83, 57))
    economies = paper_economies(base, 0.5, 0.9, low_ratio, risk_aversions)
    return {name: solve_and_check(name, economy, CHECK) for name, economy in economies.items()}


@pytest.fixture(scope="module")
def solved():
    return study(Economy())


@pytest.fixture(scope="module")
def values(solved):
    return numbers(solved) | statements(solved)


def printed(pattern):
    """Id, published number and one unit of its last digit, for the claims that match."""
    found = [(id, Decimal(p)) for id, p in CLAIMS["published"].items() if re.fullmatch(pattern, id)]
    assert found
    return [(id, float(p), 10.0 ** p.as_tuple().exponent) for id, p in found]


def test_claims_without_a_note_come_back(values):
    assert set(CLAIMS.index) <= set(values)
    for id, claim in CLAIMS[CLAIMS["note"] == ""].iterrows():
        if claim["kind"] == "statement":
            assert values[id] == 1, id
        else:
            [(_, published, unit)] = printed(id)
            assert values[id] == pytest.approx(published, abs=1.5 * unit, rel=0.05), id


def test_the_rate_has_its_variance_printed_in_case_a_and_table_10(values):
    for id, published, unit in printed(r"(case_a|low_ratio_alpha\d)_rate_sd_\d_s\d"):
        assert values[id] ** 2 == pytest.approx(published, abs=unit), id


def test_printed_utilities_are_nine_tenths_of_ours(values):
    for id, published, unit in printed(r".*_utility"):
        assert 0.9 * values[id] == pytest.approx(published, abs=unit), id


def test_printed_portfolios_of_case_c_are_those_of_one_shock(solved):
    held = solved["case_c"].moments.portfolios.set_index(["pyramid", "state", "type", "age"])
    for id, published, _ in printed(r"case_c_\w+ed_(young|middle)_(equity|bond)_\d"):
        kind, age, asset, pyramid = id.split("_")[2:]
        state, slack = (4, 0.015) if pyramid == "1" else (3, 0.2)
        assert held.loc[(int(pyramid), state, kind, age), asset] == pytest.approx(
            published, abs=slack
        ), id


def test_gaps_in_the_premium_are_those_of_a_history_of_about_10000_periods(values):
    scores = []
    for id, published, _ in printed(r".*_premium_\d_s\d"):
        visits = 10_000 / 2 * Economy().probabilities[int(id[-1]) - 1]
        error = values[id.replace("premium", "premium_sd")] / visits**0.5
        if not CLAIMS.loc[id, "flag"]:
            scores.append((published - values[id]) / error)
    assert 0.7 < np.std(scores) < 1.4
    assert np.abs(scores).max() < 3


def test_shocks_narrow_the_small_cohorts_advantage_in_welfare(solved):
    with_shocks, without = (
        np.divide(*solved[name].moments.cohorts["equivalent"][::-1])
        for name in ("case_a", "no_shocks")
    )
    assert 1 < with_shocks < without


def test_statements_follow_the_economy(values):
    reversed_cohorts = statements(study(Economy(large=52, small=79), risk_aversions=[2]))
    for id in ("price_higher_in_pyramid_2", "small_cohort_better_off", "rate_higher_in_pyramid_1"):
        assert (values[f"shocks_{id}"], reversed_cohorts[f"shocks_{id}"]) == (1, 0)


@pytest.mark.filterwarnings("error")
def test_without_shocks_what_is_undefined_is_left_out():
    calm = Economy(young_wages=(2,) * 4, middle_wages=(3,) * 4, dividends=(62,) * 4)
    solved = study(calm, risk_aversions=[2.5])
    values = numbers(solved) | statements(solved)
    assert np.isfinite(list(values.values())).all()
    assert "case_a_sharpe_1" not in values
    assert "low_ratio_alpha2_5_peak_price" in values


def test_an_error_above_the_tolerance_names_the_economy():
    with pytest.raises(ConvergenceError, match=r"'mine' was not solved: .*residual .*e-\d\d"):
        solve_and_check("mine", Economy(), Check(tolerance=1e-16))
