"""Pool the countries with country and year effects, and score their forecasts in real time."""

from functools import partial

import numpy as np
import xarray as xr

from agecurve import store
from agecurve.abroad import panel, record, yearly
from agecurve.abroad.findings import numbers
from agecurve.abroad.forecasters import Ages
from agecurve.common.countries import USA
from agecurve.workflow.job import Job, run
from agecurve.yields.model.basis import short_rate_regressors


def main(job: Job) -> None:
    rates = yearly.rates(
        store.load(job.input.rates),
        job.settings.abroad.years,
        job.settings.abroad.inflation_years,
        job.settings.abroad.countries,
    )
    shares = yearly.age_shares(
        store.load(job.input.ages),
        rates["country"].data,
        rates["year"].data,
        job.settings.yields.top_age,
    )
    kappa, basis = job.settings.abroad.kappa, job.settings.yields.basis
    design = partial(short_rate_regressors, model="F-AFNS", kappa=kappa, basis=basis)

    rng, deals = np.random.default_rng(job.seed), job.settings.abroad.permutations
    each = [panel.pooled(own, shares, design, deals, rng) for own in rates]
    fits = xr.concat(each, rates["series"])

    found = numbers.panel(fits)
    for own in rates:
        if USA in own.dropna("year", how="all").dropna("country")["country"]:
            id = f"panel_{own['series'].item()}_own_ages_better"
            found[id] = panel.own_ages_better(own, shares, design, USA)

    rules = job.settings.abroad.record
    errors = record.errors(rates, Ages.of(shares, design, rules.share_ages), rules.half_life)
    scores = record.scores(errors, **rules.model_dump(exclude={"half_life"}))

    store.save(fits, job.output.fits)
    store.save(scores, job.output.scores)
    store.save(found | numbers.record(scores), job.output.numbers)


run(main, globals())
