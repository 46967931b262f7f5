"""Sample the F-AFNS posterior with the paper's sampler, whatever its diagnostics."""

import numpy as np

from agecurve import store
from agecurve.workflow.job import Job, run
from agecurve.yields.model.basis import panel_regressors
from agecurve.yields.sampling.draws import to_tree
from agecurve.yields.sampling.fit import pose
from agecurve.yields.sampling.gibbs import sample_gibbs
from agecurve.yields.sampling.posterior import Priors


def main(job: Job) -> None:
    panel, kappa = store.load(job.input.panel), store.load(job.input.kappa)["kappa"]
    problem = pose(
        panel["yields"].to_numpy(),
        panel_regressors(panel, "F-AFNS", kappa),
        panel["maturity"].to_numpy().tolist(),
        Priors(**job.params.priors),
    )
    length = job.settings.yields.gibbs
    chain = sample_gibbs(problem, np.random.default_rng(job.seed), length.draws, length.burn_in)
    store.save(to_tree(chain, model="F-AFNS", kappa=kappa, **job.params.priors), job.output.draws)


run(main, globals())
