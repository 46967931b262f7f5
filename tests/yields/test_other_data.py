"""The panels and the ids of the trials."""

from itertools import pairwise, permutations

import numpy as np
import pandas as pd
import pytest
from support.yield_curves import MATURITIES, population

from agecurve.yields.analysis import other_data
from agecurve.yields.findings.trials import age_trials, curve_trials
from agecurve.yields.model.panel import make_panel

QUARTERS = pd.period_range("1990Q1", "1993Q4", freq="Q")
PEOPLE = population() * 1.02 ** np.arange(86)  # cohorts that grow as they age
PANEL = make_panel(pd.DataFrame(5.0, QUARTERS, MATURITIES), PEOPLE, window=5)


def curve(rate):
    """Monthly to February 1991, at 1 and 5 years. The month is in the second decimal."""
    index = pd.MultiIndex.from_product([pd.date_range("1989", "1991-02", freq="MS"), [12, 60]])
    table = index.to_frame(index=False, name=["date", "maturity"])
    return table.assign(**{"yield": rate + table["date"].dt.month / 100})


def shares_in(panel, quarter, ahead=0):
    return panel["shares"].sel(quarter=pd.Period(quarter).start_time, ahead=ahead)


def test_another_curve_replaces_only_the_quarter_ends_and_maturities_that_it_has():
    expected = np.full((16, 6), 5.0)
    expected[:4, [1, 5]] = [[7.03], [7.06], [7.09], [7.12]]
    np.testing.assert_allclose(other_data.with_curve(PANEL, curve(7))["yields"], expected)


def test_the_count_is_met_in_the_quarter_to_which_it_is_dated():
    counted = PEOPLE.loc[1992] / PEOPLE.loc[1992].sum()
    np.testing.assert_allclose(shares_in(PANEL, "1992Q3"), counted)
    for quarter in 1, 4:
        dated = other_data.with_ages(PANEL, PEOPLE, 5, count_quarter=quarter)
        np.testing.assert_allclose(shares_in(dated, f"1992Q{quarter}"), counted)


def test_interpolated_ages_lie_between_two_counts():
    between = 0.25 * PEOPLE.loc[1991] + 0.75 * PEOPLE.loc[1992]
    found = other_data.with_interpolated_ages(PANEL, PEOPLE, 5)
    np.testing.assert_allclose(shares_in(found, "1992Q2"), between / between.sum())


def test_the_literal_projection_takes_each_age_from_the_one_below_a_year_earlier():
    def counts(date):
        return np.array([np.interp(date, PEOPLE.index, PEOPLE[age]) for age in PEOPLE])

    def before(date):
        return np.append(counts(date - 1).sum(), counts(date - 1)[:-1])

    now = 1991.75  # 1992Q2, in years from one count to the next
    rates = np.mean([counts(date) / before(date) for date in now - np.arange(20) / 4], axis=0)
    first = rates * before(now + 0.25)
    fifth = rates * np.append(first.sum(), first[:-1])
    found = other_data.with_literal_projection(PANEL, PEOPLE, 5)
    for ahead, expected in (0, counts(now)), (1, first), (5, fifth):
        np.testing.assert_allclose(shares_in(found, "1992Q2", ahead), expected / expected.sum())


def test_neighbouring_maturities_meet_each_pair_of_unlike_sources_once():
    sources = [PANEL.assign(yields=0 * PANEL["yields"] + source) for source in range(3)]
    mixes = np.array([mix["yields"][0] for mix in other_data.mixed_curves(*sources)])
    for left, right in pairwise(mixes.T):
        assert sorted(zip(left, right, strict=True)) == list(permutations(range(3), 2))


def test_each_curve_is_tried_whole_and_mixed():
    def estimate(panel):
        total = float(panel["yields"].sel(quarter="1990-01-01").sum())
        return {"decay": total, "decay_mcse": 0.1, "decay_low": 0, "decay_low_mcse": 0, "other": 1}

    curves = pd.concat([curve(7).assign(source="up"), curve(4).assign(source="down")])
    found = curve_trials(PANEL, curves, estimate)
    expected = {"up": 34.06, "down": 28.06, "mixed_curves_low": 29.03, "mixed_curves_high": 32.03}
    assert found == pytest.approx(
        {f"decay__{label}": x for label, x in expected.items()}
        | {f"decay__{label}_mcse": 0.1 for label in expected}
    )


def test_each_trial_of_the_ages_has_its_own_panel_and_a_stated_meaning():
    from agecurve.common.paths import ROOT

    def estimate(panel):
        return {"impact_1": float(shares_in(panel, "1992Q1", 19) @ panel["age"])}

    found = age_trials(PANEL, population(seed=1), 5, estimate)
    ends = [found[f"impact_1__literal_sources_{end}"] for end in ("low", "high")]
    assert found["impact_1__literal_projection"] in ends  # the one panel that serves twice
    assert len({*found.values(), *estimate(PANEL).values()}) == len(found)
    labels = {id.partition("__")[2].removesuffix("_low").removesuffix("_high") for id in found}
    assert labels <= set(pd.read_csv(ROOT / "config/claims/trials/yields.csv")["label"])
