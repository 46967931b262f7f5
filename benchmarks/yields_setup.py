"""What the benchmarks of the yields study share: the paper's posterior."""

from typing import Any

from agecurve import store
from agecurve.runner.job import Job
from agecurve.yields.model.basis import panel_regressors


def study_data(job: Job) -> tuple[Any, Any, list[int]]:
    """Yields in percent, the F-AFNS regressors and the maturities."""
    panel, kappa = store.load(job.input.panel), store.load(job.input.kappa)["kappa"]
    regressors = panel_regressors(panel, "F-AFNS", kappa)
    return panel["yields"].to_numpy(), regressors, panel["maturity"].to_numpy().tolist()
