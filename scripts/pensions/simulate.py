"""Simulate one chunk of a scenario set."""

from agecurve import store
from agecurve.pensions.scenarios.model import Model
from agecurve.workflow.job import Job, run
from agecurve.workflow.pensions.model import scenario_set
from agecurve.workflow.pensions.study import section_of


def main(job: Job) -> None:
    model = Model.from_tree(store.load(job.input.model))
    wanted = range(int(job.wildcards.first), int(job.wildcards.last) + 1)
    store.save(scenario_set(section_of(job), model, wanted, job.settings.seed), job.output.chunk)


run(main, globals())
