"""Solve the many-period economy on the actual and projected US cohorts, and score it."""

from agecurve import store
from agecurve.equity.certain.calibration import Calibration
from agecurve.outlook import record, stocks
from agecurve.workflow.job import Job, run


def main(job: Job) -> None:
    params = job.params
    births = store.load(job.input.births).set_index("year")["births"]
    newborn = store.load(job.input.population).query("age == 0").set_index("year")["population"]
    cohorts = stocks.detrended_cohorts(births, newborn)
    path = stocks.solve(
        Calibration(**params.calibration), cohorts, params.last_year, **params.transition
    )
    years = stocks.by_year(path.periods, store.load(job.input.series), params.last_year)
    years = years.assign(steady_pe=path.steady_pe, steady_rate=path.steady_rate)
    scores = record.table(stocks.record(years, params.sample_end))

    store.save(path.periods, job.output.periods)
    store.save(years.assign(sample_end=params.sample_end), job.output.years)
    store.save(scores, job.output.record)
    store.save(stocks.numbers(path, years) | record.numbers(scores), job.output.numbers)


run(main, globals())
