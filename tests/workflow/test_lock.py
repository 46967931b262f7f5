"""The lock on a results folder, and what a job on another node makes of it."""

import errno
import json
import os
import subprocess
import sys

import pytest

from agecurve.errors import InputError
from agecurve.runner import heartbeat, lock


@pytest.fixture(autouse=True)
def own_state(monkeypatch):
    monkeypatch.setattr(lock, "_held", {})
    monkeypatch.setattr(os, "environ", dict(os.environ))


def test_a_claim_clears_its_own_scratch_files_only(tmp_path):
    kept = ["a/result.nc", "a/.notes.part.txt", "variant/.lock", "variant/.draws.7.part.nc"]
    for name in [*kept, "a/.draws.7.part.nc"]:
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
    lock.claim(tmp_path)
    assert {str(file.relative_to(tmp_path)) for file in tmp_path.glob("*/*")} == set(kept)


def test_a_job_on_another_node_stops_when_a_new_run_claims_the_folder(tmp_path):
    lock.claim(tmp_path)
    elsewhere = json.dumps(json.loads(os.environ["AGECURVE_RUN"]) | {"host": "elsewhere"})
    job = "from agecurve.runner import lock; lock.end_with_the_run(); print(flush=True); input()"
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    environment = {**os.environ, "AGECURVE_RUN": elsewhere}
    with subprocess.Popen([sys.executable, "-c", job], env=environment, **pipes) as process:
        process.stdout.readline()
        with pytest.raises(subprocess.TimeoutExpired):
            process.wait(0.5)
        lock.claim(tmp_path)
        assert process.wait(30) == 1
        assert b"has ended" in process.stderr.read()


def test_a_file_system_without_locks_gives_a_warning(tmp_path, monkeypatch, capsys):
    def unsupported(*_):
        raise OSError(errno.ENOSYS, "Function not implemented")

    monkeypatch.setattr(lock.fcntl, "flock", unsupported)
    lock.claim(tmp_path)
    assert "cannot be locked" in capsys.readouterr().err


@pytest.mark.parametrize("enter", [lock.reserve, lock.claim])
def test_a_run_on_another_node_is_noticed_until_it_falls_silent(tmp_path, monkeypatch, enter):
    monkeypatch.setattr(lock.fcntl, "flock", lambda *_: None)  # each node grants its own
    with monkeypatch.context() as there:
        there.setattr(heartbeat.socket, "gethostname", lambda: "login2")
        lock.claim(tmp_path)
    lock._held.clear()
    with pytest.raises(InputError, match=r"Another run is writing to .*, from login2"):
        enter(tmp_path)
    monkeypatch.setattr(heartbeat, "SILENT_SECONDS", 0)
    enter(tmp_path)
