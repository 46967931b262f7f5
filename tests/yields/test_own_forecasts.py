"""Forecasts from a table or a Python object, in the race and its exhibits."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from hypothesis import given, settings
from hypothesis import strategies as st
from support.yield_curves import MATURITIES, TRUTH, population, regressors, simulate

from agecurve.audit.findings import findings
from agecurve.common.yield_models import RACE, model_id
from agecurve.errors import InputError
from agecurve.exhibits.forecasts import race as exhibits
from agecurve.yields.findings.forecasts import race_numbers
from agecurve.yields.forecasts.entrants import check_names, from_forecaster, from_table
from agecurve.yields.forecasts.race import line_up, outcomes
from agecurve.yields.forecasts.rivals import RandomWalk
from agecurve.yields.forecasts.scores import diebold_mariano, score
from agecurve.yields.model.panel import make_panel

QUARTERS = pd.period_range("1980Q1", periods=120, freq="Q")
YIELDS = pd.DataFrame(
    400 * simulate(TRUTH, regressors(120, MATURITIES), MATURITIES), QUARTERS, MATURITIES
)
PANEL = make_panel(YIELDS, population(), window=5)
ACTUAL = outcomes(PANEL, range(70, 119), [1, 4], "2007Q4")  # origins 1997Q3 to 2009Q3
WALK = from_forecaster(RandomWalk(), PANEL, ACTUAL, 0.9)


@dataclass
class Rule:
    answer: Any
    name: str = "Rule"

    def forecast(self, past, horizon):
        return self.answer(past)


def table(origins, horizons=(1, 4), maturities=MATURITIES, miss=0.25, model="Mine"):
    """Forecasts that are too high by `miss`."""
    rows = [
        (model, QUARTERS[t].end_time, h, 3 * n, YIELDS[n].get(QUARTERS[t] + h, 5) + miss)
        for t in origins
        for h in horizons
        for n in maturities
    ]
    return pd.DataFrame(rows, columns=["model", "origin", "horizon", "maturity", "forecast"])


def race_with(own):
    """Five made-up models that miss by ever more than the random walk's forecast does."""
    trend = xr.DataArray(np.outer([1, 2], [1, 1.1]), dims=("quarter", "batch"))
    sampled = {"rhat": 1.0, "ess_bulk": 1e3, "ess_tail": 1e3, "trend": trend}
    five = {name: WALK + 0.1 * (4 - i) for i, name in enumerate(RACE)}
    five["F-AFNS"] = (WALK + ACTUAL["actual"].fillna(5)) / 2
    five["F-AFNS"] = five["F-AFNS"].assign(
        **sampled, batches=five["F-AFNS"]["batches"].expand_dims(batch=2)
    )
    race = line_up(five | own, ACTUAL)
    return race.assign_attrs(sample_end="2007Q4", interval=0.9)


@settings(max_examples=5)
@given(st.sets(st.integers(70, 105), min_size=5), st.sets(st.sampled_from(MATURITIES), min_size=1))
def test_models_are_compared_on_the_forecasts_that_both_have(origins, maturities):
    origins, maturities = sorted(origins), sorted(maturities)
    own, _ = from_table(table(origins, [1], maturities).sample(frac=1, random_state=0), ACTUAL)
    scores = score(line_up({"Random walk": WALK} | own, ACTUAL), 1)
    found = scores.set_index(["period", "model", "horizon", "maturity"]).loc["sample", "Mine", 1, 0]
    errors = (YIELDS - YIELDS.shift(-1)).iloc[origins][maturities]
    assert (found["forecasts"], found["complete"]) == (len(origins), False)
    assert [found["rmsfe"], found["bias"]] == pytest.approx([25, 25])
    assert found["rmsfe_random_walk"] == pytest.approx(100 * np.sqrt((errors**2).mean()).mean())
    differences = (0.25**2 - errors**2).mean(axis=1).to_numpy()
    assert found["p_vs_random_walk"] == pytest.approx(diebold_mariano(differences, 1), abs=1e-4)
    assert np.isnan(found["coverage"])  # it gave no interval


def test_yearly_forecasts_of_a_year_ahead_do_not_overlap():
    own, _ = from_table(table(range(70, 106, 4), [4], [20]), ACTUAL)
    found = score(line_up({"Random walk": WALK} | own, ACTUAL), 1).query("model == 'Mine'")
    differences = 0.25**2 - (YIELDS - YIELDS.shift(-4))[20].to_numpy()[70:106:4] ** 2
    assert list(found["p_vs_random_walk"]) == pytest.approx([diebold_mariano(differences, 1)] * 2)


def test_rows_that_cannot_be_scored_are_counted_with_their_reasons():
    rows = table([60, 80, 118], [1, 2, 4], [4])
    rows = pd.concat([rows, rows.iloc[[3]].assign(maturity=1), table([80], model="Whole")])
    own, unscored = from_table(rows, ACTUAL)
    assert int(own["Mine"]["batches"].count()) == 3
    (sentence,) = unscored.values()
    for part in (
        "7 of the 10 forecasts of Mine",
        "3 from other origins than the race's 49 in 1997Q3 to 2009Q3",
        "2 for other horizons than [1, 4]",
        "1 for other maturities",
        "1 without an outcome",
    ):
        assert part in sentence


def test_a_model_is_never_dropped_in_silence():
    with pytest.raises(InputError, match=r"None of the forecasts of Mine .*first_origin"):
        from_table(table([50]), ACTUAL)
    silent = from_forecaster(Rule(lambda past: past.iloc[-1] * np.nan), PANEL, ACTUAL, 0.9)
    with pytest.raises(InputError, match="Rule made no forecast"):
        score(race_with({"Rule": silent}), 1)
    late = score(race_with(from_table(table([115]), ACTUAL)[0]), 1)
    assert set(late.loc[late["model"] == "Mine", "period"]) == {"after"}
    assert "No forecast of Mine has its outcome in this" in exhibits.accuracy.draw(late).note


def test_two_origins_in_a_quarter_bad_intervals_and_clashing_names_are_refused():
    rows = table([80])
    with pytest.raises(InputError, match=r"Mine from 2000Q1, .* two origins"):
        from_table(pd.concat([rows, rows.assign(origin=pd.Timestamp("2000-01-31"))]), ACTUAL)
    for ends, fault in ({"low": 1.0}, "only one of"), ({"low": 2.0, "high": 1.0}, "low above"):
        with pytest.raises(InputError, match=fault):
            from_table(rows.assign(**ends), ACTUAL)
    for names in ["random-walk"], ["AR(1)", "ar 1"]:
        with pytest.raises(InputError, match="another name"):
            check_names(names, RACE)
    with pytest.raises(InputError, match="a letter or a digit"):
        check_names(["?"], RACE)


def test_a_forecaster_sees_only_its_own_copy_of_the_past_and_may_label_its_answer():
    def meddle(past):
        last = past.iloc[-1].copy()
        past.iloc[:] = 0
        return last[::-1], np.ones(6)

    found = from_forecaster(Rule(meddle), PANEL, ACTUAL, 0.9)
    np.testing.assert_array_equal(found["batches"].sel(horizon=4), YIELDS.iloc[70:119])
    np.testing.assert_allclose(found["high"] - found["batches"], 1.644854, rtol=1e-6)


@pytest.mark.parametrize(
    "answer",
    [None, 3.0, [1, 2], "high", [np.inf] * 6, (np.ones(6), -np.ones(6)), pd.Series([1] * 6)],
)
def test_an_unusable_answer_names_the_forecaster_and_the_origin(answer):
    with pytest.raises(InputError, match="Rule, at origin 1997Q3 and horizon 1, must return"):
        from_forecaster(Rule(lambda past: answer), PANEL, ACTUAL, 0.9)


def test_a_better_model_joins_the_exhibits_and_changes_no_number_of_the_paper():
    whole = table(range(70, 119), miss=0.01, model="Near $_1$")
    whole = whole.assign(low=whole["forecast"] - 1, high=whole["forecast"] + 1)
    own, _ = from_table(pd.concat([whole, table(range(80, 100), [4], [4, 20])]), ACTUAL)

    def run(entrants):
        scores = score(race := race_with(entrants), 1)
        scores.attrs["not_estimated"] = {}
        return scores, race, race_numbers(scores, race, {name: model_id(name) for name in RACE})

    (*_, before), (scores, race, numbers) = run({}), run(own)
    assert before["fafns_best_from_4q"]
    assert {id: number for id, number in numbers.items() if "_own_" not in id} == before
    assert numbers["rmsfe_after_4q_own_near_1"] == pytest.approx(1)

    accuracy = exhibits.accuracy.draw(scores)
    shown = accuracy.shown.set_index("Model")
    assert shown.loc["Near $_1$", "4Q ahead"].startswith("1 (")
    assert list(shown.loc["… forecasts"]) == ["", "20"]
    assert "Near $_1$ beats F-AFNS at 1 and 4 quarters" in accuracy.note
    assert "Near $_1$" in set(exhibits.after_sample.draw(scores, race).shown["Model"])
    held = exhibits.coverage.draw(scores, race).numbers.groupby("model")["coverage"].mean()
    assert held["Near $_1$"] == 100
    assert np.isnan(held["Mine"])
    figure = exhibits.forecast_errors.draw(scores, race).figure
    assert [text.get_text() for text in figure.legends[0].texts][5:] == [r"Near \$_1\$", "Mine †"]
    mine = next(line for axes in figure.axes for line in axes.lines if line.get_label() == "Mine †")
    assert list(np.isnan(mine.get_ydata())) == [True, False]  # a gap, so no line runs across it
    assert "your own" in str(findings("forecasts", {"forecasts": numbers}))
    assert "your own" not in str(findings("forecasts", {"forecasts": before}))
