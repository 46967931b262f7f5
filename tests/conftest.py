import os

# Tests run side by side, one to a core.
for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "NPROC"):
    os.environ.setdefault(variable, "1")
os.environ["JAX_ENABLE_X64"] = "1"  # as in a job

import hypothesis
import pytest
from filelock import FileLock
from support.project import Project
from support.server import serving

hypothesis.settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=30
)
hypothesis.settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """A workflow test that takes a copy of its own waits for ./check --all."""
    for item in items:
        uses = set(item.fixturenames)
        clones = {"built", "tmp_path"} <= uses and item.path.parent.name == "workflow"
        if clones or "project" in uses:
            item.add_marker("whole")


@pytest.fixture
def project(tmp_path):
    """A copy of the checkout, with nothing built, that a test may edit."""
    return Project.copy(tmp_path / "project")


@pytest.fixture(scope="session")
def built(tmp_path_factory, worker_id):
    """`built("yields")` is a project in which that target is built with the reduced settings.

    All tests share it, so that each job runs once. Read it only; `.clone(folder)` gives a copy.
    What each run printed is in its `printed-*.txt`.
    """
    base = tmp_path_factory.getbasetemp()
    folder = (base if worker_id == "master" else base.parent) / "built"

    def build(*targets):
        with FileLock(folder.with_suffix(".lock")):
            project = Project(folder) if folder.exists() else Project.copy(folder)
            record = folder / f"printed-{'-'.join(targets).replace('/', '-')[:200] or 'all'}.txt"
            if not record.exists():
                record.write_text(project.run(*targets))
        return project

    return build


@pytest.fixture
def server():
    """A web server on loopback that gives the answers a test queues, in order."""
    with serving() as running:
        yield running
