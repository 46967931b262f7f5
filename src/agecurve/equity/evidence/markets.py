"""The yearly US series of section 5, and their regressions on the MY ratio."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from agecurve.demography.ages import my_ratio
from agecurve.equity.evidence.regression import Lags, YearRange, regress_each

DOLLAR_YEAR = 2000


def forward_volatility(returns: pd.Series, years: int) -> pd.Series:
    """Footnote 26: the s.d. of this year's return and the ``years - 1`` after it."""
    return returns[::-1].rolling(years).std()[::-1]


def forward_mean(returns: pd.Series, years: int, fewest: int) -> pd.Series:
    """The geometric mean, in percent, of this year's return and the ``years - 1`` after it.

    Near the end it is over the years that remain, if they are ``fewest`` or more (footnote 25).
    """
    logs = np.log1p(returns.dropna()[::-1] / 100)
    return 100 * np.expm1(logs.rolling(years, min_periods=min(fewest, years)).mean()[::-1])


def age_ratios(population: pd.DataFrame, preferred: pd.DataFrame | None) -> pd.DataFrame:
    """``my``, and footnote 19's ``wide_my`` (ages 40 to 59 over 20 to 39), by year.

    Both tables hold age and population, indexed by year. The years that ``preferred`` lacks come
    from ``population``, scaled to agree with it in the nearest year that both have.
    """

    def ratios(table: pd.DataFrame) -> pd.DataFrame:
        counts = table.pivot(columns="age", values="population")
        wide = counts.reindex(columns=range(20, 60)).to_numpy().reshape(-1, 2, 20).sum(axis=2)
        columns = {"my": my_ratio(counts), "wide_my": wide[:, 1] / wide[:, 0]}
        return pd.DataFrame(columns, index=counts.index)

    if preferred is None:
        return ratios(population)
    first, second = ratios(preferred), ratios(population)
    return first.combine_first(second * (first / second).ffill().bfill().fillna(1))


def us_series(
    ratios: pd.DataFrame,
    prices: pd.DataFrame,
    returns: pd.DataFrame,
    last_year: int,
    premium_years: int,
) -> pd.DataFrame:
    """All series by year. Returns and rates are real, after the event, in percent.

    ``prices`` has the yearly means ``price`` and ``pe``; ``returns`` has ``stocks``, ``bills``
    and ``inflation`` during each year. Forward-looking series see nothing after ``last_year``.
    """
    growth = 1 + returns / 100
    real = 100 * (growth[["stocks", "bills"]].div(growth["inflation"], axis=0) - 1)
    midyear_level = growth["inflation"].cumprod() / np.sqrt(growth["inflation"])
    dollar_year = int(np.clip(DOLLAR_YEAR, returns.index.min(), returns.index.max()))
    known = real.loc[:last_year]
    ahead = known.apply(forward_mean, years=premium_years, fewest=(premium_years + 1) // 2)
    series = pd.DataFrame(
        {
            "my": ratios["my"],
            "wide_my": ratios["wide_my"],
            "my_change": ratios["my"].diff(),
            "price": prices["price"],
            "real_price": prices["price"] * midyear_level[dollar_year] / midyear_level,
            "pe": prices["pe"],
            "stock_return": real["stocks"],
            "short_rate": real["bills"],
            "midyear_short_rate": 100
            * (growth["bills"] / (midyear_level / midyear_level.shift()) - 1),
            "forward_return": ahead["stocks"],
            "premium": ahead["stocks"] - ahead["bills"],
            "forward_volatility": forward_volatility(known["stocks"], premium_years),
        }
    )
    series = series.sort_index().rename_axis("year")
    return series.assign(dollar_year=dollar_year, premium_years=premium_years)


def us_equations(return_lag: int) -> list[tuple[str, str, int]]:
    """Outcome, regressor and its lag: PE_t = c + β MY_t (Table 7), X_t = c + β D(MY)_t (Table 8).

    The paper does not date its stock returns. A lag of one year brings back all three slopes.
    """
    return [
        ("pe", "my", 0),
        ("stock_return", "my_change", return_lag),
        ("short_rate", "my_change", 0),
    ]


def us_regressions(
    series: pd.DataFrame, samples: Sequence[YearRange], lags: Lags, return_lag: int = 1
) -> pd.DataFrame:
    """Each of `us_equations` on each sample, with returns and rates in percent."""
    fits = [
        regress_each(series[y], series[x].shift(lag), samples, lags).assign(regressor_lag=lag)
        for y, x, lag in us_equations(return_lag)
    ]
    return pd.concat(fits, ignore_index=True)


def pe_record(series: pd.DataFrame, fits: pd.DataFrame) -> pd.DataFrame:
    """How each fit of Table 7 did after its sample, given the MY ratio that came about.

    The rivals, frozen at the same date, are the last PE ratio (a random walk) and the sample's
    mean. A fit with no later data has no row.
    """
    rows = []
    for fit in fits[fits["outcome"] == "pe"].itertuples():
        later = series.loc[fit.last + 1 :, ["pe", "my"]].dropna()
        if later.empty:
            continue
        seen = series.loc[fit.first : fit.last, "pe"]
        predicted = fit.intercept + fit.slope * later["my"]
        forecasts = {"fit": predicted, "random_walk": seen.iloc[-1], "mean": seen.mean()}
        rows.append(
            {"start": fit.start, "first": fit.first, "last": fit.last, "until": later.index[-1]}
            | {"predicted": predicted.mean(), "observed": later["pe"].mean()}
            | {
                f"rmse_{name}": np.sqrt(((later["pe"] - forecast) ** 2).mean())
                for name, forecast in forecasts.items()
            }
        )
    return pd.DataFrame(rows)
