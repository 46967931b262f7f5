"""Simulate one chunk of the scenario set."""

from agecurve import store
from agecurve.common.seeds import derive_seed
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.scenarios.simulation import simulate
from agecurve.workflow.job import Job, run


def main(job: Job) -> None:
    model = Model.from_tree(store.load(job.input.model))
    wanted = range(int(job.wildcards.first), int(job.wildcards.last) + 1)
    seed = derive_seed(job.params.seed, "pensions")  # one for all chunks, unlike job.seed
    chunk = simulate(model, wanted, seed=seed, **job.params.options)
    store.save(chunk.assign_attrs(country=model.country), job.output.chunk)


run(main, globals())
