"""The published numbers, and the cause of each that does not come back."""

import re
from dataclasses import replace
from decimal import Decimal
from itertools import product

import numpy as np
import pandas as pd
import pytest

from agecurve.audit.claims import read_claims
from agecurve.audit.rules import PASSES, compare
from agecurve.common.paths import ROOT
from agecurve.equity.findings.shock_statements import leverage_can_lose, statements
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
# The claims that need not come back as printed, by cause. Each cause has a test below.
SAMPLED = r"(?!low_ratio_alpha6_premium_2_s4).*_premium_\d(_s\d)?|low_ratio_alpha6_pe_sd_1_s3"
VARIANCES = r"(case_a|low_ratio_alpha\d)_rate_sd_\d_s\d"
UTILITIES = r".*_utility"
HOLDINGS = r"case_c_\w+ed_(young|middle)_(equity|bond)_\d"
CERTAIN_HOLDINGS = r"case_c_\w+ed_(young|middle)_(equity|bond)_sd_\d"
SHARES = r"case_c_(young|middle)_equity_share_1"
CONTRADICTED = (
    r"case_c_pe_sd_1_s4|case_c_restricted_young_equity(_sd)?_1|shocks_income_cv|"
    r"case_a_large_unrestricted_middle_consumption_sd|shocks_middle_bond_to_equity_1|"
    r"low_ratio_alpha2_pe_(sd_[12]_s[23]|1_s3|sd_1)|"
    r"low_ratio_alpha4_(rate_1_s1|pe_sd_(1_s2|2_s3|1_s4))|"
    r"low_ratio_alpha6_(peak_price|pe_sd_2_s[24]|premium_2_s4|rate_2)"
)
UNTRUE = r"shocks_(no_arbitrage_states|price_cv_above_40)"
CAUSES = SAMPLED, VARIANCES, UTILITIES, HOLDINGS, CERTAIN_HOLDINGS, SHARES, CONTRADICTED, UNTRUE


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


def test_every_claim_comes_back_or_has_a_cause_that_is_tested_here(values):
    """What the claims file says of a claim, in a note or a flag, excuses nothing."""
    for claim in read_claims([ROOT / "config/claims/equity_shocks.csv"]):
        if not any(re.fullmatch(pattern, claim.id) for pattern in CAUSES):
            assert compare(claim, values[claim.id]) in PASSES, (claim.id, values[claim.id])


def test_premiums_lie_within_three_standard_errors_of_one_history(solved, values):
    errors = {
        f"{name}_{id}": error
        for name, one in solved[0].by_name.items()
        for id, (_, error) in sampling_errors(one, 10_000).items()
    }
    for id, published, unit in printed(SAMPLED):
        assert values[id] == pytest.approx(published, abs=3 * errors[id] + unit / 2), id


def test_the_rate_has_its_variance_printed_in_case_a_and_table_10(values):
    for id, published, unit in printed(VARIANCES):
        assert values[id] ** 2 == pytest.approx(published, abs=unit), id
        assert values[f"{id}__as_variance"] == pytest.approx(values[id] ** 2)


def test_a_number_that_the_papers_others_contradict_comes_back_as_they_imply(values):
    claims = {c.id: c for c in read_claims([ROOT / "config/claims/equity_shocks.csv"])}
    for id, published, _ in printed(CONTRADICTED):
        low, high = claims[id].implied
        assert not low <= published <= high, id
        slack = 0.02 * abs(values[id])  # the paper's other numbers are simulated too
        assert low - slack <= values[id] <= high + slack, id


def test_two_statements_hold_only_in_part(solved, values):
    assert values["shocks_no_arbitrage_states"] == values["shocks_price_cv_above_40"] == 0
    assert [leverage_can_lose(case) for case in solved[0].cases] == [True, False, False]
    steady = [
        (case, pyramid)
        for case, pyramid in product("abc", (1, 2))
        if values[f"case_{case}_price_sd_{pyramid}"] < 0.4 * values[f"case_{case}_price_{pyramid}"]
    ]
    assert steady == [("c", 2)]


def test_printed_utilities_are_nine_times_the_true_ones(values):
    for id, published, unit in printed(UTILITIES):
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
    for id, published, _ in printed(HOLDINGS):
        kind, age, asset, pyramid = id.split("_")[2:]
        state, slack = (4, 0.015) if pyramid == "1" else (3, 0.2)
        assert held.loc[(int(pyramid), state, kind, age), asset] == pytest.approx(
            published, abs=slack
        ), id


def test_the_shares_of_case_c_follow_from_one_date_at_which_no_holding_varies(values):
    for id, published, unit in printed(SHARES):
        for end in "low", "high":
            assert values[f"{id}__one_date_{end}"] == pytest.approx(published, abs=unit / 2), id
    assert {published for _, published, _ in printed(CERTAIN_HOLDINGS)} == {0}


@pytest.mark.parametrize(("pyramid", "sizes"), [(1, (79, 52)), (2, (52, 79))])
def test_our_holdings_of_case_c_clear_both_markets_as_the_printed_ones_do_not(
    values, pyramid, sizes
):
    def held(asset):
        """By the young, and by the middle-aged."""
        return [
            size * 0.9 * values[f"case_c_restricted_{age}_{asset}_{pyramid}"]
            + size * 0.1 * values[f"case_c_unrestricted_{age}_{asset}_{pyramid}"]
            for age, size in zip(("young", "middle"), sizes, strict=True)
        ]

    price = values[f"case_c_price_{pyramid}"]
    assert sum(held("equity")) == pytest.approx(price, rel=1e-6)
    assert sum(held("bond")) == pytest.approx(0, abs=1e-6 * price)
    if pyramid == 1:
        shares = [values[id] for id, _, _ in printed(SHARES)]
        assert shares == pytest.approx([100 * equity / price for equity in held("equity")])
    # One shock moves all holdings together, so their standard deviations all but add up too.
    assert 1 <= sum(held("equity_sd")) / values[f"case_c_price_sd_{pyramid}"] < 1.01
    assert np.divide(*held("bond_sd")) == pytest.approx(1, abs=0.01)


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
