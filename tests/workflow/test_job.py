"""What a job gets, and what it rests on."""

import pickle
import subprocess
from pathlib import Path

import pytest
from snakemake.cli import parse_config

from agecurve.cli.run import snakemake_arguments
from agecurve.common.seeds import derive_seed
from agecurve.config.settings import Settings
from agecurve.config.validate import validate
from agecurve.errors import InputError
from agecurve.runner.code import code, with_imports
from agecurve.runner.named import only

PLAIN = "results/equity/estimates/plain.parquet"
RELEASED_RULE = """
use rule job as yields_example with:
    input:
        code=code("example.py"),
    output:
        numbers="<results>/yields/values/example.json",
"""
RELEASED_SCRIPT = """
from agecurve import store
from agecurve.workflow.job import run

def top(job):
    return {"top": getattr(job, "sett" + "ings").yields.top_age}

run(lambda job: store.save(top(job), job.output.numbers), globals())
"""


def test_a_seed_depends_on_the_config_and_the_job():
    assert len({derive_seed(seed, name) for seed in (0, 1) for name in ("a", "b")}) == 4


def test_a_job_depends_on_what_it_imports_and_on_nothing_else():
    named = code("table.py", "agecurve.data.tables.us.us_yields")
    files = {Path(file).name for file in with_imports(named)}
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
    found = {Path(file).stem for file in with_imports([script])}
    assert {"units", "nelson_siegel", "store", "errors", "run", "__init__"} <= found
    assert "kalman" not in found


def test_a_part_of_the_settings_refuses_the_rest():
    yields = Settings().yields
    named = pickle.loads(pickle.dumps(only(yields, "top_age", "gibbs.draws")))
    assert (named.top_age, named.gibbs.draws) == (yields.top_age, yields.gibbs.draws)
    for reach in (lambda: named.kappa, lambda: named.gibbs.burn_in):
        with pytest.raises(AttributeError, match="rule does not name"):
            reach()


def test_a_script_finds_no_config_behind_its_params(project):
    project.edit(
        "scripts/step.py", "    file, params", "    assert not snakemake.config\n    file, params"
    )
    project.run(PLAIN)
    project.edit("scripts/step.py", "not snakemake.config", "job.settings")
    assert "no attribute 'settings'" in project.run(PLAIN, succeeds=False)


def test_a_script_that_reads_all_settings_still_runs_and_reruns_for_any(project):
    project.edit("workflow/rules/yields.smk", new=RELEASED_RULE)
    (project.folder / "scripts/example.py").write_text(RELEASED_SCRIPT)
    example = "results/yields/values/example.json"
    project.run(example)
    assert project.load("yields/values/example.json") == {"top": Settings().yields.top_age}
    assert not project.pending(example)
    assert project.pending(example, "--config", "yields.top_age=70") == {"yields/example"}


def test_one_job_is_debugged_at_the_line_of_its_error(project):
    step = "src/agecurve/steps/equity/three_periods.py"
    project.edit(step, "    sizes = ", "    1 / 0\n    sizes = ")
    done = subprocess.run(
        project.command(PLAIN, "--force", "--debug", "--cores", "1"),
        cwd=project.folder,
        env=project.environment,
        input="p 1000 + certain.small\nq\n",
        capture_output=True,
        text=True,
    )
    assert done.returncode and "(Pdb) 1052" in done.stdout, done.stdout + done.stderr


@pytest.mark.parametrize("name", ["2024.10", "007", "a, b", "x #1", "[1] x", "true", "é: \\"])
def test_a_name_on_the_command_line_arrives_as_typed(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path(f"{name}.csv").touch()
    given = [f"results={name}", f"inputs.us_cpi={name}.csv", f"inputs.us_cpi.sheet={name}"]
    arguments = snakemake_arguments(["--config", *given, "yields.sample=[1960Q1,2007Q4]"])
    config = parse_config(arguments[arguments.index("--config") + 1 :])
    assert config["results"] == name
    assert config["inputs"] == {"us_cpi": {"file": f"{name}.csv", "sheet": name}}
    assert validate(config).yields.sample == ("1960Q1", "2007Q4")


def test_a_run_on_a_file_with_an_awkward_name(project):
    name = "[2024] births, final #2.csv"
    (project.folder / name).write_text(
        "year,births\n" + "".join(f"{y},3e6\n" for y in range(1950, 1970))
    )
    project.run(
        "2024.10/data/us_births.parquet", "-C", "results=2024.10", f"inputs.us_births={name}"
    )
    assert len(project.load(project.folder / "2024.10/data/us_births.parquet")) == 20


@pytest.mark.parametrize("section", ["yields", "today"])
def test_norway_without_quotes_gets_its_remedy(section):
    with pytest.raises(InputError, match=rf"{section}\.country: YAML reads NO.*in quotes"):
        validate({section: {"country": False}})
