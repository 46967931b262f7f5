"""Split the yields into trend, cycle and residual."""

import numpy as np

from agecurve import store
from agecurve.workflow.job import Job, run
from agecurve.yields.analysis.decomposition import decompose_stored
from agecurve.yields.analysis.fit import Medians, moment_table, residual_table, summarise_fit
from agecurve.yields.findings.fit import fit_numbers, fit_statements, yield_numbers


def main(job: Job) -> None:
    panel, fafns = store.load(job.input.panel), store.load(job.input.fafns)
    rng = np.random.default_rng(job.seed)
    parts = decompose_stored(fafns, panel, job.settings.yields.summary_draws, rng)
    bands = summarise_fit(parts, panel, fafns["posterior"].attrs["kappa"])
    medians = Medians.of(parts, panel)
    residuals, moments = residual_table(medians), moment_table(medians)
    store.save(bands, job.output.bands)
    store.save(residuals.reset_index(names="maturity"), job.output.residuals)
    store.save(moments.reset_index(names="maturity"), job.output.moments)
    numbers = fit_numbers(parts, panel) | yield_numbers(moments) | fit_statements(bands, residuals)
    store.save(numbers, job.output.numbers)


run(main, globals())
