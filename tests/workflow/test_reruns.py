"""A change reruns the jobs that it affects, and no others."""

import pytest

AUDIT = {"audit/scorecard", "audit/provenance", "audit/report"}


@pytest.fixture
def done(built, tmp_path):
    return built().clone(tmp_path / "copy")


def test_nothing_reruns_after_a_move_or_a_change_of_mirror(done):
    assert done.pending("--config", f"mirror={done.folder}") <= AUDIT


def test_editing_a_figure_reruns_no_model(done):
    done.edit("src/agecurve/exhibits/style.py")
    pending = done.pending() - AUDIT
    assert "yields/figure_06" in pending
    assert all("/figure_" in job or "/table_" in job for job in pending)


def test_editing_a_module_reruns_the_jobs_that_import_it(done):
    done.edit("src/agecurve/yields/model/kalman.py")
    pending = done.pending()
    assert {"yields/posterior_fafns", "yields/table_01"} <= pending
    assert "yields/figure_01" not in pending
    assert not any(job.startswith(("data/", "equity/", "pensions/")) for job in pending)


def test_the_seed_reruns_only_what_is_random(done):
    pending = done.pending("--config", "seed=1")
    assert {"yields/gibbs", "pensions/scenarios"} <= pending
    assert not {"equity/three_periods", "data/us_yields", "yields/figure_03"} & pending


def test_an_input_reruns_only_what_rests_on_it(done):
    done.load("data/us_yields.parquet").to_csv(done.folder / "mine.csv", index=False)
    pending = done.pending("--config", "inputs.us_yields=mine.csv")
    assert {"data/us_yields", "yields/gibbs", "yields/figure_14"} <= pending
    assert not any(job.startswith(("equity/", "pensions/")) for job in pending)
