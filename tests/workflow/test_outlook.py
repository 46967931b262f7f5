import pandas as pd
import pytest


def test_the_outlook_runs_past_the_sample_and_gives_its_numbers(built):
    project = built("outlook")
    values = project.load("outlook/values.json")
    assert values["trend_2040_low"] < values["trend_2040"] < values["trend_2040_high"]
    assert values["variant_trend_2040_fafns"] == pytest.approx(values["trend_2040"])
    assert values["variant_trend_2040_newey_west"] < values["trend_2040_low"]
    assert values["transition_max_residual"] < 1e-9
    assert values["effect_low_migration_2060"] * values["effect_high_migration_2060"] < 0
    latest = project.load("data/us_yields.parquet")["date"].max()
    rates = project.load("outlook/estimates/rates.nc")
    assert latest - rates.indexes["past"][-1] < pd.Timedelta(days=95)
    caption = project.load("outlook/captions/figure_trend.json")["caption"]
    for words in ("conditional projection", "outside the range", "random walk"):
        assert words in caption


def test_the_baseline_stays_near_the_census_projection(built):
    people = built("outlook").load("outlook/estimates/populations.nc")["people"]
    born_already = people.sel(year=2040, age=slice(20, 79)).sum("age").to_series()
    assert abs(born_already["baseline"] / born_already["census"] - 1) < 0.01


def test_a_new_scenario_reruns_no_chain(built, tmp_path):
    project = built("outlook").clone(tmp_path / "scenario")
    pending = project.pending("outlook", "--config", "outlook.scenarios.mine.longevity=3")
    assert "outlook/populations" in pending
    assert not pending & {"outlook/posterior", "outlook/variants", "outlook/transition"}


def test_the_benchmark_leads_and_says_what_was_chosen_with_hindsight(built):
    project = built("outlook")
    values = project.load("outlook/values.json")
    bill = project.load("data/us_yields.parquet").query("maturity == 3").set_index("date")["yield"]
    years = bill.dropna().groupby(lambda date: date.year)
    last = years.mean()[years.apply(lambda own: own.index.quarter.nunique()) == 4].iloc[-1]
    assert values["benchmark_short_2060"] == pytest.approx(last, abs=0.05)
    assert last + values["adds_short_fafns_2040"] == pytest.approx(
        values["yield_1q_2040"], abs=0.05
    )
    caption = project.load("outlook/captions/table_benchmark.json")["caption"]
    assert "chosen after seeing" in caption
    assert "on the US" in caption
