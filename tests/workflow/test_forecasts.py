import numpy as np
import pandas as pd
import pytest
import xarray as xr

from agecurve import store


def test_the_race_is_built_and_the_random_walk_matches_the_data(built):
    project = built("forecasts")
    values = project.load("forecasts/values.json")
    yields = project.load("forecasts/estimates/panel.nc")["yields"].to_pandas()
    errors = (yields.shift(-20) - yields).loc["1999-10":"2013-01":16]
    assert values["rmsfe_20q_random_walk"] == pytest.approx(
        100 * np.sqrt((errors**2).mean()).mean()
    )
    assert values["rmsfe_20q_fafns"] < values["rmsfe_20q_newey_west"]
    drawn = pd.read_csv(project.results / "yields/figure_14.csv")
    assert drawn.groupby("model").size().tolist() == [3 * 6] * 5
    assert "2018Q2" in (project.results / "forecasts/table_after_sample.md").read_text()


def test_splitting_the_windows_over_jobs_changes_no_forecast(built, tmp_path):
    project = built("forecasts").clone(tmp_path / "copy")
    whole = project.load("forecasts/windows/afns_1.nc")
    project.run("results/forecasts/windows/afns_2.nc", "--config", "forecasts.splits=3")
    part = project.load("forecasts/windows/afns_2.nc")
    xr.testing.assert_identical(part, whole.isel(origin=slice(1, None, 3)))


def test_the_race_without_look_ahead_uses_the_bill_of_the_quarters_last_month(built):
    project = built("forecasts")
    table = project.load("data/us_yields.parquet")
    months = table.pivot(index="date", columns="maturity", values="yield")
    yields = months.loc[months.index.month % 3 == 0, [3, 12, 24, 36, 48, 60]]
    errors = (yields.shift(-1) - yields).loc["1999-12":"2017-12":16]
    values = project.load("forecasts/values.json")
    known = values["rmsfe_no_look_ahead_1q_random_walk"]
    assert known == pytest.approx(100 * np.sqrt((errors**2).mean()).mean())
    assert known != pytest.approx(values["rmsfe_1q_random_walk"])
    shown = pd.read_csv(project.results / "forecasts/table_sensitivity.csv", index_col="model")
    assert shown.loc["Random walk, no look-ahead", "rmsfe_1"] == pytest.approx(known)
    assert shown.loc["Spline basis", "rmsfe_20"] == pytest.approx(values["rmsfe_20q_spline"])


def test_variants_that_cannot_be_estimated_are_reported_and_the_rest_builds(built, tmp_path):
    project = built("forecasts").clone(tmp_path / "copy")
    before = project.load("forecasts/values.json")
    for file in (project.results / "forecasts/windows").glob("*.nc"):
        windows = store.load(file)
        assert windows.sizes["origin"]  # no job is without work
        if windows.attrs["entrant"] in ("newey_west", "no_look_ahead", "kappa3"):
            store.save(xr.Dataset(attrs=windows.attrs | {"not_estimated": "No luck."}), file)
    chosen = project.load("forecasts/estimates/kappa.nc")
    chosen["kappa"][0] = 3
    store.save(chosen, project.results / "forecasts/estimates/kappa.nc")
    project.run("forecasts")
    values = project.load("forecasts/values.json")
    assert values["variants_not_estimated"] == 4
    assert values["rmsfe_20q_spline"] == before["rmsfe_20q_spline"]
    assert not {"rmsfe_20q_newey_west", "rmsfe_20q_kappa_afresh"} & set(values)
    table = (project.results / "forecasts/table_sensitivity.md").read_text()
    assert "Newey-West prior (not estimated)" in table
    assert "κ chosen in each window (not estimated)" in table
    note = project.load("forecasts/captions/figure_sensitivity.json")["note"]
    assert "Not estimated: No look-ahead. No luck." in note
