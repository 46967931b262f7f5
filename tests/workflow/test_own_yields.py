"""A user's yields, from their file to the panel on which the study runs."""

import numpy as np
import pandas as pd
import yaml

PANEL = "results/yields/estimates/panel.nc"


def configure(project, **entry):
    settings = {"inputs": {"us_yields": entry}, "yields": {"sample": ["1990Q1", "2009Q4"]}}
    (project.folder / "reduced.yaml").write_text(yaml.safe_dump(settings))


def test_daily_and_monthly_files_are_sampled_to_quarters(built, tmp_path):
    project = built(PANEL).clone(tmp_path / "own")
    days = pd.bdate_range("1990", "2009-12-31", name="Date")
    level = (days.month + days.day / 100) / 100  # so that a yield tells its day
    curve = pd.DataFrame({f"{years} Yr": level for years in range(1, 6)}, days)
    (project.folder / "my data").mkdir()
    file = project.folder / "my data/curve.csv"
    curve[::-1].to_csv(file, sep=";", decimal=",", date_format="%d/%m/%Y", encoding="utf-16")
    months = pd.date_range("1990", "2009-12", freq="MS", name="observation_date")
    pd.DataFrame({"TB3MS": months.month / 200}, months).to_csv(file.with_name("bills.csv"))

    configure(project, file="my data")
    printed = project.run(PANEL, succeeds=False)
    assert "my data/bills.csv, row 13: '0.06' is the largest" in printed
    assert "Traceback" not in printed

    configure(project, file="my data", unit="fraction")
    assert "with your own us_yields" in project.run(PANEL)
    yields = project.load("yields/estimates/panel.nc")["yields"].sel(quarter="1990")
    np.testing.assert_allclose(yields.sel(maturity=1), [0.5, 2, 3.5, 5])
    np.testing.assert_allclose(yields.sel(maturity=20), [1.31, 4.30, 7.31, 10.31])

    assert not project.pending(PANEL)
    configure(project, file="my data", unit="percent")
    assert project.pending(PANEL) == {"data/us_yields", "yields/panel"}


def test_too_short_a_sample_names_the_file(project):
    (project.folder / "short.csv").write_text("date,3m,1y\n1990Q1,7,8\n1990Q2,7,8\n")
    configure(project, file="short.csv")
    printed = project.run("results/data/us_yields.parquet", succeeds=False)
    assert "short.csv: the sample is too short: it runs from 1990-01-01 to 1990-04-01" in printed


def test_rows_left_out_reach_the_log_and_the_provenance(project):
    births = "".join(f"{year},3e6\n" for year in range(1950, 1970))
    (project.folder / "births.csv").write_text(f"year,births\n{births}Total,6e7\n")
    (project.folder / "reduced.yaml").write_text("inputs: {us_births: births.csv}\n")
    project.edit("workflow/rules/audit.smk", "results=RESULTS,\n        notes=", "notes=")
    assert "left out 1 row" in project.run("results/provenance.json")
    why = "totals or averages ('Total')"
    assert f"left out row 22: {why}" in (project.results / "logs/data/us_births.log").read_text()
    notes = project.load("provenance.json")["reading_notes"]
    assert notes == {"us_births": [{"file": "births.csv", "note": why, "rows": "22"}]}


def test_an_assumption_is_a_warning_of_the_run_and_a_title_is_none(project):
    births = "".join(f"{year},3e6\n" for year in range(1950, 1970))
    (project.folder / "births.csv").write_text(f"A title\nyear,geboorten\n{births}")
    (project.folder / "reduced.yaml").write_text("inputs: {us_births: births.csv}\n")
    printed = project.run("results/data/us_births.parquet")
    (warning,) = (line for line in printed.splitlines() if line.startswith("Warning:"))
    assert "births.csv: the column 'geboorten' is read as births" in warning
