"""Start jobs. Each is a fork of one warm process, so that a run imports its libraries once.

That only saves time. With AGECURVE_WARM=0 each job starts a Python of its own, and so it does on
macOS, where a fork without exec is unsafe.
"""

import atexit
import os
import pickle
import socket
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable
from multiprocessing.connection import Connection
from typing import Any

from agecurve.common.paths import PACKAGE
from agecurve.errors import AgecurveError
from agecurve.runner.job import DEBUG

_THREAD_LIMITS = (
    *("OMP_NUM_THREADS", "GOTO_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"),
    *("VECLIB_MAXIMUM_THREADS", "NUMEXPR_NUM_THREADS", "NPROC"),
)
# glibc otherwise hands each large array back to the system, and faults its pages in again.
_KEEP_MEMORY = {"MALLOC_MMAP_THRESHOLD_": str(2**25), "MALLOC_TRIM_THRESHOLD_": str(2**27)}
# The package goes last on the path: a conda environment holds the lock, but not agecurve.
_WORKER = (
    f"import sys; sys.path.append({str(PACKAGE.parent)!r}); "
    "from agecurve.runner.worker import main; main(*sys.argv[1:])"
)


def sharing_compiled(folder: str) -> dict[str, str]:
    """JAX's own cache, through which one run's jobs share what they compile. It ends with the run.

    It is keyed by the traced program. JAX compiles afresh if an entry fails its checksum.
    """
    return {
        "JAX_COMPILATION_CACHE_DIR": folder,
        "JAX_PERSISTENT_CACHE_MIN_COMPILE_TIME_SECS": "0",
        "JAX_PERSISTENT_CACHE_ENABLE_XLA_CACHES": "none",
    }


class JobError(AgecurveError):
    """A job that failed. Its log has the cause."""


class _WarmProcess:
    """Our side of `worker.serve`. It is waited for, so that `time` counts the jobs' CPU."""

    def __init__(self) -> None:
        self._control, theirs = socket.socketpair()
        self._compiled = tempfile.TemporaryDirectory(prefix="agecurve-", ignore_cleanup_errors=True)
        environment = _KEEP_MEMORY | sharing_compiled(self._compiled.name) | os.environ
        with theirs:
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-c", _WORKER, "serve", str(theirs.fileno())],
                pass_fds=[theirs.fileno()],
                stdin=subprocess.DEVNULL,
                env=environment | dict.fromkeys(_THREAD_LIMITS, "1"),
            )
        self._libraries: dict[str, None] = {}  # what the jobs so far have imported, in order
        atexit.register(self._stop)

    def run(self, job: Any) -> bool:
        ours, theirs = socket.socketpair()
        with theirs:
            socket.send_fds(self._control, [b"j"], [theirs.fileno()])
        with Connection(ours.detach()) as connection:
            try:
                connection.send((list(self._libraries), job))
                succeeded, libraries = connection.recv()
            except (EOFError, ConnectionError):  # it was killed
                return False
        self._libraries = self._libraries | dict.fromkeys(libraries)
        return succeeded

    def _stop(self) -> None:
        self._control.close()
        self._process.wait()
        self._compiled.cleanup()


_warm: list[_WarmProcess] = []
_starting = threading.Lock()


def may_fork() -> bool:
    is_switched_off = os.environ.get("AGECURVE_WARM") == "0" or DEBUG in os.environ
    return sys.platform != "darwin" and not is_switched_off


def launch(job: Any, shell: Callable[..., object], **environment: str | None) -> None:
    """Run the script `job.input.code[0]` on Snakemake's description of a job.

    One that needs a conda environment, more threads or the terminal starts cold, through
    Snakemake's `shell`.
    """
    if environment["conda_env"] or job.threads > 1 or not may_fork():
        python = "python" if environment["conda_env"] else sys.executable
        with tempfile.NamedTemporaryFile() as file:
            pickle.dump(job, file)
            file.flush()
            command = [python, "-P", "-c", _WORKER, "once", file.name]
            try:
                shell("{command:q}", command=command, threads=job.threads, **environment)
            except subprocess.CalledProcessError:
                raise JobError(f"see {job.log[0]}") from None
        return
    with _starting:
        if not _warm:
            _warm.append(_WarmProcess())
    if not _warm[0].run(job):
        raise JobError(f"see {job.log[0]}")
