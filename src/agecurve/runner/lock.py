"""One run at a time in a results folder, by a lock that a killed run cannot leave behind.

The system frees the lock when its process ends, however. Jobs may outlive that process, so each
run also writes its name into the lock file, and a job that reads another name there stops.
"""

import fcntl
import json
import os
import re
import sys
import threading
import time
import uuid
from collections.abc import Iterator
from pathlib import Path
from typing import IO

from agecurve.errors import InputError
from agecurve.runner import heartbeat
from agecurve.runner.heartbeat import Runner

_VARIABLE = "AGECURVE_RUN"  # how a run tells its jobs, on any node, whose they are
_SCRATCH = re.compile(r"\..+\.\d+\.part(\.\w+)?")  # as `store.atomic` names them
_held: dict[Path, IO[str]] = {}


def reserve(folder: Path) -> None:
    """Before planning: lock a folder that has been used, and create nothing."""
    if not os.access(folder, os.F_OK):
        _require_writable(
            next(p for p in folder.absolute().parents if os.access(p, os.F_OK)), folder
        )
    elif not folder.is_dir():
        _require_writable(folder, folder)
    elif os.access(folder / ".lock", os.W_OK):
        _lock(folder)


def claim(folder: Path) -> None:
    """Before the first job: lock the folder, and clear what a killed run left in it."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        file = _lock(folder)
        file.truncate(0)
        file.write(run_name := uuid.uuid4().hex)
        file.flush()
        run = {"name": run_name, **Runner.this()._asdict()}
        heartbeat.start(folder)
        os.environ[_VARIABLE] = json.dumps({**run, "lock": str((folder / ".lock").absolute())})
        for parent, names in _own_folders(folder):
            _require_writable(parent, folder)
            for name in filter(_SCRATCH.fullmatch, names):
                (parent / name).unlink(missing_ok=True)
    except OSError as error:
        raise _unwritable(folder, str(error.strerror)) from None


def is_superseded() -> bool:
    """Whether this process is a job of a run whose folder another run has since claimed."""
    if _VARIABLE not in os.environ:
        return False
    run = json.loads(os.environ[_VARIABLE])
    try:
        return Path(run["lock"]).read_text() not in ("", run["name"])
    except OSError:
        return False


def end_with_the_run() -> None:
    """Stop this job once its run is gone, lest it overwrite the next run's results."""
    run = json.loads(os.environ.get(_VARIABLE, "{}"))
    runner = Runner(run.get("host", ""), run.get("pid", 0))
    is_beside_it = runner.is_here and runner.is_alive

    def watch() -> None:
        while not is_superseded() and (not is_beside_it or runner.is_alive):
            time.sleep(0.2)
        print("stopped: the run that started this job has ended", file=sys.stderr, flush=True)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def _lock(folder: Path) -> IO[str]:
    if folder in _held:
        return _held[folder]
    file, has_locks = (folder / ".lock").open("a"), True
    remedy = "Wait for it, or set another `results`."
    try:
        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        file.close()
        raise InputError(f"Another run is writing to {folder}. {remedy}") from None
    except OSError as error:  # some cluster file systems have no locks
        has_locks = False
        warning = f"{folder} cannot be locked ({error.strerror}), so a heartbeat guards it."
        print(f"agecurve: {warning}", file=sys.stderr)
    other = heartbeat.heard(folder, clock=folder / ".lock")
    if other and (not other.is_here or (not has_locks and other.is_alive)):
        file.close()
        raise InputError(
            f"Another run is writing to {folder}, from {other.host}. {remedy} If it was killed, "
            f"the folder is free {heartbeat.SILENT_SECONDS} seconds later."
        )
    _held[folder] = file
    return file


def _own_folders(folder: Path) -> Iterator[tuple[Path, list[str]]]:
    """The folder and those below it, bar references and the results of other runs."""
    for parent, folders, names in os.walk(folder):
        folders[:] = [
            name
            for name in folders
            if name != "reference"
            and not name.startswith(".")
            and not os.access(Path(parent, name, ".lock"), os.F_OK)
        ]
        yield Path(parent), names


def _require_writable(path: Path, folder: Path) -> None:
    if not path.is_dir():
        raise _unwritable(folder, f"{path} is not a folder")
    if not os.access(path, os.W_OK | os.X_OK):
        raise _unwritable(folder, f"no permission to write in {path}")


def _unwritable(folder: Path, cause: str) -> InputError:
    return InputError(
        f"The results folder {folder} cannot be written ({cause}). Mend that, or set another "
        "`results`."
    )
