import numpy as np
import pandas as pd
import pytest

from agecurve.config.validate import validate
from agecurve.errors import InputError
from agecurve.yields.model.panel import quarterly_yields, to_quarters

SAMPLE = ("1990Q1", "2009Q4")


def tidy(freq="ME", months=(3, 6, 12, 24, 36, 48, 60), start="1990", end="2011-12-31"):
    """Each yield spells its date and maturity: month + day / 100 + maturity / 10,000."""
    index = pd.MultiIndex.from_product([pd.date_range(start, end, freq=freq), months])
    table = index.to_frame(index=False, name=["date", "maturity"])
    dates = table["date"].dt
    return table.assign(**{"yield": dates.month + dates.day / 100 + table["maturity"] / 1e4})


@pytest.mark.parametrize("freq", ["D", "ME"])
@pytest.mark.parametrize(("timing", "expected"), [("first_month", 4.3), ("last_month", 6.3)])
def test_daily_and_monthly_data_give_the_end_of_the_chosen_month(freq, timing, expected):
    panel = quarterly_yields(tidy(freq), SAMPLE, timing)
    assert list(panel) == [1, 4, 8, 12, 16, 20]
    assert len(panel) == 80
    assert panel.loc["1995Q2", 4] == pytest.approx(expected + 0.0012)


@pytest.mark.parametrize("timing", ["first_month", "last_month", "average"])
def test_quarterly_data_are_taken_as_they_are(timing):
    assert quarterly_yields(tidy("QE"), SAMPLE, timing).loc["1995Q2", 1] == pytest.approx(6.3003)


def test_averages_drop_unfinished_quarters():
    series = pd.DataFrame({"x": np.arange(9.0)}, pd.date_range("2000-02", periods=9, freq="MS"))
    assert to_quarters(series, "average")["x"].to_dict() == {
        pd.Period("2000Q2"): 3,
        pd.Period("2000Q3"): 6,
    }


def test_other_maturities_and_holes_are_kept():
    table = tidy(months=(1, 6, 12, 24, 60, 120, 360))
    table = table[
        (table["date"] != "2000-04-30") & ((table["maturity"] < 120) | (table.index > 70))
    ]
    panel = quarterly_yields(table, SAMPLE, to_end_of_data=True)
    assert list(panel) == [2, 4, 8, 20, 40]
    assert panel.index[-1] == pd.Period("2011Q4")
    assert panel.loc["2000Q2"].isna().all()
    assert panel.loc["1990Q1"].isna().tolist() == [False] * 4 + [True]


@pytest.mark.parametrize(
    ("table", "maturities", "message"),
    [
        (tidy(start="1990-03"), None, "covers 1990Q2 to 2011Q4 under yields.timing=first_month"),
        (tidy(end="2005-12-31"), None, "covers 1990Q1 to 2005Q4"),
        (tidy(), [1, 4, 8, 40], r"asks for \[40\]"),
        (tidy(months=(3, 12, 60)), None, "at least 4"),
        (tidy(months=(1, 2)), None, "whole quarters"),
        (tidy().query("date < '1995' or date > '2003'"), None, "too short: 48 quarters"),
    ],
)
def test_unusable_data_are_refused(table, maturities, message):
    with pytest.raises(InputError, match=message):
        quarterly_yields(table, SAMPLE, maturities=maturities)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"sample": ["2010Q1", "2018Q1"]}, "too short"),
        ({"sample": ["2018Q1", "1952Q2"]}, "before it starts"),
        ({"sample": [1952, "2018Q1"]}, "such as 1952Q2"),
        ({"maturities": [4, 1, 8, 12]}, "ascend"),
        ({"kappa": 11}, "yields.kappa"),
        ({"sampler": {"draws": 100}}, "cannot give"),
        ({"gibbs": {"draws": 10**9}}, "yields.gibbs.draws"),
    ],
)
def test_impossible_settings_are_refused_at_once(settings, message):
    with pytest.raises(InputError, match=message):
        validate({"yields": settings})
