"""The yearly US series of section 5, and their regressions on the MY ratio."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from agecurve.demography.ages import my_ratio
from agecurve.equity.evidence.regression import Lags, YearRange, regress_each

DOLLAR_YEAR = 2000


def forward_volatility(returns: pd.Series, years: int) -> pd.Series:
    """Footnote 26: the standard deviation of r_t, ..., r_(t + years - 1), in the unit of r.

    Args:
        returns: r, by year.
        years: The length of the window. The result is missing where fewer remain.
    """
    return returns[::-1].rolling(years).std()[::-1]


def forward_mean(returns: pd.Series, years: int, fewest: int) -> pd.Series:
    """The geometric mean return ahead, 100 (Π_j (1 + r_(t+j) / 100)^(1/n) - 1), for j = 0 to n - 1.

    Args:
        returns: r by year, in percent.
        years: n. Near the end the mean is over the years that remain (footnote 25).
        fewest: The least number of years that still gives a mean.
    """
    logs = np.log1p(returns.dropna()[::-1] / 100)
    return 100 * np.expm1(logs.rolling(years, min_periods=min(fewest, years)).mean()[::-1])


def age_ratios(population: pd.DataFrame, preferred: pd.DataFrame | None) -> pd.DataFrame:
    """By year, `my` (ages 40-49 over 20-29) and footnote 19's `wide_my` (40-59 over 20-39).

    Args:
        population: age and population, indexed by year, in single ages.
        preferred: A better count in the same form, or None. The years that it lacks come from
            `population`, scaled to agree with it in the nearest year that both have.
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
    """The series of Figures 5 to 10, by year. Returns and rates are real, in percent a year.

    A real return is 100 ((1 + nominal) / (1 + inflation) - 1), with that year's actual inflation.
    `premium` is the `forward_mean` of stocks less that of bills. `real_price` is in dollars of
    2000, and `my_change` is D(MY)_t = MY_t - MY_(t-1).

    Args:
        ratios: From `age_ratios`.
        prices: The yearly means `price` and `pe`.
        returns: `stocks`, `bills` and `inflation` during each year, in percent.
        last_year: Forward-looking series see nothing after it.
        premium_years: How far ahead the premium and the volatility look.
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

    X is the real stock return or the real short rate.

    Args:
        return_lag: The years by which the stock return follows D(MY). The paper does not date its
            returns; the default of one year was chosen because it matches all three slopes.
    """
    return [
        ("pe", "my", 0),
        ("stock_return", "my_change", return_lag),
        ("short_rate", "my_change", 0),
    ]


def us_regressions(
    series: pd.DataFrame, samples: Sequence[YearRange], lags: Lags, return_lag: int = 1
) -> pd.DataFrame:
    """Tables 7 and 8: a row for each of `us_equations` on each sample.

    Args:
        series: From `us_series`, with returns and rates in percent a year.
        samples: The first and last year of each regression.
        lags: Of the standard errors and the unit-root test.
        return_lag: As in `us_equations`.
    """
    fits = [
        regress_each(series[y], series[x].shift(lag), samples, lags).assign(regressor_lag=lag)
        for y, x, lag in us_equations(return_lag)
    ]
    return pd.concat(fits, ignore_index=True)


def pe_record(series: pd.DataFrame, fits: pd.DataFrame) -> pd.DataFrame:
    """How each fit of Table 7, PE_t = c + β MY_t, did after its sample, on the MY that came about.

    The rivals, frozen at the same date, are the last PE ratio (a random walk) and the sample's
    mean. Errors are root mean squares, in points of PE. A fit with no later data has no row.

    Args:
        series: From `us_series`.
        fits: From `us_regressions`.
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
