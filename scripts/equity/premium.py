"""Compare the observed equity premium with that of the economies with shocks."""

from agecurve import store
from agecurve.equity.findings.evidence import premium_against_model
from agecurve.workflow.job import Job, run


def main(job: Job) -> None:
    premium = store.load(job.input.series)["premium"]
    table_4 = store.load(job.input.economies).query("table == 4")[["economy"]]
    panels = table_4.merge(store.load(job.input.pyramids))
    store.save(premium_against_model(premium, panels), job.output.numbers)


run(main, globals())
