"""The closed forms of the financial model."""

from agecurve import store
from agecurve.pensions.findings.market import market_numbers, market_summary
from agecurve.pensions.market.term_structure import Market
from agecurve.workflow.job import Job, run


def main(job: Job) -> None:
    summary = market_summary(Market(**job.settings.pensions.market.model_dump()))
    store.save(summary, job.output.summary)
    store.save(market_numbers(summary), job.output.numbers)


run(main, globals())
