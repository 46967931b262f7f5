from pathlib import Path

from agecurve.workflow.reads import settings_read

from agecurve.common.seeds import derive_seed
from agecurve.config.settings import Settings
from agecurve.runner.code import code


def test_a_seed_depends_on_the_config_and_the_job():
    assert len({derive_seed(seed, name) for seed in (0, 1) for name in ("a", "b")}) == 4


def test_a_job_depends_on_what_it_imports_and_on_nothing_else():
    files = {Path(file).name for file in code("table.py", "agecurve.data.tables.us.us_yields")}
    assert {"table.py", "fetch.py", "us_yields.py", "checks.py", "run.txt"} <= files
    assert not {"us_cpi.py", "style.py", "settings.py"} & files


def test_a_bad_config_stops_the_run_without_a_traceback(project):
    said = project.run("--config", "resuts=x", succeeds=False)
    assert "nearest valid one is results" in said
    assert "Traceback" not in said
    assert not (project.results / "logs").exists()


def test_a_job_rests_on_every_module_that_its_script_imports(tmp_path):
    script = tmp_path / "job.py"
    script.write_text(
        "from agecurve.yields.model import (\n    units,  # a module\n    nelson_siegel,\n)\n"
        "def main():\n    from agecurve.store import load  # late (and slow)\n"
    )
    found = {Path(file).stem for file in code(str(script))}
    assert {"units", "nelson_siegel", "store", "errors", "run"} <= found
    assert "kalman" not in found


def test_a_job_reruns_for_the_settings_that_its_script_reads(tmp_path):
    script = tmp_path / "job.py"
    script.write_text(
        "use(job.settings.yields.top_age, job.settings.yields.sample[0], job.seed)\n"
        "job.settings.yields.gibbs.model_dump()\n"
    )
    settings = Settings(seed=3)
    assert settings_read([str(script)], settings) == {
        "seed": 3,
        "yields.gibbs": settings.yields.gibbs.model_dump(),
        "yields.sample": list(settings.yields.sample),
        "yields.top_age": settings.yields.top_age,
    }
