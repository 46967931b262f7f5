"""Every example in the manual runs."""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
import yaml
from support.examples import PAGES, blocks, run_python

from agecurve.audit.findings import Findings, templates
from agecurve.common.paths import ROOT
from agecurve.config.validate import validate

TUTORIAL, EXTENDING = ROOT / "docs/tutorial.md", ROOT / "docs/how-to/extending.md"
# `text` shows a formula or an output, and is no example.
LANGUAGES = {"python", "pycon", "yaml", "sh", "snakemake", "jinja", "text"}


def pages_with(*languages):
    found = [page for page in PAGES if any(blocks(page, language) for language in languages)]
    found = [page for page in found if page not in (TUTORIAL, EXTENDING)]  # tested on their own
    return pytest.mark.parametrize("page", found, ids=lambda page: page.stem)


def test_every_block_names_a_language_that_is_tested():
    for page in PAGES:
        opening = re.findall(r"^ *```(.*)", page.read_text("utf-8"), re.MULTILINE)[::2]
        assert set(opening) <= LANGUAGES, page


@pages_with("python", "pycon")
def test_python(page, tmp_path, built):
    if re.search(r"results/|load_result", "".join(blocks(page, "python") + blocks(page, "pycon"))):
        (tmp_path / "results").symlink_to(built().results)
    run_python(page, tmp_path)


@pages_with("yaml")
def test_yaml(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for block in blocks(page, "yaml"):
        _supply_files(block, tmp_path)
        config = yaml.safe_load(block)
        assert set(config) <= set(validate(config).model_dump())


@pytest.mark.whole
@pages_with("sh")
def test_commands_plan_their_run(page, built, tmp_path):
    """Runs are dry here, since together they would build everything many times."""
    project = built().clone(tmp_path / "copy")
    project.load("data/us_yields.parquet").to_csv(project.folder / "mine.csv", index=False)
    (project.folder / "my.yaml").write_text("".join(blocks(page, "yaml")[:1]) or "seed: 1")
    commands = "".join(blocks(page, "sh"))
    _supply_files(commands + (project.folder / "my.yaml").read_text(), project.folder)
    _shell(project, commands, "--dry-run")


@pytest.mark.whole
def test_the_tutorial_from_start_to_end(built, tmp_path):
    project = built().clone(tmp_path / "copy")
    (economy,) = blocks(TUTORIAL, "yaml")
    (project.folder / "my.yaml").write_text(economy)
    run_python(TUTORIAL, project.folder)
    first, *rest = blocks(TUTORIAL, "sh")
    _shell(project, first, "--configfile reduced.yaml")
    _shell(project, "".join(rest), "")
    for file in ("early/yields/figure_07.png", "equity/economies/cautious.csv"):
        assert (project.results / file).exists()
    assert (project.results / "mine/yields/table_04.md").exists()


def test_an_exhibit_and_a_job_are_added_as_shown(project):
    exhibit, step = blocks(EXTENDING, "python")[:2]
    (rule,) = blocks(EXTENDING, "snakemake")
    (project.folder / "src/agecurve/exhibits/yields/prices.py").write_text(exhibit)
    (project.folder / "src/agecurve/steps/yields/example.py").write_text(step)
    project.edit("workflow/rules/yields.smk", new=f"\n\n{rule}")
    example = "results/yields/values/example.json"
    project.run("results/yields/figure_prices.png", example)
    assert 4 < project.load("yields/values/example.json")["example_mean_yield"] < 6
    assert project.pending(example, "-C", "yields.sample=[1960Q1,2007Q4]") == {"yields/example"}
    assert not project.pending(example, "--config", "yields.top_age=70")


def _supply_files(example, folder):
    """Empty stand-ins for the files of their own that readers are told to name."""
    for name in re.findall(
        r"(?<![\w/.-])[\w-]+(?:\.(?:csv|tsv|txt|xlsx|gz))+|\b\w+/(?=[\s,}])", example
    ):
        file = folder / name / "table.txt" if name.endswith("/") else folder / name
        file.parent.mkdir(exist_ok=True)
        file.touch()


def _shell(project, commands, options):
    """Run commands in the project, with this environment as its .venv."""
    scripts = {
        "run": f'exec {shlex.quote(sys.executable)} -m agecurve run "$@" {options}',
        "check": f"test -x {shlex.quote(str(ROOT / 'check'))}",  # it is what runs this test
    }
    for name, line in scripts.items():
        (project.folder / name).write_text(f"#!/bin/sh\n{line}\n")
        (project.folder / name).chmod(0o755)
    if not (project.folder / ".venv").exists():
        (project.folder / ".venv").symlink_to(sys.prefix)
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    done = subprocess.run(
        ["sh", "-exc", commands],
        cwd=project.folder,
        env=project.environment | {"PATH": path},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-4000:]


def test_the_example_of_a_findings_template_turns_with_its_numbers():
    (example,) = blocks(ROOT / "docs/reference/report.md", "jinja")
    found, numbers = Findings({}), {"pe_slope_1965": -3.0, "pe_r2_1965": 0.5}
    template = templates().from_string(example)
    template.render(values={"equity": numbers}, finding=found.finding, picture=found.picture)
    assert "falls with the share of the middle-aged, with an R² of 0.50." in str(found)
