"""Split the yields into trend, cycle and residual."""

import numpy as np

from agecurve import store
from agecurve.workflow.job import Job, run
from agecurve.yields.decomposition import decompose_stored
from agecurve.yields.regression import adf_p_value
from agecurve.yields.statements import fit_statements
from agecurve.yields.summaries import summarise_fit


def main(job: Job) -> None:
    panel, rng = store.load(job.input.panel), np.random.default_rng(job.seed)
    parts = decompose_stored(store.load(job.input.fafns), panel, job.params.draws, rng)
    bands, residuals, moments, numbers = summarise_fit(parts, panel)
    cycles = bands["cycle"].sel(bound="centre").to_numpy().T
    bands["adf_p"] = "maturity", [adf_p_value(cycle) for cycle in cycles]
    numbers["max_adf_p_cycles"] = float(bands["adf_p"].max())
    store.save(bands, job.output.bands)
    store.save(residuals.reset_index(names="maturity"), job.output.residuals)
    store.save(moments.reset_index(names="maturity"), job.output.moments)
    store.save(numbers | fit_statements(bands, residuals), job.output.numbers)


run(main, globals())
