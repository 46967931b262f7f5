"""The impact function, the trend, its generations and its projection."""

import pandas as pd

from agecurve import store
from agecurve.workflow.job import Job, run
from agecurve.yields.draws import from_tree, thin
from agecurve.yields.panel import by_year_and_age, quarters_of
from agecurve.yields.statements import trend_statements
from agecurve.yields.trend import shares_with_projection, summarise_trend


def main(job: Job) -> None:
    params, sample = job.params, quarters_of(store.load(job.input.panel))
    population = by_year_and_age(store.load(job.input.population), params.top_age)
    trend, numbers = summarise_trend(
        thin(from_tree(store.load(job.input.fafns)), params.draws).impact,
        shares_with_projection(population, sample, params.ahead, params.window),
        sample[-1],
        params.generations,
        params.cohort,
        pd.Period(params.snapshot),
    )
    store.save(trend, job.output.trend)
    store.save(numbers | trend_statements(trend, store.load(job.input.single)), job.output.numbers)


run(main, globals())
