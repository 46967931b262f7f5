"""The wage equation (17), in percent a year, and the search over its lags and first year.

    rw_t - w̄ = γ_own (p̃_{NL,t} - ā) + γ_common P̃_t + e_t,

where p̃_NL and P̃ are means of the country's productivity growth and of the common factor over
a window of lags, and w̄ is long-run real wage growth.
"""

from itertools import combinations_with_replacement, product

import numpy as np
import pandas as pd
import xarray as xr
from statsmodels.stats.diagnostic import acorr_ljungbox

from agecurve.common.newey_west import newey_west
from agecurve.common.samples import MIN_YEARS
from agecurve.errors import InputError
from agecurve.pensions.submodels.dynamics_fit import require_sample
from agecurve.pensions.submodels.panels import Span

LONGEST_LAG = 4
LATEST_SEARCH_START = 1989


def regressors(
    productivity: xr.Dataset, country: str, own_lags: Span, common_lags: Span
) -> pd.DataFrame:
    """The two right-hand variables of (17), p̃ - ā and P̃, in percent a year.

    Each is the mean over its lags, given as (first, last) in years, where all of those exist.
    `productivity` is the result of `fit_productivity`.
    """
    excess = (productivity["observed"] - productivity["intercept"]).sel(country=country)
    series = {"own": (excess, own_lags), "common": (productivity["factor"], common_lags)}
    means = {
        name: values.to_series().rolling(last - first + 1).mean().shift(first)
        for name, (values, (first, last)) in series.items()
    }
    return pd.DataFrame(means).dropna()


def fit_wages(
    growth: pd.Series,
    productivity: xr.Dataset,
    country: str,
    own_lags: Span = (0, 4),
    common_lags: Span = (0, 1),
    long_run_growth: float = 0.5,
) -> xr.Dataset:
    """Equation (17) by least squares without intercept, with the checks of section 3.

    `growth` is that of real wages by year, and `long_run_growth` is w̄, both in percent a year.
    The other arguments are those of `regressors`.
    """
    require_sample(growth.index, "wages")
    design = regressors(productivity, country, own_lags, common_lags)
    if not growth.index.isin(design.index).all():
        years = productivity["year"].to_numpy()
        raise InputError(
            f"The wage equation for {country} on {growth.index[0]} to {growth.index[-1]} needs "
            f"productivity growth from {growth.index[0] - max(own_lags[1], common_lags[1])} to "
            f"{growth.index[-1]}, but has it for {years[0]} to {years[-1]}."
        )
    design, excess = design.loc[growth.index], growth - long_run_growth
    fit = newey_west(excess, design)
    with_lag = newey_west(excess.iloc[1:], design.assign(lagged=excess.shift()).iloc[1:])
    own_growth = productivity["observed"].sel(country=country).to_series()
    return xr.Dataset(
        {
            "coefficient": ("regressor", fit.params.to_numpy()),
            "t_statistic": ("regressor", fit.tvalues.to_numpy()),
            "first_lag": ("regressor", [own_lags[0], common_lags[0]]),
            "last_lag": ("regressor", [own_lags[1], common_lags[1]]),
            "shock": ("shock_year", fit.resid.to_numpy()),
            "long_run_growth": long_run_growth,
            "residual_sd": np.sqrt(fit.scale),
            "ljung_box_p": acorr_ljungbox(fit.resid, lags=[5])["lb_pvalue"].iloc[0],
            "adjusted_r2": fit.rsquared_adj,
            "regressor_correlation": design["own"].corr(design["common"]),
            "lagged_wage_t": with_lag.tvalues["lagged"],
            "common_alone_t": newey_west(excess, design[["common"]]).tvalues["common"],
            "productivity_correlation": growth.corr(own_growth),
        },
        {"regressor": list(design), "shock_year": growth.index.to_numpy()},
    )


def search_lags(
    growth: pd.Series, productivity: xr.Dataset, country: str, long_run_growth: float = 0.5
) -> xr.Dataset:
    """For each first year, the two windows within lags 0 to 4 with the least residual s.d.

    The first years run from the earliest at which every lag exists to 1989, as in the paper.
    """
    windows = list(combinations_with_replacement(range(LONGEST_LAG + 1), 2))
    earliest = max(growth.index[0], int(productivity["year"][0]) + LONGEST_LAG)
    latest = min(max(LATEST_SEARCH_START, earliest), growth.index[-1] - MIN_YEARS + 1)
    excess = growth.loc[earliest:] - long_run_growth
    means = {
        lags: regressors(productivity, country, lags, lags).loc[excess.index].to_numpy()
        for lags in windows
    }
    starts, best = range(earliest, latest + 1), []
    for skip in range(len(starts)):
        target, tried = excess.to_numpy()[skip:], []
        for own, common in product(windows, windows):
            design = np.column_stack([means[own][skip:, 0], means[common][skip:, 1]])
            coefficients = np.linalg.lstsq(design, target)[0]
            errors = target - design @ coefficients
            tried.append(
                (np.sqrt(errors @ errors / (len(errors) - 2)), *own, *common, *coefficients)
            )
        best.append(min(tried))
    found = ["residual_sd", "own_first", "own_last", "common_first", "common_last", "own", "common"]
    return xr.Dataset(
        {"search": (("first_year", "found"), np.reshape(best, (len(starts), len(found))))},
        {"first_year": list(starts), "found": found},
    )
