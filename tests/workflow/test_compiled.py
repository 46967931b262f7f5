"""The cache of compiled code holds whole files only, apart for each kind of CPU."""

import subprocess
import sys

from agecurve.workflow import compiled

JOB = """
import os, pathlib, sys
import jax
from agecurve.workflow import compiled

events = []
jax.monitoring.register_event_listener(lambda event, **_: events.append(event))
if sys.argv[2] == "elsewhere":
    compiled.processor = lambda: "another"
with compiled.cache(pathlib.Path(sys.argv[1])):
    assert jax.jit(lambda x: 2 * x + 1)(3.0) == 7
    print(any(event.endswith("cache_hits") for event in events), flush=True)
    if sys.argv[2] == "killed":
        os._exit(0)
"""


def test_only_a_job_that_ended_well_on_this_cpu_is_reused(tmp_path):
    def reuses(how):
        command = [sys.executable, "-c", JOB, tmp_path, how]
        return subprocess.run(command, capture_output=True, check=True).stdout == b"True\n"

    runs = ["killed", "well", "well", "elsewhere"]
    assert [reuses(how) for how in runs] == [False, False, True, False]


def test_the_oldest_files_give_way(tmp_path, monkeypatch):
    monkeypatch.setattr(compiled, "MOST_FILES", 3)
    for number in range(6):
        own = compiled._linked(tmp_path)
        (own / f"{number}-cache").touch()
        compiled._share(own)
    assert len(list(tmp_path.glob("*-cache"))) <= 3
    assert (tmp_path / "5-cache").exists()
