"""The yields study and its race on a user's short sample of another country's yields."""

import json

import numpy as np
import pandas as pd
import pytest
from support.yield_curves import TRUTH, regressors, simulate

MATURITIES = [1, 4, 8, 12, 20]
CANADA = ("--config", "yields.country=CAN", "inputs.yields=canada.csv", "yields.basis=spline")


@pytest.fixture
def canada(built, tmp_path):
    project = built("results/data/world_ages.parquet").clone(tmp_path / "canada")
    quarters = pd.period_range("2000Q1", "2017Q4", freq="Q", name="date")
    # A constant trend, which every model nests, and 2 bp of noise, as the sample is short.
    truth = TRUTH._replace(impact=TRUTH.impact * [1, 0], noise=5e-5)
    yields = 400 * simulate(truth, regressors(len(quarters), MATURITIES), MATURITIES)
    curves = pd.DataFrame(yields, quarters, [f"{3 * n}m" for n in MATURITIES])
    curves.to_csv(project.folder / "canada.csv")
    return project


def test_yields_alone_build_both_targets_with_the_uns_ages(canada):
    printed = canada.run("yields", "forecasts", *CANADA)
    assert "your own cpi under inputs" in printed
    panel = canada.load("yields/estimates/panel.nc")
    assert (panel.attrs["sample_end"], panel.sizes["quarter"]) == ("2017Q4", 72)
    assert panel["maturity"].to_numpy().tolist() == MATURITIES
    assert float(panel["population"].sel(year=2016).sum()) == pytest.approx(36.1e6, rel=0.01)
    values = canada.load("yields/values.json")
    assert values["decay"] == pytest.approx(TRUTH.decay, rel=0.15)
    caption = json.loads((canada.results / "yields/captions/figure_14.json").read_text())
    assert caption["title"] == "Canada: Forecast errors of five models"
    assert "Origins start in 2014Q4" in caption["note"]
    assert canada.load("forecasts/values.json")["longest_horizon"] == 4  # none is 20 ahead
    assert "Fourier basis" in (canada.results / "forecasts/table_sensitivity.md").read_text()

    # The stored trend is the ages weighted by the stored impact function, in any basis.
    trend = canada.load("yields/estimates/trend.nc").sel(bound="centre", quarter=panel["quarter"])
    race = canada.load("forecasts/estimates/race.nc")
    np.testing.assert_allclose(panel["shares"][:, 0] @ trend["impact"], trend["trend"], atol=0.2)
    np.testing.assert_allclose(race["trend"].sel(model="F-AFNS"), trend["trend"], atol=0.2)

    rest = canada.pending(*CANADA)  # the outlook estimates the US for itself
    assert {"countries/kappa_USA", "audit/report"} <= rest
    assert "yields/panel" not in rest


def test_a_sample_too_short_for_the_race_is_refused_before_any_job(project):
    short = ("--config", "yields.sample=[2000Q1,2015Q1]")
    assert "race cannot start in 2014Q4" in project.run("forecasts", *short, succeeds=False)
    assert not (project.results / "data").exists()
    assert "yields/panel" in project.pending("yields", *short)
