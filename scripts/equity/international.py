"""Regress stock prices on demography outside the US: Table 9 and Figure 11."""

import pandas as pd

from agecurve import store
from agecurve.equity.evidence.countries import country_regressions, country_series
from agecurve.equity.evidence.regression import Lags
from agecurve.equity.findings import regressions
from agecurve.workflow.job import Job, run


def main(job: Job) -> None:
    chosen, lags = job.params.international, Lags(**job.params.lags)
    prices, ages = store.load(job.input.prices), store.load(job.input.ages)
    series = country_series(prices, ages, chosen["countries"], base_year=chosen["sample"][1])
    fits = pd.concat(
        [
            country_regressions(series, chosen[name], lags).assign(main=name == "sample")
            for name in ("sample", "late_sample")
        ],
        ignore_index=True,
    )
    store.save(series, job.output.series)
    store.save(fits, job.output.fits)
    store.save(regressions.countries(series, fits), job.output.numbers)


run(main, globals())
