"""With a run's settings and seed, the API gives that run's results."""

import numpy as np
import pandas as pd
import pytest
import yaml

from agecurve import api
from agecurve.errors import InputError


@pytest.fixture(scope="module")
def run(built):
    return built("yields", "forecasts", "equity")


@pytest.fixture(scope="module")
def fit(run):
    return api.fit_yields(**yaml.safe_load((run.folder / "reduced.yaml").read_text())["yields"])


def test_the_draws_the_impact_curve_and_the_trend(run, fit):
    stored = run.load("yields/estimates/posterior_fafns.nc")["posterior"]
    for name, draws in stored.data_vars.items():
        np.testing.assert_array_equal(fit.posterior[name], draws)
    summary = run.load("yields/estimates/trend.nc").sel(bound="centre")
    ahead = int(summary["projected"].sum())
    np.testing.assert_allclose(api.yield_trend(fit, ahead)["centre"], summary["trend"], atol=0.2)
    checked = api.yield_trend(fit, ahead, full=True)
    projection = run.load("yields/estimates/projection.nc")
    np.testing.assert_allclose(checked["distance"], projection["distance"])
    other = next(k for k in projection.indexes["kappa"] if k != projection.attrs["kappa"])
    np.testing.assert_allclose(checked[f"kappa_{other}"], projection["by_kappa"].sel(kappa=other))
    impact = api.impact_curve(fit)
    assert summary["impact"].to_series().between(impact["low"], impact["high"]).all()


def test_a_forecast_starts_from_the_last_curve_and_widens(fit):
    forecast = api.forecast_yields(fit, horizons=[1, "5y"])
    last = fit.constant_data["yields"].isel(quarter=-1)
    np.testing.assert_allclose(forecast.loc[1, "centre"], last, atol=0.75)
    width = forecast["high"] - forecast["low"]
    assert (width.loc[20] > width.loc[1]).all()


def test_own_yields_on_us_ages_are_a_warning_unless_the_country_is_named():
    yields, keys = api.load_table("us_yields"), {"kappa": 3, "sample": ["1960Q1", "2007Q4"]}
    with pytest.warns(UserWarning, match="fitted on US ages"):
        fit = api.fit_yields(yields, **keys)
    with pytest.raises(InputError, match="between 0 and 1"):
        api.yield_trend(fit, level=95)
    with pytest.raises(InputError, match="must be a list"):
        api.forecast_yields(fit, horizons=4)


def test_tables_and_economies(run):
    stored = run.load("data/us_cpi.parquet").astype({"date": "datetime64[s]"})  # Parquet has ms
    pd.testing.assert_frame_equal(api.load_table("us_cpi"), stored)
    values = api.load_result("equity/values.json", run.results)
    assert api.solve_certain_economy()["price"][2] == pytest.approx(values["certain_price_2"])


def test_rows_left_out_of_a_file_are_a_warning(tmp_path):
    rows = "".join(f"{year},3e6\n" for year in range(1950, 1970))
    (tmp_path / "births.csv").write_text(f"year,births\n{rows}Total,6e7\n")
    with pytest.warns(UserWarning, match=r"births\.csv"):
        assert len(api.load_table("us_births", tmp_path / "births.csv")) == 20


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: api.fit_yields(kapa=3), "nearest valid one is kappa"),
        (lambda: api.fit_yields(pd.DataFrame({"date": []})), "lacks maturity, yield"),
        (lambda: api.solve_economy(small=100), "must not exceed large"),
        (lambda: api.load_table("deaths"), "packaged edition has no table deaths"),
        (lambda: api.load_result("none.csv"), "There is no"),
    ],
)
def test_bad_arguments_are_named(call, message):
    with pytest.raises(InputError, match=message):
        call()
