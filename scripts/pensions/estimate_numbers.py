"""The numbers that the paper gives of its estimates."""

from agecurve import store
from agecurve.pensions.findings.estimates import estimate_numbers
from agecurve.pensions.scenarios.model import Model
from agecurve.workflow.job import Job, run


def main(job: Job) -> None:
    store.save(estimate_numbers(Model.from_tree(store.load(job.input.model))), job.output.numbers)


run(main, globals())
