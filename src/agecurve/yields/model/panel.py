"""The quarterly panel of yields and age distributions on which the study runs."""

from collections.abc import Hashable, Sequence

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.common.samples import MIN_QUARTERS, PAPER_TIMING, Timing
from agecurve.demography.ages import close_ages, count_year, expected_shares
from agecurve.errors import InputError

PAPER_MATURITIES = (1, 4, 8, 12, 16, 20)
LONGEST_DEFAULT = 40  # quarters
FRACTION_CEILING = 0.3  # percent a year, which no real sample stays below
MIN_MATURITIES = 4  # three factors fit any three yields exactly


def _sampled(series: pd.Series, timing: Timing, with_bill: bool) -> pd.Series:
    monthly = series.groupby(pd.DatetimeIndex(series.index).to_period("M")).last()
    months = pd.PeriodIndex(monthly.index, freq="M")
    quarters, position = months.asfreq("Q"), (months.month - 1) % 3
    if quarters.is_unique:
        return monthly.set_axis(quarters)
    if timing == "average":
        means = series.groupby(pd.DatetimeIndex(series.index).to_period("Q")).mean()
        return means.iloc[int(position[0] > 0) : len(means) - int(position[-1] < 2)]
    if timing == PAPER_TIMING and with_bill:
        return monthly[position == 0].set_axis(quarters[position == 0] - 1)
    chosen = position == (0 if timing == "first_month" else 2)
    return monthly[chosen].set_axis(quarters[chosen])


def to_quarters(series: pd.DataFrame, timing: Timing, with_bill: Hashable = None) -> pd.DataFrame:
    """Sample each column of dated rows to one gapless run of quarters.

    A month stands for its last observation. A column with at most one month in every quarter is
    quarterly already, and is taken as it is. The column `with_bill` is dated like the bill rate,
    which the paper's timing takes from the month after the quarter.
    """
    sampled = pd.DataFrame(
        {
            name: _sampled(column.dropna().sort_index(), timing, name == with_bill)
            for name, column in series.items()
        }
    )
    if sampled.empty:
        return sampled
    return sampled.reindex(pd.period_range(sampled.index.min(), sampled.index.max()))


def check_yields(yields: np.ndarray, maturities: Sequence[int]) -> None:
    """Refuse a panel (quarter, maturity) that cannot identify the model."""
    if len(maturities) < MIN_MATURITIES or min(maturities) < 1 or min(np.diff(maturities)) <= 0:
        raise InputError(
            f"The model needs at least {MIN_MATURITIES} ascending maturities in whole quarters, "
            f"and has {[int(n) for n in maturities]}."
        )
    if np.isinf(yields).any():
        raise InputError("The yields hold an infinite value; mark a missing one as NaN.")
    usable = int((np.isfinite(yields).sum(axis=1) >= MIN_MATURITIES).sum())
    if usable < MIN_QUARTERS:
        raise InputError(
            f"The sample is too short: {usable} quarters have at least {MIN_MATURITIES} yields, "
            f"and the model needs {MIN_QUARTERS}."
        )
    if np.nanmax(abs(yields)) < FRACTION_CEILING:
        raise InputError("The yields look like fractions, where percent a year is expected.")
    if (empty := np.isnan(yields).all(axis=0)).any():
        raise InputError(
            f"The sample has no yield at {maturities[empty.argmax()]} quarters; "
            "leave that maturity out (yields.maturities)."
        )


def _default_maturities(available: list[int]) -> list[int]:
    if set(PAPER_MATURITIES) <= set(available):
        return list(PAPER_MATURITIES)
    return [n for n in available if n <= LONGEST_DEFAULT]


def _by_maturity(table: pd.DataFrame) -> pd.DataFrame:
    """Dates by those maturities that are whole quarters."""
    wide = table.pivot(index="date", columns="maturity", values="yield")
    wide = wide.loc[:, (wide.columns % 3 == 0) & (wide.columns > 0)]
    if wide.isna().all(axis=None):
        raise InputError("No yield has a maturity of whole quarters (3m, 6m, 1y, ...).")
    return wide.rename(columns=lambda months: months // 3)


def longest_sample(
    table: pd.DataFrame,
    population: pd.DataFrame,
    window: int,
    timing: Timing,
    maturities: Sequence[int] | None = None,
) -> tuple[str, str]:
    """The first and last quarter with enough yields and `window` years of population before it."""
    yields = to_quarters(_by_maturity(table), timing, with_bill=1)
    chosen = [n for n in maturities or _default_maturities(list(yields)) if n in yields]
    quarters = yields.index[yields[chosen].count(axis=1) >= MIN_MATURITIES]
    first, last = population.index.min(), population.index.max()
    if len(quarters):
        quarters = quarters[np.isin(count_year(quarters), range(first + window, last + 1))]
    if len(quarters) < MIN_QUARTERS:
        raise InputError(
            f"The sample is too short: {len(quarters)} quarters have {MIN_MATURITIES} yields among "
            f"the maturities {chosen} (in quarters) and the ages of the {window} years before, "
            f"and the model needs {MIN_QUARTERS}. The ages run from {first} to {last}."
        )
    return str(quarters[0]), str(quarters[-1])


def quarterly_yields(
    table: pd.DataFrame,
    sample: tuple[str, str],
    timing: Timing = "first_month",
    maturities: Sequence[int] | None = None,
    to_end_of_data: bool = False,
) -> pd.DataFrame:
    """The tidy table (date, maturity in months, yield) as quarters by maturities in quarters.

    The maturities default to the paper's six, or, if the sample lacks one, to all whole quarters
    up to ten years. `to_end_of_data` continues past the sample, which must be covered all the same.
    """
    wide = _by_maturity(table)
    first, last = (pd.Period(quarter, "Q") for quarter in sample)

    def covering(columns: list[int]) -> pd.DataFrame:
        panel = to_quarters(wide[columns], timing, with_bill=1)
        if panel.empty or first < panel.index[0] or last > panel.index[-1]:
            span = "no quarter" if panel.empty else f"{panel.index[0]} to {panel.index[-1]}"
            raise InputError(
                f"yields.sample is {first} to {last}, but the yields cover {span} under "
                f"yields.timing={timing}. Change one of the two."
            )
        return panel

    available = list(covering(list(wide)).loc[first:last].dropna(axis=1, how="all"))
    chosen = list(maturities or _default_maturities(available))
    if absent := [n for n in chosen if n not in available]:
        raise InputError(
            f"yields.maturities asks for {absent} quarters, but from {first} to {last} "
            f"the yields have only {available}. A bare number means quarters; 3m and 10y work too."
        )
    panel = covering(chosen or available)[chosen]
    check_yields(panel.loc[first:last].to_numpy(), chosen)
    end = panel.index[-1]
    if timing == PAPER_TIMING and 1 in panel and panel[1].last_valid_index() == end - 1:
        end = max(last, end - 1)  # the last quarter's bill rate is yet to come
    return panel.loc[first : end if to_end_of_data else last]


def by_year_and_age(table: pd.DataFrame, top_age: int) -> pd.DataFrame:
    """The tidy table (year, age, population) as years by single ages, the last one open."""
    return close_ages(table.pivot(index="year", columns="age", values="population"), top_age)


def known_shares(
    population: pd.DataFrame, quarters: pd.PeriodIndex, ahead: int, window: int, phased: bool
) -> np.ndarray:
    """E_t[w[t+h]] of (3.4) for h up to `ahead`: an array (quarter, h, age).

    Each July's count corrects the year's projection at a stroke, which leaves a sawtooth in the
    trend. If `phased`, the correction is spread over four quarters: the result is the mean of what
    was expected for t + h in t, t - 1, t - 2 and t - 3. It still uses no later count.
    """
    if not phased:
        return expected_shares(population, quarters, ahead, window)
    earliest = min(pd.Period(f"{population.index.min() + window}Q3"), quarters[0])
    dates = pd.period_range(max(earliest, quarters[0] - 3), quarters[-1])
    expected = expected_shares(population, dates, ahead + 3, window)
    rows = dates.get_indexer(quarters)[:, None]
    lags = (np.minimum(lag, rows) for lag in range(4))
    return np.mean([expected[rows - lag, lag + np.arange(ahead + 1)] for lag in lags], axis=0)


def make_panel(
    yields: pd.DataFrame,
    population: pd.DataFrame,
    window: int,
    horizon: int = 0,
    phased: bool = False,
) -> xr.Dataset:
    """`yields` (quarters by maturities in quarters, percent a year) with their `known_shares`.

    `population` is head counts at 1 July, as years by single ages, and `window` the years over
    which its survival is averaged. The shares cover the life of the longest bond `horizon` quarters
    on.
    """
    quarters = pd.PeriodIndex(yields.index)
    shares = known_shares(population, quarters, horizon + max(yields.columns) - 1, window, phased)
    return xr.Dataset(
        {
            "yields": (("quarter", "maturity"), yields.to_numpy(), {"units": "percent a year"}),
            "shares": (("quarter", "ahead", "age"), shares),
            "population": (("year", "age"), population.to_numpy(), {"units": "people at 1 July"}),
        },
        coords={
            "quarter": quarters.to_timestamp(),
            "maturity": ("maturity", list(yields.columns), {"units": "quarters"}),
            "age": list(population.columns),
            "year": list(population.index),
        },
        attrs={"phased": int(phased), "survival_window": window},
    )


def quarters_of(panel: xr.Dataset) -> pd.PeriodIndex:
    return panel.indexes["quarter"].to_period("Q")
