"""Run a job script: its log, its progress lines and its failures."""

import errno
import logging
import os
import pdb
import sys
import time
import traceback
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from agecurve.errors import AgecurveError
from agecurve.runner import lock, logs, usage

DEBUG = "AGECURVE_DEBUG"  # set under `--debug`: the job keeps the terminal
log = logging.getLogger("agecurve")


class Job:
    """What the rule gave the script: `input`, `output`, `params` and `wildcards`, by name.

    There is no config here. A setting reaches the job only as one of its rule's `params`.
    """

    def __init__(self, snakemake: Any) -> None:
        self.input, self.output = snakemake.input, snakemake.output
        self.params, self.wildcards = snakemake.params, snakemake.wildcards
        self.threads: int = snakemake.threads
        self.name: str = " ".join([snakemake.rule, *snakemake.wildcards])

    @property
    def files(self) -> dict[str, Any]:
        """The named inputs that are data."""
        return {k: v for k, v in self.input.items() if k not in ("code", "out_of_date")}


def run(main: Callable[[Job], None], script_globals: Mapping[str, Any]) -> None:
    """Call `main` for the job that Snakemake put among the script's globals.

    What the library logs goes to the terminal and to the rule's log; all else to the log alone.
    """
    snakemake = script_globals["snakemake"]
    job, log_path = Job(snakemake), Path(snakemake.log[0])
    os.environ["NPROC"] = str(job.threads)  # sizes XLA's pool; Snakemake has capped BLAS
    logs.redirect_output(job.name, log_path, keeps_terminal=DEBUG in os.environ)
    lock.end_with_the_run()
    start = time.monotonic()
    try:
        main(job)
    except Exception as error:
        if DEBUG in os.environ or not isinstance(error, AgecurveError):
            traceback.print_exc()
        if DEBUG in os.environ:
            pdb.post_mortem()
        log.error("%s%s", logs.FAILED, _cause(error, log_path))
        sys.exit(1)
    log.info("done in %.1f s", time.monotonic() - start)
    print(usage.line(snakemake.rule, time.monotonic() - start), flush=True)


def _cause(error: Exception, log_path: Path) -> str:
    if isinstance(error, AgecurveError):
        return str(error)
    # HDF5 and Arrow give the system's words inside errors of their own.
    if any(os.strerror(code) in f"{error} {error.__context__}" for code in _NO_ROOM):
        return logs.DISK_FULL
    return f"{type(error).__name__}: {error} (traceback in {log_path})"


_NO_ROOM = (errno.ENOSPC, errno.EDQUOT)
