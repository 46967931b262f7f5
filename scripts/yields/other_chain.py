"""Run the paper's sampler again, on the first of the curves that mix their sources."""

import numpy as np

from agecurve import store
from agecurve.common.trials import other_seeds
from agecurve.workflow.job import Job, run
from agecurve.yields.analysis.other_data import mixed_curves, with_each_curve
from agecurve.yields.analysis.stored import data_for, priors_of
from agecurve.yields.findings.parameters import inefficiency_numbers
from agecurve.yields.sampling.draws import to_tree
from agecurve.yields.sampling.fit import pose
from agecurve.yields.sampling.gibbs import sample_gibbs


def main(job: Job) -> None:
    fafns, ours, curves = map(store.load, (job.input.fafns, job.input.panel, job.input.curves))
    panel, *_ = mixed_curves(ours, *with_each_curve(ours, curves).values())
    problem, length = pose(*data_for(fafns, panel), priors_of(fafns)), job.settings.yields.gibbs
    chain = sample_gibbs(problem, np.random.default_rng(job.seed), length.draws, length.burn_in)
    store.save(other_seeds("mixed_chain", inefficiency_numbers(to_tree(chain))), job.output.numbers)


run(main, globals())
