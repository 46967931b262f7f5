"""The start and the end of a run."""

import fcntl
import os
import shlex
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import IO, Any, NoReturn

from agecurve.config.validate import validate
from agecurve.errors import InputError
from agecurve.exhibits.catalog import exhibits
from agecurve.workflow.plan import Plan

_held_locks: list[IO[str]] = []


def prepare(config: dict[str, Any]) -> Plan:
    """Validate the config, or stop with a message and no traceback."""
    try:
        settings = validate(config)
    except InputError as error:
        refuse(str(error))
    config.update(settings.model_dump(mode="json"))  # jobs see the validated values
    if shlex.quote(sys.executable) != sys.executable:
        # Snakemake starts scripts with this path unquoted, so one with spaces must go by PATH.
        folder, sys.executable = os.path.split(sys.executable)
        os.environ["PATH"] = folder + os.pathsep + os.environ.get("PATH", "")
    return Plan(settings)


def claim_results(plan: Plan) -> None:
    """Lock the results folder. The system frees the lock when this process ends, however."""
    folder = Path(plan.settings.results)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        _held_locks.append((folder / ".lock").open("w"))
        fcntl.flock(_held_locks[-1], fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        refuse(f"Another run is writing to {folder}. Wait for it, or set another `results`.")
    except OSError as error:
        refuse(f"The results folder {folder} cannot be written ({error.strerror}).")


def summary(plan: Plan, built: Iterable[str]) -> str:
    """What the run built, on which edition, and where to look. `built` are its output files."""
    built, settings = set(built), plan.settings
    own = f", with your own {', '.join(settings.inputs)}" if settings.inputs else ""
    lines = [f"Built {len(built)} files on the {settings.data} edition of the data{own}."]
    for target in sorted({exhibit.target for exhibit in exhibits().values()}):
        new = [e for e in plan.built(target) if plan.path(e.caption_file) in built]
        if new:
            figures = sum(exhibit.kind == "figure" for exhibit in new)
            folders = ", ".join(sorted({plan.path(exhibit.study) for exhibit in new}))
            lines.append(f"  {target}: {figures} figures, {len(new) - figures} tables in {folders}")
            lines += [f"    left out: {id} {why}" for id, why in plan.left_out(target).items()]
    first = plan.path("report.html") if plan.path("report.html") in built else settings.results
    return "\n".join(["", *lines, f"Look in {first}. Logs are in {plan.path('logs')}.", ""])


def refuse(message: str) -> NoReturn:
    """End at once: Snakemake would wrap an exception raised here in a traceback."""
    print(f"agecurve: {message}", file=sys.stderr, flush=True)
    os._exit(1)
