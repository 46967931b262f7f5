"""The regressions of Tables 7 to 9: one regressor, Newey-West errors, a unit-root test."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
import pandas as pd
from statsmodels.regression.linear_model import OLS

from agecurve.common.newey_west import newey_west
from agecurve.errors import InputError

FEWEST_YEARS = 10
ADF_CRITICAL = {1: -3.39, 2.5: -3.05, 5: -2.76}  # by level in percent, as footnote 23 has them

YearRange = tuple[int, int]


class Lags(NamedTuple):
    newey_west: int | None = None  # None: floor(4 (T / 100)^(2/9)), Newey and West's rule
    adf: int = 1


class Fit(NamedTuple):
    """y_t = c + β x_t + ε_t on the years ``first`` to ``last``."""

    first: int
    last: int
    intercept: float
    intercept_se: float
    slope: float
    slope_se: float
    r2: float
    adf: float


def adf_statistic(residuals: np.ndarray, lags: int) -> float:
    """Footnote 23: the t-statistic of ρ in Δe_t = ρ e_(t-1) + Σ φ_j Δe_(t-j), with no constant.

    A value below `ADF_CRITICAL` rejects a unit root.

    Args:
        residuals: e, of consecutive years.
        lags: The number of lagged differences; the paper has one.
    """
    changes = np.lib.stride_tricks.sliding_window_view(np.diff(residuals), lags + 1)
    design = np.column_stack([residuals[lags:-1], changes[:, :-1]])
    return float(OLS(changes[:, -1], design).fit().tvalues[0])


def regress(y: pd.Series, x: pd.Series, sample: YearRange, lags: Lags) -> Fit:
    """y_t = c + β x_t + ε_t by least squares, with Newey-West standard errors (Tables 7 to 9).

    Args:
        y: The outcome, by year. c is in its unit, and β in its unit for one unit of x.
        x: The regressor, by year.
        sample: The first and last year. Those that both series have must form one unbroken run.
        lags: Of the standard errors and the unit-root test.
    """
    both = pd.concat([y, x], axis=1).sort_index().loc[sample[0] : sample[1]].dropna()
    what = f"the regression of {y.name} on {x.name} in {sample[0]} to {sample[1]}"
    fewest = max(FEWEST_YEARS, 2 * lags.adf + 4)
    if len(both) < fewest:
        raise InputError(f"{what} has {len(both)} years of data and needs {fewest}")
    if (gaps := np.flatnonzero(np.diff(both.index) != 1)).size:
        raise InputError(f"{what} has a gap after {both.index[gaps[0]]}")
    outcome, regressor = both.to_numpy(float).T
    if np.ptp(regressor) == 0 or np.ptp(outcome) == 0:
        raise InputError(f"{what} has a series that never changes")
    fit = newey_west(outcome, np.column_stack([np.ones(len(both)), regressor]), lags.newey_west)
    return Fit(
        first=int(both.index[0]),
        last=int(both.index[-1]),
        intercept=fit.params[0],
        intercept_se=fit.bse[0],
        slope=fit.params[1],
        slope_se=fit.bse[1],
        r2=fit.rsquared,
        adf=adf_statistic(fit.resid, lags.adf),
    )


def regress_each(
    y: pd.Series, x: pd.Series, samples: Iterable[YearRange], lags: Lags
) -> pd.DataFrame:
    """`regress` on each of `samples`, as one row each.

    `complete` says whether the data cover all the years asked for.
    """
    rows = []
    for sample in samples:
        fit = regress(y, x, sample, lags)
        labels = {"outcome": y.name, "regressor": x.name, "start": sample[0], "end": sample[1]}
        rows.append(labels | fit._asdict() | {"complete": fit[:2] == tuple(sample)})
    return pd.DataFrame(rows)
