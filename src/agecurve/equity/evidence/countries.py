"""Stock prices and demography outside the US (Table 9 and Figure 11)."""

from collections.abc import Sequence

import pandas as pd

from agecurve.equity.evidence.regression import Lags, YearRange, regress_each
from agecurve.errors import InputError


def country_series(
    prices: pd.DataFrame, ages: pd.DataFrame, countries: Sequence[str], base_year: int
) -> pd.DataFrame:
    """By country and year: `real_price`, `my` (ages 40-49 over 20-29) and `savers` (35 to 59).

    Savers are in millions.

    Args:
        prices: country, year and real_price, an index in any unit.
        ages: country, year, age and population. An age is single or starts a five-year group.
        countries: ISO 3166 alpha-3 codes.
        base_year: The index is 100 in this year, or in the last year before it.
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
    """Table 9: RP_t = c + β D_t + ε_t, for each country, both measures D and both samples.

    RP is the real price index, and D is `my` or `savers`. `main` marks the first sample.

    Args:
        series: From `country_series`.
        sample: The first and last year of the table.
        late_sample: Those of the shorter sample that the text discusses.
        lags: Of the standard errors and the unit-root test.
    """
    frames = []
    for main, years in ((True, sample), (False, late_sample)):
        for country, own in series.set_index("year").groupby("country", sort=False):
            for measure in ("my", "savers"):
                price = own["real_price"].rename(f"stock prices in {country}")
                fits = regress_each(price, own[measure], [years], lags)
                frames.append(fits.assign(outcome=country, main=main))
    return pd.concat(frames, ignore_index=True)
