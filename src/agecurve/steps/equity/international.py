"""Regress stock prices on demography outside the US: Table 9 and Figure 11."""

import pandas as pd

from agecurve.common.trials import point, spread
from agecurve.config import equity as config
from agecurve.equity.evidence.countries import country_regressions, country_series
from agecurve.equity.evidence.regression import Lags
from agecurve.equity.findings import regressions
from agecurve.steps import Outputs


def international(
    prices: pd.DataFrame,
    ages: pd.DataFrame,
    variants: pd.DataFrame | None,
    chosen: config.International,
    lags: config.Lags,
) -> Outputs:
    rule, (_, last_year) = Lags(**lags.model_dump()), chosen.sample

    def regress(prices: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
        series = country_series(prices, ages, chosen.countries, base_year=last_year)
        return series, country_regressions(series, chosen.sample, chosen.late_sample, rule)

    series, fits = regress(prices)
    numbers = regressions.countries(series, fits)
    if variants is not None:
        runs = {
            str(name).replace(" ", "_"): regressions.countries(*regress(own))
            for name, own in variants.groupby("index")
            if set(chosen.countries) <= set(own["country"])
        }
        numbers |= spread("other_indices", [numbers, *runs.values()]) if runs else {}
        for label, run in runs.items():
            numbers |= point(label, run)
    return {"series": series, "fits": fits, "numbers": numbers}
