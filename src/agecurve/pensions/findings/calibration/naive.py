"""The rule to beat: extend the past, and take the band from the rule's own past errors."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from scipy.special import ndtri

from agecurve.common.arrays import Array

TREND_YEARS = 10
WITHOUT_TREND = ("total_fertility", "net_migration")


def naive_forecast(past: pd.Series, horizons: Sequence[int], count: int) -> Array:
    """Evenly spaced quantiles of N(y_T + h g_T, s_h²), as (horizon, quantile).

    g_t = (y_t - y_{t-10}) / 10, or zero for the measures `WITHOUT_TREND`, and s_h is the root mean
    square of the same rule's errors at horizon h. A horizon without any such error is NaN.

    Args:
        past: One measure, under its name, for every year up to the origin T.
        horizons: In years.
        count: The number of quantiles.
    """
    slope = 0 * past if past.name in WITHOUT_TREND else past.diff(TREND_YEARS) / TREND_YEARS
    normals = ndtri((np.arange(count) + 0.5) / count)
    rows = []
    for horizon in horizons:
        forecasts = past + horizon * slope
        spread = ((past - forecasts.shift(horizon)) ** 2).mean() ** 0.5
        rows.append(forecasts.iloc[-1] + spread * normals)
    return np.array(rows)
