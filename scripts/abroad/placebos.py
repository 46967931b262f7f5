"""Fit the US rates on US ages, and on what cannot explain them."""

from functools import partial

import numpy as np
import xarray as xr

from agecurve import store
from agecurve.abroad import yearly
from agecurve.abroad.findings import numbers
from agecurve.abroad.placebos import placebos
from agecurve.common.countries import USA
from agecurve.workflow.job import Job, run
from agecurve.yields.model.basis import short_rate_regressors


def main(job: Job) -> None:
    chosen, ages = job.settings.abroad.placebos, store.load(job.input.ages)
    source = "country_rates"
    if not job.input.rates or USA not in set((table := store.load(job.input.rates))["country"]):
        source = "us_yields"
        table = yearly.us_rates(store.load(job.input.yields), store.load(job.input.cpi))
    rates = yearly.rates(
        table, job.settings.abroad.years, job.settings.abroad.inflation_years, [USA]
    ).sel(country=USA)
    countries = sorted({USA, *yearly.populous(ages, chosen.min_population)})
    shares = yearly.age_shares(ages, countries, rates["year"].data, job.settings.yields.top_age)
    kappa, basis = job.settings.abroad.kappa, job.settings.yields.basis
    design = partial(short_rate_regressors, model="F-AFNS", kappa=kappa, basis=basis)
    rng, options = np.random.default_rng(job.seed), chosen.model_dump(exclude={"min_population"})
    each = [placebos(rate, shares, design, rng=rng, **options) for rate in rates]
    fits = xr.concat(each, rates["series"]).assign_attrs(source=source)
    store.save(fits, job.output.fits)
    store.save(numbers.placebos(fits), job.output.numbers)


run(main, globals())
