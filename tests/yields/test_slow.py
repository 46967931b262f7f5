"""Slow regressors beside the ages, or in their place."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.yield_curves import MATURITIES, population

from agecurve.config.validate import validate_section
from agecurve.config.yields import Yields
from agecurve.errors import InputError
from agecurve.yields.forecasts.windows import forecast_windows
from agecurve.yields.model.basis import expected_regressors, panel_regressors
from agecurve.yields.model.panel import make_panel
from agecurve.yields.model.slow import as_known, expected_path, trend_inflation, with_slow
from agecurve.yields.sampling.independence import SamplerOptions
from agecurve.yields.sampling.posterior import Priors

QUARTERS = pd.period_range("1980Q1", "2009Q4", freq="Q")
PANEL = make_panel(pd.DataFrame(1.0, QUARTERS, MATURITIES), population(), window=5)
MONTHS = pd.date_range("1965-01", "2019-12", freq="MS")


def walk(seed=0):
    return pd.Series(np.random.default_rng(seed).normal(0, 0.01, len(MONTHS)).cumsum(), MONTHS)


@pytest.mark.parametrize("month", [48, 100, 400])
def test_trend_inflation_is_the_discounted_mean_of_what_was_published(month):
    logs = walk().to_numpy().copy()
    logs[90] = np.nan
    past = [100 * (logs[m] - logs[m - 12]) for m in range(month - 1, 11, -1)][:120]
    expected = np.ma.average(np.ma.masked_invalid(past), weights=0.987 ** np.arange(len(past)))
    found = trend_inflation(pd.Series(np.exp(logs), MONTHS))
    assert found[MONTHS[month]] == pytest.approx(expected)
    assert found.first_valid_index() == MONTHS[48]


@given(st.integers(0, 99), st.integers(0, 118), st.sampled_from(["constant", 0.5, 10.0]))
def test_no_regressor_knows_what_came_after_the_month_of_its_yields(seed, row, expected):
    def paths(series):
        both = {"inflation": trend_inflation(np.exp(series)), "own": series}
        panel = with_slow(PANEL, both, dict.fromkeys(both, expected), "first_month")
        return panel["slow"].to_numpy()

    series = walk(seed)
    ours, other = paths(series), paths(series + (QUARTERS[row].start_time < MONTHS))
    np.testing.assert_allclose(ours[: row + 1], other[: row + 1], atol=1e-12)
    assert (ours[row + 1, 0] != other[row + 1, 0]).all()


def test_a_value_serves_until_the_next_is_due():
    yearly = pd.Series([1.0, 2, 3], pd.to_datetime(["2000-12-31", "2001-12-31", "2002-12-31"]))
    known = as_known(yearly, "last_month").dropna()
    assert (str(known.index[0]), known.tolist()) == ("2000Q4", [1] * 4 + [2] * 4 + [3] * 4)
    assert str(as_known(yearly, "first_month").first_valid_index()) == "2001Q1"


def test_the_three_expectations():
    known = pd.Series([0.0, 0, 0, 8, 5, 6], QUARTERS[:6])
    paths = [
        expected_path(known, QUARTERS[3:4], 5, how)[0] for how in ("constant", "foreseen", 0.5)
    ]
    np.testing.assert_allclose(paths[0], 8)
    np.testing.assert_allclose(paths[1], [8, 5, 6, np.nan, np.nan])
    np.testing.assert_allclose(paths[2][::2], [8, 5, 3.5])  # halfway to 2 in each half year


def test_a_regressor_joins_the_ages_or_a_constant():
    panel = with_slow(PANEL, {"own": walk()}, {"own": "foreseen"}, "last_month")
    beside, alone = (panel_regressors(panel, f"{ages}+own", 4) for ages in ("F-AFNS", "AFNS"))
    np.testing.assert_array_equal(beside[..., :4], panel_regressors(PANEL, "F-AFNS", 4))
    np.testing.assert_allclose(alone, beside[..., [0, 4]])
    assert alone[0, 1, 1] == pytest.approx(walk()["1980-03":"1980-12":3].mean())


@pytest.mark.parametrize(
    ("series", "expected", "message"),
    [
        (walk()["1981":], "constant", "own is not known in 4 quarters .* 1980Q1 to 1980Q4"),
        (walk()[:"2009"], "foreseen", "not known for 19 quarters ahead"),
        (0 * walk() + 2, "constant", "own is constant"),
    ],
)
def test_a_useless_regressor_is_named(series, expected, message):
    panel = with_slow(PANEL, {"own": series}, {"own": expected}, "last_month")
    with pytest.raises(InputError, match=message):
        expected_regressors(panel, "F-AFNS+own", 3)


@pytest.mark.parametrize("level", [0.0, 1.0])
def test_a_regressor_that_first_moves_after_a_window_is_refused_for_it(level):
    dummy = pd.Series(level + (MONTHS > "2005"), MONTHS)
    panel = make_panel(pd.DataFrame(1.0, QUARTERS, MATURITIES), population(), 5, horizon=1)
    panel = with_slow(panel, {"own": dummy}, {"own": "constant"}, "last_month")
    options = {"priors": Priors(), "settings": SamplerOptions()}
    with pytest.raises(InputError, match=r"own is constant, .* from 1980Q1 to 1999Q4"):
        forecast_windows(panel, {79: 0, 110: 0}, [1], "AFNS+own", 0, **options)


def test_each_regressor_is_tried_alone_and_beside_the_ages_unless_trends_are_listed():
    stated = {"regressors": {"inflation": "constant", "debt": "30m", "dropped": None}}
    study = validate_section(Yields, stated)
    assert study.regressors == {"inflation": "constant", "debt": 2.5}
    assert len(study.trend_variants(["cpi"])) == 4
    assert [v["model"] for v in study.trend_variants([]).values()] == ["AFNS+debt", "F-AFNS+debt"]
    assert study.trend_variants([])["ages_and_debt"]["without_ages"] == "debt"
    listed = validate_section(Yields, stated | {"trends": [["debt", "ages", "inflation"]]})
    [variant] = listed.trend_variants().values()
    assert (variant["model"], "without_ages" in variant) == ("F-AFNS+inflation+debt", False)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"regressors": ["debt"]}, "how each is expected to move"),
        ({"regressors": {"debt": "walk"}}, "constant, foreseen, or a half-life"),
        ({"regressors": {"debt": 0}}, "constant, foreseen, or a half-life"),
        ({"regressors": {"spline": "constant"}}, "cannot name a regressor"),
        ({"trends": [["ages", "debt"]]}, "names debt"),
        ({"trends": [["ages"]]}, "besides ages"),
        ({"maturities": ["1m", "1y", "2y", "5y"]}, "whole number of quarters"),
        ({"maturities": ["3m", "1y", "2y", "5x"]}, "such as 6m or 10y"),
    ],
)
def test_bad_settings_are_explained(settings, message):
    with pytest.raises(InputError, match=message):
        validate_section(Yields, settings)


def test_maturities_may_carry_their_unit():
    study = validate_section(Yields, {"maturities": ["3m", "0.5y", 4, "8", "12q", "10Y"]})
    assert study.maturities == [1, 2, 4, 8, 12, 40]
