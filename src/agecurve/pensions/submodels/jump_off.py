"""Start mortality from observed rates and not from fitted ones. The paper does neither step.

    ln m_{x,t} = a_x + b_x K_t + β_x k_t + gap_x + excess_x (1 - fade)^(t - T) + ε_{x,t}

The `gap` is what equation (2) misses in the last years of its sample, and it stays. The `excess`
is what has come on top of it by T, the last observed year, against the factors' expected path.
Each is the logarithm of observed over expected deaths, both smoothed over neighbouring ages.
"""

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.common.arrays import Array
from agecurve.pensions.submodels.dynamics import expected_factor

GAP_YEARS = 3
SMOOTHING = 2.0  # years of age: the s.d. of a normal kernel. Infants are left apart.


def with_jump_off(
    group: xr.Dataset, country: xr.Dataset, rates: pd.DataFrame, exposures: pd.DataFrame
) -> xr.Dataset:
    """`country`, with `gap` and `excess` as logarithms by age, and T as `excess_year`.

    Args:
        group: The fit of equation (1).
        country: The fit of the country's deviation from it.
        rates: The country's death rates by year and age, as fractions, up to the year T.
        exposures: Its years lived, in the same layout.
    """
    last = int(rates.index[-1])

    def log_ratio(years: range, gap: Array | float = 0.0) -> Array:
        log_rates = group["intercept"].to_numpy() + gap
        for fit in (group, country):
            log_rates = log_rates + np.outer(expected_factor(fit, years), fit["loading"])
        exposed = exposures.loc[years].to_numpy()
        observed, expected = rates.loc[years].to_numpy() * exposed, np.exp(log_rates) * exposed
        return np.log(_smoothed(observed.sum(axis=0)) / _smoothed(expected.sum(axis=0)))

    anchor = min(last, int(group["year"][-1]))
    gap = log_ratio(range(max(anchor - GAP_YEARS + 1, rates.index[0]), anchor + 1))
    excess = log_ratio(range(last, last + 1), gap) if last > anchor else np.zeros_like(gap)
    return country.assign(gap=("age", gap), excess=("age", excess), excess_year=last)


def _smoothed(deaths: Array) -> Array:
    ages = np.arange(1, len(deaths))
    kernel = np.exp(-0.5 * (np.subtract.outer(ages, ages) / SMOOTHING) ** 2)
    return np.append(deaths[0], kernel @ deaths[1:])
