"""What the benchmarks of the yields study share: the paper's posterior, and a stopwatch."""

import time
from collections.abc import Callable
from typing import Any, TypeVar

import jax

from agecurve import store
from agecurve.workflow.job import Job
from agecurve.yields.model.basis import panel_regressors

Result = TypeVar("Result")


def timed(call: Callable[[], Result]) -> tuple[Result, float]:
    """The result, and the CPU seconds of this process that it took."""
    start = time.process_time()
    result = jax.block_until_ready(call())
    return result, time.process_time() - start


def study_data(job: Job) -> tuple[Any, Any, list[int]]:
    """Yields in percent, the F-AFNS regressors and the maturities."""
    panel, kappa = store.load(job.input.panel), store.load(job.input.kappa)["kappa"]
    regressors = panel_regressors(panel, "F-AFNS", kappa)
    return panel["yields"].to_numpy(), regressors, panel["maturity"].to_numpy().tolist()
