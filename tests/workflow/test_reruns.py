"""A change reruns the jobs that it affects, and no others."""

import shutil

import pytest

AUDIT = {"audit/scorecard", "audit/provenance", "audit/report"}


@pytest.fixture
def done(built, tmp_path):
    return built().clone(tmp_path / "copy")


def test_nothing_reruns_after_a_move_or_a_change_of_mirror(done):
    assert done.pending("--config", f"mirror={done.folder}") == set()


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


def test_editing_a_method_of_the_settings_reruns_the_jobs_that_can_call_it(done):
    done.edit("src/agecurve/config/schemes.py")
    pending = done.pending()
    assert any(job.startswith("schemes/outcomes") for job in pending)
    assert not any(job.startswith(("data/", "equity/", "yields/")) for job in pending)


def test_a_copy_without_dates_under_another_name_reruns_nothing(done):
    shutil.copytree(done.results, done.folder / "copy", copy_function=shutil.copyfile)
    assert not done.pending("--config", "results=copy")


def test_one_figure_with_a_new_kappa_says_what_it_leaves_behind(done):
    said = done.run("results/yields/figure_07.png", "--config", "yields.kappa=4")
    *_, stale, command = said.splitlines()
    assert stale.startswith("Now out of date:") and "results/report.html" in stale
    assert command.startswith("  agecurve run all") and "--config yields.kappa=4" in command
