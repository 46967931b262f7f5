"""Project the trend and the yield curve under each population."""

import numpy as np

from agecurve import store
from agecurve.outlook import rates
from agecurve.workflow.job import Job, run
from agecurve.yields.draws import from_tree, thin


def main(job: Job) -> None:
    tree = store.load(job.input.posterior)
    projection, numbers = rates.project(
        thin(from_tree(tree), job.params.draws),
        tree["posterior"].attrs["first_state_sd_bp"],
        store.load(job.input.panel),
        store.load(job.input.populations),
        job.params.last_year,
        np.random.default_rng(job.seed),
    )
    store.save(projection, job.output.rates)
    store.save(numbers, job.output.numbers)


run(main, globals())
