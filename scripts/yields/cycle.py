"""Split the yields into trend, cycle and residual."""

import numpy as np

from agecurve import store
from agecurve.workflow.job import Job, run
from agecurve.yields.analysis.decomposition import decompose_stored
from agecurve.yields.analysis.unit_roots import unit_root
from agecurve.yields.findings.statements import fit_statements
from agecurve.yields.findings.tables import summarise_fit


def main(job: Job) -> None:
    panel, rng = store.load(job.input.panel), np.random.default_rng(job.seed)
    fafns = store.load(job.input.fafns)
    parts = decompose_stored(fafns, panel, job.params.draws, rng)
    bands, residuals, moments, numbers = summarise_fit(parts, panel)
    cycles = bands["cycle"].sel(bound="centre").to_numpy().T
    tests = np.array([unit_root(cycle, fafns["posterior"].attrs["kappa"]) for cycle in cycles])
    bands["adf_p"], bands["engle_granger_p"] = (("maturity", p) for p in tests.T)
    store.save(bands, job.output.bands)
    store.save(residuals.reset_index(names="maturity"), job.output.residuals)
    store.save(moments.reset_index(names="maturity"), job.output.moments)
    store.save(numbers | fit_statements(bands, residuals), job.output.numbers)


run(main, globals())
