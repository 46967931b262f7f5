"""Solve the many-period economy on the actual and projected US cohorts, and score it."""

from agecurve import store
from agecurve.equity.certain.calibration import Calibration
from agecurve.outlook import record, stocks
from agecurve.outlook.findings.record import numbers as record_numbers
from agecurve.outlook.findings.stocks import numbers as stock_numbers
from agecurve.workflow.job import Job, run


def main(job: Job) -> None:
    last_year = job.settings.outlook.last_year
    sample_end = max(last for _, last in job.settings.equity.evidence.samples)
    births = store.load(job.input.births).set_index("year")["births"]
    newborn = store.load(job.input.population).query("age == 0").set_index("year")["population"]
    cohorts = stocks.detrended_cohorts(births, newborn)
    calibration = Calibration(**job.settings.equity.certain.model_dump())
    path = stocks.solve(
        calibration, cohorts, last_year, **job.settings.outlook.transition.model_dump()
    )
    years = stocks.by_year(path.periods, store.load(job.input.series), last_year)
    years = years.assign(steady_pe=path.steady_pe, steady_rate=path.steady_rate)
    scores = stocks.record(years, sample_end)

    store.save(path.periods, job.output.periods)
    store.save(years.assign(sample_end=sample_end), job.output.years)
    store.save(record.table(scores), job.output.record)
    store.save(stock_numbers(path, years) | record_numbers(scores), job.output.numbers)


run(main, globals())
