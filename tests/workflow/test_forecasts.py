import numpy as np
import pandas as pd
import pytest
import xarray as xr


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
