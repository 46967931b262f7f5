from functools import partial

import numpy as np
import pandas as pd
import pytest
import xarray as xr
import yaml
from support.examples import blocks

from agecurve import api
from agecurve.common.paths import ROOT
from agecurve.common.yield_models import AFRESH, RACE
from agecurve.config.validate import validate
from agecurve.errors import InputError
from agecurve.exhibits.forecasts.sensitivity import sensitivity, sensitivity_table
from agecurve.steps.forecasts.race import race
from agecurve.steps.forecasts.windows import windows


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


def test_sharing_the_entrants_among_jobs_changes_no_forecast(built, tmp_path):
    project = built("forecasts").clone(tmp_path / "copy")
    whole = project.load("forecasts/windows/part_1.nc")
    project.run("results/forecasts/windows/part_2.nc", "--config", "forecasts.splits=3")
    part = project.load("forecasts/windows/part_2.nc")
    assert 1 < len(part.children) < len(whole.children)
    for name, group in part.children.items():
        xr.testing.assert_identical(group.to_dataset(), whole[name].to_dataset())


def test_own_forecasts_join_the_race_as_in_the_api_and_leave_the_papers_numbers(built, tmp_path):
    project = built("forecasts").clone(tmp_path / "copy")
    before = project.load("forecasts/values.json")
    yields = project.load("forecasts/estimates/panel.nc")["yields"].to_pandas().to_period("Q")
    rows = [  # 10 bp too high at two maturities; the race has every 16th origin from 1999Q4
        ("Seer", str(origin), h, 3 * n, yields.loc[origin + h, n] + 0.1)
        for origin in pd.period_range("1999Q4", "2011Q4", freq="Q")[::8]
        for h in (1, 4, 20)
        for n in (1, 20)
    ]
    own = pd.DataFrame(rows, columns=["model", "origin", "horizon", "maturity", "forecast"])
    own.assign(maturity=own["maturity"].map({3: "3m", 60: "5y"})).to_csv(
        project.folder / "mine.csv", index=False
    )
    asked = "forecasts", "--config", "inputs.forecasts=mine.csv"
    assert not any("windows_" in job for job in project.pending(*asked) if "table" not in job)
    project.run(*asked)
    values = project.load("forecasts/values.json")
    assert values["rmsfe_20q_own_seer"] == pytest.approx(10)
    assert {id: number for id, number in values.items() if "_own_" not in id} == before
    table = (project.results / "forecasts/table_accuracy.md").read_text()
    assert "Seer beats F-AFNS at 1, 4 and 20 quarters" in table
    assert "18 of the 42 forecasts of Seer are not scored" in table
    assert "Seer" in set(pd.read_csv(project.results / "yields/figure_14.csv")["model"])

    config = yaml.safe_load((project.folder / "reduced.yaml").read_text())
    with pytest.warns(UserWarning, match="18 of the 42"):
        ours = api.score_forecasts(own, **config["yields"] | config["forecasts"])
    theirs = project.load("forecasts/estimates/scores.parquet").set_index(ours.index.names)
    assert set(ours.index.unique("model")) == {*RACE, "Seer"}
    pd.testing.assert_frame_equal(ours, theirs.loc[ours.index], rtol=1e-9)


def test_a_forecaster_added_as_the_manual_says_joins_and_changes_no_verdict(built, tmp_path):
    project = built("forecasts").clone(tmp_path / "copy")
    before, folder = project.load("forecasts/values.json"), "src/agecurve/yields/forecasts"
    (example,) = blocks(ROOT / "docs/how-to/own-forecasts.md", "python")
    source = example[example.index("class ") : example.index("scores =")]
    (project.folder / folder / "reversion.py").write_text(source)
    imported = "\nfrom agecurve.yields.forecasts.reversion import Reversion\n"
    project.edit(f"{folder}/rivals.py", new=imported)
    project.edit(f"{folder}/rivals.py", "RandomWalk(),", "RandomWalk(), Reversion(),")
    project.run("forecasts")
    values = project.load("forecasts/values.json")
    assert {id: number for id, number in values.items() if "_own_" not in id} == before
    assert values["rmsfe_20q_own_slow_reversion"] > 0
    assert "Slow reversion" in (project.results / "forecasts/table_accuracy.md").read_text()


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


def test_variants_that_cannot_be_estimated_are_reported_and_the_rest_is_scored(built):
    project = built("forecasts")
    settings = validate(yaml.safe_load((project.folder / "reduced.yaml").read_text()))
    section, chosen = settings.forecasts, project.load("yields/values/kappa.json")
    entrants = section.entrants(settings.yields, settings.yields_timing)
    panel, known, afresh = (
        project.load(f"forecasts/estimates/{name}.nc")
        for name in ("panel", "panel_no_look_ahead", "kappa")
    )
    shared = {"schedule": section.schedule(), "horizons": section.horizons, "interval": 0.9}
    sample = partial(windows, chosen=chosen, sampler=section.sampler, seed=0, **shared)
    fractions = panel.assign(yields=panel["yields"] / 100)
    with pytest.raises(
        InputError, match=r"F-AFNS failed. In the window up to 1999Q4: .* fractions"
    ):
        sample(fractions, entrants=entrants)
    failing = {name: entrants[name] for name in ("newey_west", "no_look_ahead", "kappa3")}
    parts = [project.load("forecasts/windows/part_1.nc"), sample(fractions, entrants=failing)]
    afresh["kappa"][0] = 3
    found = race(
        parts, panel, chosen, known, afresh, entrants=entrants, **shared,
        dns_decay=section.dns_decay, dns_dynamics="ar", prior="classical",
    )  # fmt: skip
    values, before = found["numbers"], project.load("forecasts/values.json")
    assert values["variants_not_estimated"] == 4
    assert values["rmsfe_20q_spline"] == pytest.approx(before["rmsfe_20q_spline"])
    assert not {"rmsfe_20q_newey_west", "rmsfe_20q_kappa_afresh"} & set(values)
    variants = set(sensitivity_table.draw(found["scores"], found["race"]).shown["Variant"])
    assert {f"{label} (not estimated)" for label in ("Newey-West prior", AFRESH)} <= variants
    note = sensitivity.draw(found["scores"], found["race"]).note
    assert "Not estimated: No look-ahead. In the window up to 1999Q4" in note
