"""Sample one model's posterior with the default sampler."""

import logging

from agecurve import store
from agecurve.workflow.job import Job, run
from agecurve.yields.model.basis import panel_regressors
from agecurve.yields.sampling.draws import to_tree
from agecurve.yields.sampling.fit import fit
from agecurve.yields.sampling.independence import SamplerOptions
from agecurve.yields.sampling.posterior import Priors


def main(job: Job) -> None:
    panel, model, priors = store.load(job.input.panel), job.params.model, job.params.priors
    kappa = store.load(job.input.kappa)["kappa"] if job.input.kappa else 0
    chains = fit(
        panel["yields"].to_numpy(),
        panel_regressors(panel, model, kappa),
        panel["maturity"].to_numpy().tolist(),
        seed=job.seed,
        priors=Priors(**priors),
        settings=SamplerOptions(**job.settings.yields.sampler.model_dump()),
    )
    rhat, bulk, tail = chains.diagnostics
    logging.getLogger("agecurve").info(
        "R-hat at most %.4f; ESS at least %.0f (bulk), %.0f (tail)",
        rhat.max(),
        bulk.min(),
        tail.min(),
    )
    store.save(to_tree(chains, model=model, kappa=kappa, **priors), job.output.draws)


run(main, globals())
