"""Regress stock prices on demography outside the US: Table 9 and Figure 11."""

import pandas as pd

from agecurve import store
from agecurve.common.trials import spread
from agecurve.equity.evidence.countries import country_regressions, country_series
from agecurve.equity.evidence.regression import Lags
from agecurve.equity.findings import regressions
from agecurve.workflow.job import Job, run


def main(job: Job) -> None:
    chosen, lags = job.settings.equity.international, Lags(**job.settings.equity.lags.model_dump())
    ages, (_, last_year) = store.load(job.input.ages), chosen.sample

    def study(prices: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
        series = country_series(prices, ages, chosen.countries, base_year=last_year)
        return series, country_regressions(series, chosen.sample, chosen.late_sample, lags)

    series, fits = study(store.load(job.input.prices))
    numbers = regressions.countries(series, fits)
    if variants := job.input.get("variants"):
        indices = store.load(variants).groupby("index")
        others = [own for _, own in indices if set(chosen.countries) <= set(own["country"])]
        runs = [regressions.countries(*study(prices)) for prices in others]
        numbers |= spread("other_indices", [numbers, *runs]) if runs else {}
    store.save(series, job.output.series)
    store.save(fits, job.output.fits)
    store.save(numbers, job.output.numbers)


run(main, globals())
