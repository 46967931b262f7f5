"""The Slurm profile, and what a cluster needs of every job."""

import re
import subprocess
import sys

import pytest
import yaml
from support import slurm
from support.project import Project

from agecurve.common.paths import ROOT
from agecurve.runner.usage import by_rule

TARGETS = ("equity", "results/yields/table_01.csv")  # a whole study, and a chain

# The test's Slurm keeps no accounts, and its jobs start at once.
WITHOUT_ACCOUNTING = (
    "--log-jobs",
    "--slurm-status-command=squeue",
    "--slurm-init-seconds-before-status-checks=2",
    "--seconds-between-status-checks=2",
)

BUSY_JOB = """
import time
import jax.numpy as jnp
import numpy as np
import psutil
import scipy.linalg
from agecurve.runner.job import run

jnp.zeros(1)  # as a module might on import, before the job is set up

def main(job):
    matrix = np.random.default_rng(0).normal(size=(1500, 1500))
    for multiply in (np.matmul, lambda a, b: scipy.linalg.blas.dgemm(1, a, b), jnp.matmul):
        np.asarray(multiply(matrix, matrix))
        before = {t.id: t.user_time for t in psutil.Process().threads()}
        start = time.process_time()
        while time.process_time() < start + 0.5:
            np.asarray(multiply(matrix, matrix))
        work = [t.user_time - before.get(t.id, 0) for t in psutil.Process().threads()]
        print("share of the busiest thread:", max(work) / sum(work))

run(main, globals())
"""
BUSY_RULE = """
rule busy:
    log:
        "<results>/logs/busy.log",
    threads: 1
    script:
        "scripts/busy.py"
"""


def test_jax_and_blas_keep_to_one_thread_and_the_log_tells_what_was_used(project, monkeypatch):
    for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "NPROC"):
        monkeypatch.setenv(variable, "8")
    (project.folder / "scripts/busy.py").write_text(BUSY_JOB)
    project.edit("Snakefile", new=BUSY_RULE)
    project.run("busy")
    shares = re.findall(r"thread: (\S+)", (project.results / "logs/busy.log").read_text())
    assert len(shares) == 3
    assert min(map(float, shares)) > 0.8
    used = by_rule(project.results).loc["busy"]
    assert used["jobs"] == 1
    assert used["cpu_seconds"] > 1.5
    assert 18 < used["memory_mb"] < 5000  # the matrix alone has 18 MB


def test_the_slurm_profile_keeps_the_default_ones_recovery():
    default, cluster = (
        yaml.safe_load((ROOT / f"workflow/profiles/{name}/config.yaml").read_text())
        for name in ("default", "slurm")
    )
    assert default.items() - {("cores", "all")} <= {(key, cluster[key]) for key in default}
    assert cluster["resources"] == ["local_jobs=2"]


def test_every_job_states_its_needs_and_downloads_are_local():
    check = """
SCRIPTS = {"tidy_table": "table.py", "own_table": "own_table.py"}  # named by input functions
from pathlib import Path
from snakemake.api import SnakemakeApi
from snakemake.settings.types import OutputSettings, ResourceSettings
with SnakemakeApi(OutputSettings(dryrun=True)) as api:
    workflow = api.workflow(ResourceSettings(cores=1), snakefile=Path("Snakefile"))._workflow
    jobs = [rule for rule in workflow.rules if not rule.norun]
    assert len(jobs) > 5
    for rule in jobs:
        assert {"mem_mb", "runtime"} <= set(rule.resources.keys()), rule.name
        needs = code(SCRIPTS[rule.name]) if rule.name in SCRIPTS else map(str, rule.input)
        named = [file for file in needs if file.endswith(".py")]
        if rule.name == "million_members":  # it imports the API, to read a file that it writes
            continue
        if any(file.endswith("data/fetch.py") for file in with_imports(named)):
            assert workflow.is_local(rule) and "local_jobs" in rule.resources, rule.name
            print("downloads:", rule.name)
"""
    script = f"from agecurve.runner.code import code, with_imports\n{check}"
    done = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert "downloads: tidy_table" in done.stdout


def test_a_machine_with_a_slurm_config_is_left_alone(tmp_path, monkeypatch):
    monkeypatch.setattr(slurm, "CONFIG", tmp_path / "slurm.conf")
    slurm.CONFIG.write_text("theirs")
    with pytest.raises(RuntimeError, match="already has a Slurm config"), slurm.one_node():
        pass
    assert slurm.CONFIG.read_text() == "theirs"


@pytest.mark.slurm
def test_a_run_through_slurm_gives_the_local_tables(built, tmp_path):
    cluster = Project.copy(tmp_path / "cluster")
    with slurm.one_node() as record:
        printed = cluster.run(*TARGETS, "--workflow-profile", "slurm", *WITHOUT_ACCOUNTING)
        jobs = record.read_text().splitlines()
    assert not slurm.CONFIG.exists()

    local = built(*TARGETS)
    tables = [*cluster.results.glob("*/*.csv"), cluster.results / "equity/values.json"]
    assert len(tables) > 15
    for table in tables:
        assert table.read_text() == (local.results / table.relative_to(cluster.results)).read_text()
    assert all("JobState=COMPLETED" in job and "ProcCnt=1 " in job for job in jobs)
    assert 2 < len(jobs) < len(tables)  # the exhibits share jobs
    assert "[tidy_table" in printed  # only a local job speaks on the terminal
