"""The numbers that the report and the manual quote."""

from agecurve import store
from agecurve.pensions.findings.schemes import scheme_numbers
from agecurve.workflow.job import Job, run


def main(job: Job) -> None:
    summary, risks = store.load(job.input.summary), store.load(job.input.risks)
    store.save(scheme_numbers(summary, risks), job.output.numbers)


run(main, globals())
