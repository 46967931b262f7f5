"""The logic of envs/setup, with stand-ins for `venv` and `pip` that take no time."""

import os
import shutil
import subprocess
import sys

import pytest
from support.live import Live

from agecurve.common.paths import ROOT

VENV = """
import os, shutil, sys
shutil.rmtree(".venv", ignore_errors=True)
os.makedirs(".venv/bin")
os.symlink(sys.executable, ".venv/bin/python")
print("venv", file=open("calls", "a"))
"""
PIP = """
import os, sys, time
print(sys.argv[-1], file=open("calls", "a"), flush=True)
while os.path.exists("hold"):
    time.sleep(0.05)
sys.exit(os.path.exists("offline"))
"""
FIRST = ["venv", "envs/run.txt", "."]


class Checkout:
    def __init__(self, folder):
        self.folder = folder / "my checkout"
        shutil.copytree(ROOT / "envs", self.folder / "envs")
        (folder / "venv.py").write_text(VENV)
        (folder / "pip.py").write_text(PIP)
        (folder / "a python").symlink_to(sys.executable)
        self.environment = os.environ | {
            "PYTHONPATH": str(folder),
            "PYTHON": str(folder / "a python"),
        }

    def start(self, *locks):
        return Live(["envs/setup", *locks], self.folder, self.environment)

    def setup(self, *locks, succeeds=True):
        with self.start(*locks) as process:
            assert (process.wait(120) == 0) == succeeds, process.output.read_text()
        return process.output.read_text()

    @property
    def calls(self):
        file = self.folder / "calls"
        return file.read_text().split() if file.exists() else []


@pytest.fixture
def checkout(tmp_path):
    return Checkout(tmp_path)


def test_only_what_is_missing_is_installed(checkout):
    for locks in (["run"], ["run"], ["run", "check"], ["run", "check"]):
        checkout.setup(*locks)
    assert checkout.calls == [*FIRST, "envs/check.txt"]
    checkout.folder = checkout.folder.rename(checkout.folder.with_name("moved"))
    checkout.setup("run")
    assert checkout.calls[4:] == FIRST


@pytest.mark.parametrize("lock", ["run", "check"])
def test_a_killed_setup_is_done_again(checkout, lock):
    if lock == "check":
        checkout.setup("run")
    (checkout.folder / "hold").touch()
    with checkout.start("run", lock) as process:
        process.until(lambda: f"envs/{lock}.txt" in checkout.calls)
    (checkout.folder / "hold").unlink()
    checkout.setup("run")
    assert checkout.calls[-3:] == FIRST
    assert checkout.calls.count("venv") == 2


def test_a_second_setup_waits_for_the_first(checkout):
    (checkout.folder / "hold").touch()
    with checkout.start("run") as first:
        first.until(lambda: "envs/run.txt" in checkout.calls)
        with checkout.start("run") as second:
            second.until(lambda: "waiting for another" in second.output.read_text())
            (checkout.folder / "hold").unlink()
            assert (first.wait(120), second.wait(120)) == (0, 0)
    assert checkout.calls == FIRST


def test_a_failed_install_leaves_a_working_environment_alone(checkout):
    checkout.setup("run")
    (checkout.folder / "offline").touch()
    assert "envs/check.txt did not install" in checkout.setup("run", "check", succeeds=False)
    checkout.setup("run")
    assert checkout.calls == [*FIRST, "envs/check.txt"]


def test_an_unsupported_python_is_named(checkout, tmp_path):
    old = tmp_path / "old"
    old.write_text('#!/bin/sh\n[ "$1" = -V ] && echo Python 3.10.13\n')
    old.chmod(0o755)
    checkout.environment["PYTHON"] = str(old)
    printed = checkout.setup("run", succeeds=False)
    assert "Python 3.11, 3.12 or 3.13 is needed" in printed
    assert "3.10.13" in printed


def test_no_python_at_all(checkout, tmp_path):
    (tmp_path / "bin").mkdir()
    for tool in ("dirname", "cat"):
        (tmp_path / "bin" / tool).symlink_to(shutil.which(tool))
    setup = checkout.folder / "envs/setup"
    done = subprocess.run([setup, "run"], env={"PATH": tmp_path / "bin"}, capture_output=True)
    assert done.returncode == 1
    assert b"Put one on PATH, or name it in PYTHON" in done.stderr


@pytest.mark.parametrize(
    ("system", "machine", "libc", "named"),
    [
        ("Darwin", "x86_64", ("", ""), "an Intel Mac"),
        ("Linux", "x86_64", ("glibc", "2.17"), "glibc 2.17"),
        ("Linux", "x86_64", ("", ""), "without glibc"),
    ],
)
def test_a_platform_without_wheels_is_named(checkout, tmp_path, system, machine, libc, named):
    answers = {"system": system, "machine": machine, "libc_ver": libc}
    fake = "".join(f"{name} = lambda: {answer!r}\n" for name, answer in answers.items())
    (tmp_path / "platform.py").write_text(fake)
    printed = checkout.setup("run", succeeds=False)
    assert named in printed
    assert "package index" not in printed
    assert checkout.calls == []
