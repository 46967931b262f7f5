"""agecurve away from its checkout. The tests marked `install` make real environments."""

import os
import re
import shutil
import subprocess
import sys
import tomllib
import zipfile
from importlib.metadata import version
from pathlib import Path

import pytest
from support.project import Project

from agecurve import store
from agecurve.common.paths import ROOT

BIRTHS = "year;births\n" + "".join(f"{year};3.000.000\n" for year in range(1950, 1970))


def call(*command, cwd=None, **variables):
    environment = {k: v for k, v in os.environ.items() if k != "PYTHONPATH"} | variables
    done = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, (done.stdout + done.stderr)[-6000:]
    return done.stdout + done.stderr


@pytest.fixture
def checkout(tmp_path):
    """A copy of all that a clone holds, bar docs and tests, at a path with spaces."""
    folder = Project.copy(tmp_path / "my clone").folder
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore", "run"):
        shutil.copy2(ROOT / name, folder)
    return folder


@pytest.fixture
def wheel(checkout, tmp_path):
    """Built from the source archive, so that both are tested."""
    call(sys.executable, "-m", "hatchling", "build", "-t", "sdist", "-d", tmp_path, cwd=checkout)
    shutil.unpack_archive(next(tmp_path.glob("*.tar.gz")), tmp_path / "source", filter="data")
    source = next((tmp_path / "source").iterdir())
    call(sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path, cwd=source)
    return next(tmp_path.glob("*.whl"))


@pytest.fixture
def empty(tmp_path):
    (tmp_path / "my study").mkdir()
    return tmp_path / "my study"


def test_the_wheel_carries_the_workflow_and_runs_it(wheel, tmp_path, empty):
    carried = set(zipfile.ZipFile(wheel).namelist())
    for part in ("src/agecurve", "config", "workflow", "scripts", "results/reference"):
        for file in (ROOT / part).rglob("*.*"):
            name = f"agecurve/project/{file.relative_to(ROOT)}".replace("project/src/agecurve/", "")
            assert name in carried or "__pycache__" in name or file.name.startswith(".")

    site = tmp_path / "site"
    call(sys.executable, "-m", "pip", "install", "--no-deps", "--no-index", "-t", site, wheel)

    def agecurve(*arguments):
        return call(site / "bin/agecurve", *arguments, cwd=empty, PYTHONPATH=str(site))

    assert agecurve("--version") == f"agecurve {version('agecurve')}\n"
    assert "read" in agecurve("--help")
    plan = agecurve("run", "--dry-run")
    assert f"{site}/agecurve/project/scripts/table.py" in plan
    assert f"{ROOT}/s" not in plan
    (empty / "births.csv").write_text(BIRTHS)
    agecurve("run", "results/data/us_births.parquet", "--config", "inputs.us_births=births.csv")
    assert set(store.load(empty / "results/data/us_births.parquet")["births"]) == {3e6}


def installed(requirement, folder, *pins):
    call(sys.executable, "-m", "venv", folder)
    call(folder / "bin/python", "-m", "pip", "install", "--quiet", requirement, *pins)
    return folder / "bin/agecurve"


@pytest.mark.install
def test_from_a_wheel_in_a_new_environment(wheel, checkout, tmp_path, empty):
    agecurve = installed(wheel, tmp_path / "new environment")
    call(agecurve, "run", "--configfile", checkout / "reduced.yaml", cwd=empty)
    assert (empty / "results/report.html").exists()


def lowest():
    """Each dependency at its lower bound."""
    needed = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    return [re.sub(",<.*", "", requirement).replace(">=", "==") for requirement in needed]


def test_every_dependency_has_a_lower_bound():
    assert not [pin for pin in lowest() if "==" not in pin]


@pytest.mark.install
def test_with_every_dependency_at_its_lower_bound(wheel, checkout, tmp_path, empty):
    agecurve = installed(wheel, tmp_path / "oldest", *lowest())
    cache = f"cache={tmp_path / 'cache'}"  # so that the data is fetched too
    call(agecurve, "run", "--configfile", checkout / "reduced.yaml", "--config", cache, cwd=empty)
    assert (empty / "results/report.html").exists()


@pytest.mark.install
def test_from_a_git_url_in_a_new_environment(checkout, tmp_path, empty):
    git = ["git", "-c", "user.name=test", "-c", "user.email=test@localhost"]
    for step in (["init"], ["add", "."], ["commit", "-m", "All"]):
        call(*git, *step, cwd=checkout)
    agecurve = installed(f"git+{checkout.as_uri()}", tmp_path / "environment")
    call(agecurve, "run", "pensions", "--configfile", checkout / "reduced.yaml", cwd=empty)
    assert store.load(empty / "results/pensions/values.json")  # which rest on stored estimates
    recorded = "from agecurve.audit.provenance import commit; print(commit())"
    commit = call("git", "rev-parse", "HEAD", cwd=checkout)
    assert call(agecurve.with_name("python"), "-c", recorded, cwd=empty) == commit


def find_python(release):
    pyenv = Path(os.environ.get("PYENV_ROOT", Path.home() / ".pyenv"))
    found = [*pyenv.glob(f"versions/{release}.*/bin/python"), shutil.which(f"python{release}")]
    return str(found[0] or pytest.skip(f"Python {release} is not installed"))


@pytest.mark.install
@pytest.mark.parametrize("release", ["3.11", "3.12", "3.13"])
def test_run_from_a_path_with_spaces(release, checkout, empty):
    """From another folder, against which the config file, the inputs and the results resolve."""
    (empty / "my births.csv").write_text(BIRTHS)
    settings = "inputs: {us_births: my births.csv}\nresults: my results\n"
    (empty / "my settings.yaml").write_text(settings)
    targets = ["my results/data/us_births.parquet", "my results/equity/table_04.csv"]
    command = ["../my clone/run", *targets, "--configfile", "my settings.yaml"]
    assert f"with Python {release}." in call(*command, cwd=empty, PYTHON=find_python(release))
    assert all((empty / target).exists() for target in targets)
    assert "Nothing to be done" in call(*command, cwd=empty)
