"""Compare the observed equity premium with that of the economies with shocks."""

from agecurve import store
from agecurve.equity.findings.evidence import premium_against_model
from agecurve.workflow.job import Job, run


def main(job: Job) -> None:
    premium = store.load(job.input.series)["premium"]
    store.save(premium_against_model(premium, store.load(job.input.model)), job.output.numbers)


run(main, globals())
