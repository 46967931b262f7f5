"""The impact function, the trend, its generations and its projection."""

import numpy as np
import pandas as pd

from agecurve import store
from agecurve.workflow.job import Job, run
from agecurve.yields.analysis.stored import data_for, priors_of
from agecurve.yields.analysis.trend import (
    impact_function,
    nearest_in,
    shares_with_projection,
    spread_over_prior,
    summarise_trend,
)
from agecurve.yields.findings.trend import learning_numbers, trend_numbers, trend_statements
from agecurve.yields.model.basis import basis_of
from agecurve.yields.model.panel import quarters_of
from agecurve.yields.sampling.draws import from_tree, thin
from agecurve.yields.sampling.fit import pose


def main(job: Job) -> None:
    panel, fafns = store.load(job.input.panel), store.load(job.input.fafns)
    sample, basis, starts = quarters_of(panel), basis_of(panel), job.settings.yields.generations
    impact = np.asarray(thin(from_tree(fafns), job.settings.yields.summary_draws).impact)
    shares = shares_with_projection(
        panel["population"].to_pandas(),
        sample,
        job.settings.yields.projection_quarters,
        job.settings.yields.survival_window,
    )
    snapshot = nearest_in(sample, pd.Period(job.settings.yields.snapshot))
    cohort = job.settings.yields.cohort
    trend = summarise_trend(impact, shares, sample.max(), starts, cohort, snapshot, basis)
    prior = pose(*data_for(fafns, panel), priors_of(fafns)).impact_prior
    trend["spread_over_prior"] = spread_over_prior(
        impact, prior, shares.loc[sample].to_numpy(), basis
    )
    store.save(trend, job.output.trend)

    function = impact_function(impact, panel.sizes["age"], basis)
    numbers = trend_numbers(function, shares, starts, snapshot) | learning_numbers(
        trend, len(function)
    )
    store.save(numbers | trend_statements(trend, store.load(job.input.single)), job.output.numbers)


run(main, globals())
