"""The yields study and its race on a user's short sample of another country's yields."""

import json

import numpy as np
import pandas as pd
import pytest
from support.yield_curves import TRUTH, canadian_panel, simulate

from agecurve.yields.model.basis import panel_regressors, spline_basis
from agecurve.yields.sampling.draws import from_tree, thin

MATURITIES = [1, 4, 8, 12, 20]
CANADA = (
    "--config",
    "yields.country=CAN",
    "inputs.yields=canada.csv",
    "yields.basis=spline",
    "inputs.regressors=slow.csv",
    "yields.regressors.debt=constant",
    "yields.regressors.late=5y",
)


@pytest.fixture
def world(built):
    return built("results/data/world_ages.parquet")


@pytest.fixture
def true_trend(world):
    """(quarter, maturity, regressor) and α of a trend that Canada's own ages set."""
    panel, impact = canadian_panel(world.load("data/world_ages.parquet"))
    return panel_regressors(panel, "F-AFNS", 2), impact


@pytest.fixture
def canada(world, true_trend, tmp_path):
    project, (regressors, impact) = world.clone(tmp_path / "canada"), true_trend
    quarters = pd.period_range("2000Q1", "2017Q4", freq="Q", name="date")
    yields = 400 * simulate(TRUTH._replace(impact=impact), regressors, MATURITIES)
    curves = pd.DataFrame(yields, quarters, [f"{3 * n}m" for n in MATURITIES])
    curves.to_csv(project.folder / "canada.csv")
    unrelated = np.random.default_rng(0).standard_normal(len(quarters)).cumsum()
    slow = pd.DataFrame({"Debt": unrelated}, quarters)
    slow.assign(Late=slow["Debt"]["2005":]).to_csv(project.folder / "slow.csv")
    return project


def test_yields_alone_build_both_targets_with_the_uns_ages(canada, true_trend):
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
    draws = thin(from_tree(canada.load("yields/estimates/posterior_fafns.nc")), 200).impact
    impact = 400 * spline_basis(86, len(draws)) @ draws  # draw by draw, as medians do not add up
    np.testing.assert_allclose(np.median(impact, axis=1), trend["impact"])
    weighted = panel["shares"][:, 0].to_numpy() @ impact
    np.testing.assert_allclose(np.median(weighted, axis=1), trend["trend"])
    np.testing.assert_allclose(race["trend"].sel(model="F-AFNS"), trend["trend"], atol=0.2)

    # The ages' effect comes back. What is left is the cycle, whose s.d. is about 1 point.
    truth = 400 * true_trend[0][:, 0] @ true_trend[1]
    assert np.polyfit(truth, trend["trend"], 1)[0] == pytest.approx(1, abs=0.25)
    assert np.std(trend["trend"] - truth) < truth.std() / 2
    steps = trend["trend"].diff("quarter")
    assert abs(steps.diff("quarter")).mean() < abs(steps).mean() / 4  # no yearly sawtooth

    # An unrelated regressor gets no weight beside the ages, and cannot stand in for them.
    numbers = canada.load("forecasts/values.json")
    assert abs(numbers["coefficient_debt_in_ages_and_debt"]) < 0.2
    assert numbers["trend_sd_ages_and_debt"] == pytest.approx(truth.std(), rel=0.25)
    assert "rmsfe_4q_inflation" not in numbers  # there are no prices
    note = canada.load("forecasts/captions/figure_sensitivity.json")["note"]
    assert "Not estimated: Ages and late. The regressor late is not known in 20 quarters" in note

    # Of the two candidates, either is at an edge. The projection says so, and shows the other.
    assert "on offer" in printed
    note = canada.load("yields/captions/figure_10.json")["note"]
    assert "on offer" in note and "outside the range seen" in note
    drawn = pd.read_csv(canada.results / "yields/figure_10.csv")
    np.testing.assert_allclose(drawn[f"trend_kappa{values['kappa']:.0f}"], drawn["trend"])
    assert drawn[["trend_kappa3", "trend_kappa5"]].notna().all(axis=None)

    rest = canada.pending(*CANADA)  # the outlook estimates the US for itself
    assert {"countries/kappa_USA", "audit/report"} <= rest
    assert "yields/panel" not in rest


def test_a_sample_too_short_for_the_race_is_refused_before_any_job(project):
    short = ("--config", "yields.sample=[2000Q1,2015Q1]")
    assert "race cannot start in 2014Q4" in project.run("forecasts", *short, succeeds=False)
    assert not (project.results / "data").exists()
    assert "yields/panel" in project.pending("yields", *short)
