"""The impact function, the trend, its generations and its projection."""

import pandas as pd

from agecurve import store
from agecurve.workflow.job import Job, run
from agecurve.yields.basis import panel_regressors
from agecurve.yields.draws import from_tree, thin
from agecurve.yields.panel import by_year_and_age, quarters_of
from agecurve.yields.regression import least_squares
from agecurve.yields.statements import trend_statements
from agecurve.yields.trend import shares_with_projection, spread_over_prior, summarise_trend
from agecurve.yields.units import PERCENT


def main(job: Job) -> None:
    params, panel, fafns = job.params, store.load(job.input.panel), store.load(job.input.fafns)
    sample, impact = quarters_of(panel), thin(from_tree(fafns), params.draws).impact
    population = by_year_and_age(store.load(job.input.population), params.top_age)
    trend, numbers = summarise_trend(
        impact,
        shares_with_projection(population, sample, params.ahead, params.window),
        sample[-1],
        params.generations,
        params.cohort,
        pd.Period(params.snapshot),
    )
    used = fafns["posterior"].attrs
    prior = least_squares(
        panel["yields"].to_numpy() * PERCENT,
        panel_regressors(panel, "F-AFNS", used["kappa"]),
        used["impact"],
        used.get("newey_west_lags", 0),
    )
    trend["spread_over_prior"] = spread_over_prior(impact, prior, panel["shares"].to_numpy()[:, 0])
    store.save(trend, job.output.trend)
    store.save(numbers | trend_statements(trend, store.load(job.input.single)), job.output.numbers)


run(main, globals())
