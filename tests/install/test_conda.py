"""`--sdm conda`: Snakemake copies envs/conda.yaml alone, and makes an environment of it."""

import shutil
import subprocess
import sys

import pytest

from agecurve.common.paths import ROOT

TABLE = "equity/table_01.csv"


def test_the_environment_file_holds_the_lock():
    written = subprocess.check_output([sys.executable, ROOT / "envs/write_conda.py"], text=True)
    assert (ROOT / "envs/conda.yaml").read_text() == written, "run envs/lock"


@pytest.mark.conda
def test_jobs_run_in_the_conda_environment(project, built):
    assert shutil.which("conda"), "this test needs conda on PATH"
    project.edit("scripts/equity/three_periods.py", new='print(__import__("sys").prefix)\n')
    project.run(f"results/{TABLE}", "--sdm", "conda")
    assert ".snakemake/conda" in (project.results / "logs/equity/three_periods.log").read_text()
    usual = built(f"results/{TABLE}")
    assert (project.results / TABLE).read_text() == (usual.results / TABLE).read_text()
