"""Run the paper's sampler again, on McCulloch and Kwon's yields."""

import numpy as np

from agecurve import store
from agecurve.common.trials import point
from agecurve.workflow.job import Job, run
from agecurve.yields.analysis.other_data import with_curve
from agecurve.yields.analysis.stored import data_for, priors_of
from agecurve.yields.findings.parameters import inefficiency_numbers
from agecurve.yields.sampling.draws import to_tree
from agecurve.yields.sampling.fit import pose
from agecurve.yields.sampling.gibbs import sample_gibbs

SOURCE = "mcculloch_kwon"


def main(job: Job) -> None:
    fafns, curves = store.load(job.input.fafns), store.load(job.input.curves)
    panel = with_curve(store.load(job.input.panel), curves[curves["source"] == SOURCE])
    problem, length = pose(*data_for(fafns, panel), priors_of(fafns)), job.settings.yields.gibbs
    chain = sample_gibbs(problem, np.random.default_rng(job.seed), length.draws, length.burn_in)
    store.save(point(SOURCE, inefficiency_numbers(to_tree(chain))), job.output.numbers)


run(main, globals())
