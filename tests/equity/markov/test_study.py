"""The published numbers, and the evidence behind each note in the claims file."""

import re
from dataclasses import replace
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest

from agecurve.audit.claims import read_claims
from agecurve.audit.rules import compare
from agecurve.common.paths import ROOT
from agecurve.equity.findings.shock_statements import statements
from agecurve.equity.findings.shock_tables import numbers
from agecurve.equity.findings.shock_trials import sampling_errors, trials
from agecurve.equity.findings.shock_variants import solve_variants
from agecurve.equity.markov.accuracy import histories
from agecurve.equity.markov.economy import Economy
from agecurve.equity.markov.study import Check, solve_and_check
from agecurve.equity.markov.tables import solve_panels
from agecurve.errors import ConvergenceError

CLAIMS = pd.read_csv(
    ROOT / "config/claims/equity_shocks.csv", dtype=str, keep_default_na=False, index_col="id"
)
CHECK = Check(histories=20, periods=2)


def study(base, risk_aversions=(2, 4, 6)):
    low_ratio = replace(base, small=69, dividends=(83, 57, 83, 57))
    panels = solve_panels(base, 0.5, 0.9, low_ratio, risk_aversions, CHECK)
    return panels, solve_variants(panels, CHECK)


@pytest.fixture(scope="module")
def solved():
    return study(Economy())


@pytest.fixture(scope="module")
def values(solved):
    return numbers(*solved) | statements(*solved) | trials(solved[0])


def printed(pattern):
    """Id, published number and one unit of its last digit, for the claims that match."""
    found = [(id, Decimal(p)) for id, p in CLAIMS["published"].items() if re.fullmatch(pattern, id)]
    assert found
    return [(id, float(p), 10.0 ** p.as_tuple().exponent) for id, p in found]


def test_claims_without_a_note_come_back(values):
    assert set(CLAIMS.index) <= set(values)
    for id, claim in CLAIMS[CLAIMS["note"] == ""].iterrows():
        if id.endswith("_utility"):
            continue
        if f"{id}__one_history_low" in values:
            [(_, published, unit)] = printed(id)
            reach = values[f"{id}__one_history_high"] - values[id]
            assert values[id] == pytest.approx(published, abs=1.5 * max(reach, unit), rel=0.05), id
            continue
        if claim["kind"] == "statement":
            assert values[id] == 1, id
        else:
            [(_, published, unit)] = printed(id)
            assert values[id] == pytest.approx(published, abs=1.5 * unit, rel=0.05), id


def test_the_rate_has_its_variance_printed_in_case_a_and_table_10(values):
    for id, published, unit in printed(r"(case_a|low_ratio_alpha\d)_rate_sd_\d_s\d"):
        assert values[id] ** 2 == pytest.approx(published, abs=unit), id
        assert values[f"{id}__as_variance"] == pytest.approx(values[id] ** 2)


def test_printed_utilities_are_nine_times_the_true_ones(values):
    for id, published, unit in printed(r".*_utility"):
        assert 9 * values[id] == pytest.approx(published, abs=unit), id
        assert values[f"{id}__times_one_less_alpha"] == pytest.approx(9 * values[id])


def test_every_misprint_is_proved(values):
    claims = read_claims([ROOT / "config/claims/equity_shocks.csv"])
    verdicts = {compare(claim, values[claim.id]) for claim in claims if claim.flag}
    assert verdicts == {"misprint"}


def test_cases_b_and_c_reach_the_floor_that_convicts_the_variances():
    """The s.d. of the rate is at least (100 + r) / 20 times the price's relative s.d."""
    for id, published, unit in printed(r"case_[bc]_rate_sd_\d_s\d"):
        price = id.replace("rate_sd", "price")
        price = price.replace("price_2_s1", "peak_price").replace("price_1_s4", "trough_price")
        [(_, mean, _)], [(_, rate, _)] = printed(price), printed(id.replace("_sd", ""))
        [(_, sd, sd_unit)] = printed(id.replace("rate", "price"))
        assert published + unit / 2 > (100 + rate) / 20 * (sd - sd_unit / 2) / mean, id


def test_the_ceiling_that_one_printed_premium_breaks_holds_in_every_equilibrium(solved):
    """Given a shock of probability p, a mean moves by at most sqrt((1 - p) / p) of its s.d."""
    for one in solved[0].by_name.values():
        states, p = one.moments.states, np.array(one.economy.probabilities)
        for row in states.itertuples():
            ahead, own = states[states["pyramid"] != row.pyramid], p[row.state - 1]
            highest = ahead["price"] + np.sqrt((1 - own) / own) * ahead["price_sd"]
            growth = ((highest.to_numpy() + one.economy.dividends) / row.price) ** (1 / 20) @ p
            growth *= 1 + 0.05 * 1.05 / 2 * (row.price_sd / row.price) ** 2  # convex in the price
            assert row.premium < 100 * (growth - 1) - row.rate
    claims = {c.id: c for c in read_claims([ROOT / "config/claims/equity_shocks.csv"])}
    assert claims["low_ratio_alpha6_premium_2_s4"].implied.high < 2.65


def test_sampling_errors_are_those_of_simulated_histories(solved):
    case, periods = solved[0].cases.case_a, 200
    steps = list(histories(case.equilibrium, paths=300, periods=periods + 1, seed=3))
    boxes = np.array([exogenous for exogenous, _ in steps])
    returns = 100 * np.array([life.young_returns for _, life in steps[:-1]]) ** (1 / 20)
    premium = np.take_along_axis(np.diff(returns)[..., 0], boxes[1:, :, None] % 4, 2)[..., 0]
    pe = np.array([life.prices[:, 1] for _, life in steps[:-1]]) * 10 / 74
    found = {
        "premium_1": np.mean(premium, axis=0, where=boxes[:-1] < 4),
        "premium_2_s1": np.mean(premium, axis=0, where=boxes[:-1] == 4),
        "pe_sd_2_s1": np.std(pe, axis=0, where=boxes[:-1] == 4, ddof=1),
    }
    for id, by_history in found.items():
        exact, error = sampling_errors(case, periods)[id]
        assert by_history.mean() == pytest.approx(exact, rel=0.05)
        assert by_history.std() == pytest.approx(error, rel=0.25)


def test_printed_portfolios_of_case_c_are_those_of_one_shock(solved):
    held = solved[0].cases.case_c.moments.portfolios.set_index(["pyramid", "state", "type", "age"])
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
        if id != "low_ratio_alpha6_premium_2_s4":  # printed as 2.7, beside 2.13
            scores.append((published - values[id]) / error)
    assert 0.7 < np.std(scores) < 1.4
    assert np.abs(scores).max() < 3


def test_shocks_narrow_the_small_cohorts_advantage_in_welfare(solved):
    with_shocks, without = (
        np.divide(*one.moments.cohorts["equivalent"][::-1])
        for one in (solved[0].cases.case_a, solved[1].no_shocks)
    )
    assert 1 < with_shocks < without


def test_statements_follow_the_economy(values):
    reversed_cohorts = statements(*study(Economy(large=52, small=79), risk_aversions=[2]))
    for id in ("price_higher_in_pyramid_2", "small_cohort_better_off", "rate_higher_in_pyramid_1"):
        assert (values[f"shocks_{id}"], reversed_cohorts[f"shocks_{id}"]) == (1, 0)


@pytest.mark.filterwarnings("error")
def test_without_shocks_what_is_undefined_is_left_out():
    calm = Economy(young_wages=(2,) * 4, middle_wages=(3,) * 4, dividends=(62,) * 4)
    solved = study(calm, risk_aversions=[2.5])
    values = numbers(*solved) | statements(*solved) | trials(solved[0])
    assert np.isfinite(list(values.values())).all()
    assert "case_a_sharpe_1" not in values
    assert "low_ratio_alpha2_5_peak_price" in values


def test_an_error_above_the_tolerance_names_the_economy():
    with pytest.raises(ConvergenceError, match=r"'mine' was not solved: .*residual .*e-\d\d"):
        solve_and_check("mine", Economy(), Check(tolerance=1e-16))
