"""Stock prices and demography outside the US (Table 9 and Figure 11)."""

from collections.abc import Sequence

import pandas as pd

from agecurve.equity.evidence.regression import Lags, YearRange, regress_each
from agecurve.errors import InputError


def country_series(
    prices: pd.DataFrame, ages: pd.DataFrame, countries: Sequence[str], base_year: int
) -> pd.DataFrame:
    """By country and year: the real index, the MY ratio, and millions aged 35 to 59.

    ``prices`` has country, year and real_price, in any unit; the index is 100 in ``base_year``,
    or in the last year before it. ``ages`` has country, year, age and population, where age is
    single or the start of a five-year group.
    """
    frames = []
    known = sorted(set(prices["country"]) & set(ages["country"]))
    for country in countries:
        if country not in known:
            raise InputError(
                f"{country} is not in both country_stocks and country_ages; these are: "
                + ", ".join(known)
            )
        own, people = prices[prices["country"] == country], ages[ages["country"] == country]
        by_age = people.pivot(index="year", columns="age", values="population")
        if missing := sorted({20, 30, 35, 40, 50, 60} - set(by_age.columns)):
            raise InputError(f"the population of {country} has no group that starts at {missing}")
        young, middle, savers = (
            by_age.loc[:, low:high].sum(axis=1, skipna=False)
            for low, high in [(20, 29), (40, 49), (35, 59)]
        )
        index = own.set_index("year")["real_price"].sort_index()
        columns = {
            "real_price": 100 * index / index.asof(base_year),
            "my": middle / young,
            "savers": savers / 1e6,
        }
        frames.append(pd.DataFrame(columns).dropna().reset_index().assign(country=country))
    return pd.concat(frames, ignore_index=True)


def country_regressions(
    series: pd.DataFrame, sample: YearRange, late_sample: YearRange, lags: Lags
) -> pd.DataFrame:
    """RP_t = c + β D_t for each country and both measures D. ``main`` marks the first sample."""
    frames = []
    for main, years in ((True, sample), (False, late_sample)):
        for country, own in series.set_index("year").groupby("country", sort=False):
            for measure in ("my", "savers"):
                price = own["real_price"].rename(f"stock prices in {country}")
                fits = regress_each(price, own[measure], [years], lags)
                frames.append(fits.assign(outcome=country, main=main))
    return pd.concat(frames, ignore_index=True)
