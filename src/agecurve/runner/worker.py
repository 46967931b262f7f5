"""The process in which a job's script runs: a fork of the warm one, or one started for it."""

import contextlib
import gc
import importlib
import io
import os
import pickle
import runpy
import signal
import socket
import sys
import tempfile
import traceback
import warnings
from collections.abc import Callable
from multiprocessing.connection import Connection
from pathlib import Path
from types import ModuleType
from typing import Any

from agecurve import store
from agecurve.runner import logs

# Our other modules are left to each job: importing a model may start JAX, which cannot be forked.
_ALWAYS = ("agecurve.runner.job", "agecurve.config.settings")


def _draw() -> None:
    figure, axes = importlib.import_module("agecurve.exhibits.style").panels(height=1)
    axes.set_title("$x_1$")
    figure.savefig(io.BytesIO(), format="pdf")


def _save() -> None:
    with tempfile.TemporaryDirectory() as folder:
        store.save(sys.modules["xarray"].Dataset({"x": ("year", [1.0])}), Path(folder, "x.nc"))


# What these libraries do at their first use, such as building a parser, is done once too.
_FIRST_USES: dict[str, Callable[[], object]] = {
    "matplotlib.backends.backend_pdf": _draw,
    "xarray": _save,
}


def main(mode: str, argument: str) -> None:
    if mode == "once":
        sys.exit(not run_script(pickle.loads(Path(argument).read_bytes())))
    serve(socket.socket(fileno=int(argument)))


def run_script(job: Any) -> bool:
    """Whether it ended well."""
    script = Path(job.input.code[0])
    sys.path.append(str(script.parent))
    try:
        runpy.run_path(str(script), {"snakemake": job}, "__main__")
    except SystemExit as stop:
        return not stop.code
    except KeyboardInterrupt:
        return False
    except Exception as error:  # in the script's imports, before `job.run` has opened the log
        cause = f"{logs.FAILED}{type(error).__name__}: {error}"
        Path(job.log[0]).write_text(f"{traceback.format_exc()}{cause}\n")
        return False
    return True


def serve(control: socket.socket) -> None:
    """Fork for each connection that arrives, having imported what earlier jobs did."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # this process ends when the run does
    signal.signal(signal.SIGCHLD, lambda *_: _reap(os.WNOHANG))
    tried: set[str] = set()
    while descriptors := socket.recv_fds(control, 1, 1)[1]:
        with Connection(descriptors[0]) as connection:
            libraries, job = connection.recv()
            _preload([name for name in (*_ALWAYS, *libraries) if name not in tried])
            tried.update(libraries)
            with warnings.catch_warnings(action="ignore"):  # Arrow's allocator has an idle thread
                is_child = not os.fork()
            if is_child:
                control.close()
                _run_and_exit(job, connection)
    _reap(0)
    os._exit(0)


def _preload(names: list[str]) -> None:
    gc.disable()
    for name in names:
        with contextlib.suppress(Exception), warnings.catch_warnings(action="ignore"):
            importlib.import_module(name)  # if it fails, the job that needs it will say so
            if name in _FIRST_USES:
                _FIRST_USES[name]()
    gc.freeze()  # else each fork's collector would copy every page
    gc.enable()


def _run_and_exit(job: Any, connection: Connection) -> None:
    try:
        signal.signal(signal.SIGINT, signal.default_int_handler)
        signal.signal(signal.SIGCHLD, signal.SIG_DFL)
        before = set(sys.modules)
        succeeded = run_script(job)
        sys.stdout.flush()
        new = [name for name in list(sys.modules) if name not in before]
        connection.send((succeeded, _safe_to_preload(new)))
    finally:
        os._exit(0)


def _safe_to_preload(modules: list[str]) -> list[str]:
    """The libraries among them, but for those built on JAX: importing BlackJAX starts it."""
    libraries = [name for name in modules if _is_library(name)]
    on_jax = {_package(name) for name in libraries if "jax" in _imported_by(name)} - {"jax"}
    return [name for name in libraries if _package(name) not in on_jax]


def _imported_by(name: str) -> set[str]:
    held = list(vars(sys.modules[name]).values())
    return {_package(value.__name__) for value in held if type(value) is ModuleType}


def _package(name: str) -> str:
    return name.partition(".")[0]


def _is_library(name: str) -> bool:
    file = getattr(sys.modules.get(name), "__file__", None) or ""
    return not name.startswith("agecurve") and "site-packages" in file and "/agecurve/" not in file


def _reap(options: int) -> None:
    with contextlib.suppress(ChildProcessError):
        while os.waitpid(-1, options)[0]:
            pass
