"""Run a job script: its log, its progress lines, its seed and its failures."""

import logging
import os
import sys
import time
import traceback
from collections.abc import Callable, Mapping
from functools import cached_property
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

from agecurve.common.seeds import derive_seed
from agecurve.errors import AgecurveError
from agecurve.workflow import lock, logs, usage

if TYPE_CHECKING:
    from agecurve.config.settings import Settings

log = logging.getLogger("agecurve")


class Job:
    """What the rule gave the script: `input`, `output`, `params` and `wildcards`, by name."""

    def __init__(self, snakemake: Any) -> None:
        self.input, self.output = snakemake.input, snakemake.output
        self.params, self.wildcards = snakemake.params, snakemake.wildcards
        self.threads: int = snakemake.threads
        self.config: dict[str, Any] = snakemake.config  # only for what cannot change a result
        self.name: str = " ".join([snakemake.rule, *snakemake.wildcards])

    @cached_property
    def settings(self) -> "Settings":
        """The run's settings. What a script reads as `job.settings.a.b` reruns it when changed."""
        # Not an import statement, which would make each job rest on all the settings' code.
        return import_module("agecurve.config.settings").Settings.model_validate(self.config)

    @property
    def seed(self) -> int:
        """This job's own seed."""
        return derive_seed(self.config["seed"], self.name)


def run(main: Callable[[Job], None], script_globals: Mapping[str, Any]) -> None:
    """Call `main` for the job that Snakemake put among the script's globals.

    What the library logs goes to the terminal and to the rule's log; all else to the log alone.
    """
    snakemake = script_globals["snakemake"]
    job, log_path = Job(snakemake), Path(snakemake.log[0])
    os.environ["NPROC"] = str(job.threads)  # sizes XLA's pool; Snakemake has capped BLAS
    logs.redirect_output(job.name, log_path)
    lock.end_with_the_run()
    start = time.monotonic()
    try:
        main(job)
    except AgecurveError as error:
        log.error("%s%s", logs.FAILED, error)
        sys.exit(1)
    except Exception as error:
        traceback.print_exc()
        log.error("%s%s: %s (traceback in %s)", logs.FAILED, type(error).__name__, error, log_path)
        sys.exit(1)
    log.info("done in %.1f s", time.monotonic() - start)
    print(usage.line(snakemake.rule, time.monotonic() - start), flush=True)
