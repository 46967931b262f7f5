"""A run of the workflow that a test interrupts."""

import contextlib
import os
import signal
import subprocess
import time

import psutil


def wait_until(condition, seconds=300):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.05)
    return found


def has_ended(process):
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


class Live(subprocess.Popen):
    """A command in a process group of its own, all of which ends with the `with` block."""

    def __init__(self, command, folder, environment=None):
        self.output = folder / f"output-{time.monotonic_ns()}.txt"
        with self.output.open("w") as file:
            streams = {"stdout": file, "stderr": subprocess.STDOUT}
            # Tests that run in a shell's background ignore Ctrl-C, and so would the command.
            usual = signal.signal(signal.SIGINT, signal.default_int_handler)
            try:
                super().__init__(command, cwd=folder, env=environment, process_group=0, **streams)
            finally:
                signal.signal(signal.SIGINT, usual)

    @classmethod
    def run(cls, project, *arguments):
        return cls(project.command(*arguments), project.folder, project.environment)

    def until(self, condition):
        """Wait for something that must come about while the command lives."""
        wait_until(lambda: condition() or self.poll() is not None)
        assert self.poll() is None, self.output.read_text()

    def descendants(self):
        return psutil.Process(self.pid).children(recursive=True)

    def kill_all(self):
        with contextlib.suppress(ProcessLookupError):
            os.killpg(self.pid, signal.SIGKILL)
        self.wait()

    def __exit__(self, *_):
        self.kill_all()
