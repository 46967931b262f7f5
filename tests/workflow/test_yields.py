import pandas as pd
import pytest


def test_the_study_is_built_and_its_numbers_fit_together(built):
    project = built("yields")
    folder, values = project.results / "yields", project.load("yields/values.json")
    assert all((folder / f"figure_{n:02d}.pdf").stat().st_size > 5000 for n in range(1, 14))
    assert all("tabular" in (folder / f"table_{n:02d}.tex").read_text() for n in range(1, 6))
    assert values["kappa"] == values["kappa_rate"] == 5
    assert 0.22 < values["decay"] < 0.30
    assert 2.45 < values["trend_sd"] < 2.7
    parts = values["trend_mean"] + values["cycle_mean_1q"] + values["residual_mean_1q"] / 100
    assert parts == pytest.approx(values["mean_3m"], abs=0.02)
    generations = sum(values[f"generation_{i}_2004q4"] for i in range(1, 5))
    assert generations == pytest.approx(values["trend_2004q4"], abs=0.2)
    slopes = values["my_slope_inflation"] + values["my_slope_real_rate"]
    assert slopes == pytest.approx(values["my_slope_rate"])
    assert pd.read_csv(folder / "figure_10.csv")["quarter"].iloc[-1] == "2027Q4"


def test_a_setting_reruns_only_the_chains_that_it_affects(built, tmp_path):
    project = built("yields").clone(tmp_path / "copy")
    chains = {"yields/posterior_fafns", "yields/posterior_afns", "yields/gibbs"}
    fixed = project.pending("yields", "--config", "yields.kappa=3")
    assert fixed & chains == chains - {"yields/posterior_afns"}
    cohort = project.pending("yields", "--config", "yields.cohort=1960", "yields.newey_west_lags=8")
    assert "yields/figure_08" in cohort
    assert not cohort & chains


def test_trials_are_run_only_while_the_claims_are_comparable(built, tmp_path):
    project = built("yields").clone(tmp_path / "copy")
    values = project.load("yields/values.json")
    factor = "inefficiency_noise"
    assert values[f"{factor}__other_seed_low"] < values[factor]
    assert values[f"{factor}__other_seed_high"] > values[factor]
    assert "yields/readings" in project.pending("yields", "--config", "seed=1")
    assert "yields/readings" not in project.pending("yields", "--config", "yields.kappa=3")
