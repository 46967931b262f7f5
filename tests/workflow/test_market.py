"""Today's market in a run: its validation, its warnings, and a user's own data."""

import os

import pandas as pd
import pytest
import yaml

from agecurve import api

ARCHIVE = pytest.mark.skipif(not os.environ.get("AGECURVE_MIRROR"), reason="it needs the archive")


def test_the_default_set_passes_its_validation_and_warns_of_no_mismatch(built):
    project = built("today")
    rows = pd.read_csv(project.results / "today/table_validation.csv")
    checks = pd.read_csv(project.results / "today/table_checks.csv")
    values = project.load("today/values.json")
    assert len(checks) == values["checks"] >= 12 and values["failed_checks"] == 0
    assert {"scenarios", "targets", "history", "central_bank", "martingales"} == set(rows["part"])
    warnings = project.load("today/scenarios.nc").attrs["warnings"]
    assert "curve" not in warnings and "market" not in warnings
    estimates = pd.read_csv(project.results / "today/table_market.csv")
    assert set(estimates["fit"]) == {"table_1", "paper", "free", "used"}


@pytest.mark.whole
def test_a_failed_check_and_a_mismatch_end_the_run(project):
    today = "today={curve_fit: shift, market_model: paper, targets: {cash: 0.01}}"
    said = project.run("results/today/table_checks.md", "--config", today)
    last = " ".join(said[said.rindex("Built") :].split())
    assert "A check of the scenarios fails. Long-run return on cash" in last
    assert "today.targets has no effect" in last
    assert "FAILS" in (project.results / "today/table_checks.md").read_text()
    for name in ("model", "scenarios"):
        assert "today.targets" in project.load(f"today/{name}.nc").attrs["warnings"]


@pytest.mark.whole
@ARCHIVE
def test_own_files_replace_the_euro_areas(project):
    """They are the archive's from 1990 on, with stock returns twice as large."""
    inputs = {}
    for name in ("market_yields", "market_prices", "market_stocks"):
        table = api.load_table(name, data="archive").query("date >= '1989-12-01'")
        if name == "market_stocks":
            table = table.assign(total_return_index=table["total_return_index"] ** 2)
        table.to_csv(file := project.folder / f"{name}.csv", index=False)
        inputs[name] = str(file)
    inputs["market_yields"] = {"file": inputs["market_yields"], "convention": "continuous"}
    (project.folder / "own.yaml").write_text(yaml.safe_dump({"inputs": inputs}))
    project.run("results/today/estimates/market.nc", "--configfile", "own.yaml", reduced=False)
    record = project.load("today/estimates/market.nc")["market"]
    assert record["first_year"] == 1989
    assert 32 < record["value"].sel(fit="free", quantity="stock_volatility") < 42
