"""The test of ages against none, and the report's sentence on it."""

import numpy as np
import pandas as pd
import pytest
import xarray as xr

from agecurve.audit.findings import findings
from agecurve.exhibits.forecasts.other_trends import ages_note
from agecurve.yields.findings.other_trends import ages_tests, other_trend_numbers
from agecurve.yields.forecasts.scores import diebold_mariano


def test_the_ages_are_tested_against_their_like_on_the_samples_outcomes():
    errors = np.random.default_rng(0).standard_normal((3, 40, 1, 2, 1))
    errors[0] *= 0.3
    labels = {"model": ["Both", "Alone", "F-AFNS"], "origin": range(40), "horizon": [1]}
    race = xr.DataArray(errors, labels | {"maturity": [4, 20], "batch": [0]}).to_dataset(
        name="batches"
    )
    race = race.assign(actual=0.0, after=race["origin"] >= 30)
    tests = ages_tests(race, {"Both": "Alone", "Failed": "Alone"}, step=1)
    losses = (errors[:, :30] ** 2).mean(axis=(2, 3, 4))
    expected = diebold_mariano(losses[0] - losses[1], 1)
    assert expected < 0.05
    assert other_trend_numbers(race, tests, {"Both": "both"}) == {"p_1q_both": expected}


@pytest.mark.parametrize(
    ("both", "p", "words"),
    [
        (300, 0.6, ["cannot tell whether the ages help.", "does not survive"]),
        (250, 0.6, ["cannot tell whether the ages help.", "does not survive"]),
        (400, 0.01, ["significantly larger.", "expected to stay where it is;"]),
        (150, 0.01, ["significantly smaller.", "Ages alone miss by 120."]),
    ],
)
def test_the_finding_turns_with_the_errors(both, p, words):
    errors = {"inflation": 280, "ages_and_inflation": both, "fafns": 120, "random_walk": 210}
    numbers = {f"rmsfe_20q_{name}": error for name, error in errors.items()}
    numbers |= {"longest_horizon": 20, "longest_horizon_forecasts": 54, "fafns_lead_significant": 0}
    numbers["p_20q_ages_and_inflation"] = p
    said = str(findings("forecasts", {"forecasts": numbers}))
    assert all(some in said for some in words), said


def test_the_exhibits_say_how_each_regressor_is_expected_to_move():
    race = xr.Dataset(
        {"without_ages": ("variant", [""])},
        {
            "term": ["inflation", "r_star", "debt"],
            "expected": ("term", ["constant", "2.5", "foreseen"]),
        },
    )
    note = ages_note(pd.DataFrame(columns=[20]), race)
    assert "trend inflation to stay where it is" in note
    assert "r star to go halfway back to its past mean in 2.5 years" in note
    assert "later values of debt: as a rule, that is hindsight" in note
