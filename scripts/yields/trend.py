"""The impact function, the trend, its generations and its projection."""

import pandas as pd

from agecurve import store
from agecurve.workflow.job import Job, run
from agecurve.yields.analysis.trend import (
    shares_with_projection,
    spread_over_prior,
    summarise_trend,
)
from agecurve.yields.findings.statements import trend_statements
from agecurve.yields.model.basis import basis_of, panel_regressors
from agecurve.yields.model.panel import quarters_of
from agecurve.yields.sampling.draws import from_tree, thin
from agecurve.yields.sampling.fit import pose
from agecurve.yields.sampling.posterior import Priors


def main(job: Job) -> None:
    params, panel, fafns = job.params, store.load(job.input.panel), store.load(job.input.fafns)
    sample, impact = quarters_of(panel), thin(from_tree(fafns), params.draws).impact
    population = panel["population"].to_pandas()
    trend, numbers = summarise_trend(
        impact,
        shares_with_projection(population, sample, params.ahead, params.window),
        sample[-1],
        params.generations,
        params.cohort,
        pd.Period(params.snapshot),
        basis_of(panel),
    )
    used = fafns["posterior"].attrs
    prior = pose(
        panel["yields"].to_numpy(),
        panel_regressors(panel, "F-AFNS", used["kappa"]),
        panel["maturity"].to_numpy().tolist(),
        Priors(**{name: used[name] for name in Priors._fields if name in used}),
    ).impact_prior
    trend["spread_over_prior"] = spread_over_prior(
        impact, prior, panel["shares"].to_numpy()[:, 0], basis_of(panel)
    )
    store.save(trend, job.output.trend)
    store.save(numbers | trend_statements(trend, store.load(job.input.single)), job.output.numbers)


run(main, globals())
