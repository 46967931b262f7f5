from typing import get_args

import numpy as np
import pandas as pd
import pytest
import xarray as xr

from agecurve.common.samples import PAPER_TIMING, Timing, without_look_ahead
from agecurve.config.validate import validate
from agecurve.errors import InputError
from agecurve.yields.analysis.single_equations import fisher_series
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


@pytest.mark.parametrize("timing", get_args(Timing))
def test_quarterly_data_are_taken_as_they_are(timing):
    assert quarterly_yields(tidy("QE"), SAMPLE, timing).loc["1995Q2", 1] == pytest.approx(6.3003)


@pytest.mark.parametrize("freq", ["D", "ME"])
def test_the_papers_timing_takes_only_the_bill_from_the_month_after(freq):
    panel = quarterly_yields(tidy(freq), SAMPLE, PAPER_TIMING)
    assert panel.loc["1995Q2", [1, 4]].tolist() == pytest.approx([7.3103, 6.3012])
    assert panel.loc["2009Q4", [1, 20]].tolist() == pytest.approx([1.3103, 12.316])
    known = quarterly_yields(tidy(freq), SAMPLE, without_look_ahead(PAPER_TIMING))
    assert known.loc["1995Q2", 1] == pytest.approx(6.3003)
    pd.testing.assert_frame_equal(known.drop(columns=1), panel.drop(columns=1))
    latest = quarterly_yields(tidy(freq), SAMPLE, PAPER_TIMING, to_end_of_data=True)
    assert latest.index[-1] == pd.Period("2011Q3")  # the data end before January's bill rate


def test_inflation_runs_up_to_the_month_of_the_bill_rate():
    months = pd.date_range("1989", "2010-12", freq="MS")
    cpi = pd.DataFrame({"date": months, "cpi": np.where(months >= "1995-07", np.exp(0.01), 1)})
    quarters = pd.period_range(*SAMPLE, freq="Q").to_timestamp()
    panel = xr.Dataset({"yields": (("quarter", "n"), np.ones((80, 1)))}, {"quarter": quarters})
    for timing, quarter in ((PAPER_TIMING, "1995Q2"), ("last_month", "1995Q3")):
        inflation = fisher_series(panel, cpi, timing)["inflation"]
        assert inflation[quarter] == inflation.sum() == pytest.approx(4)


def test_the_default_timing_depends_on_whose_yields_they_are(tmp_path):
    (file := tmp_path / "mine.csv").write_text("date,3m\n1990-01,7\n")
    own = {"inputs": {"us_yields": str(file)}}
    assert validate({}).yields_timing == validate({"data": "archive"}).yields_timing == PAPER_TIMING
    assert validate(own).yields_timing == "first_month"
    assert validate(own | {"yields": {"timing": "average"}}).yields_timing == "average"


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
        (tidy(start="1990-03"), None, "cover 1990Q2 to 2011Q4 under yields.timing=first_month"),
        (tidy(end="2005-12-31"), None, "cover 1990Q1 to 2005Q4"),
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
