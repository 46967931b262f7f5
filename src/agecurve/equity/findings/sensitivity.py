"""How the regressions of Tables 7 and 8 move with choices that the paper leaves open."""

import numpy as np
import pandas as pd

from agecurve.equity.evidence.regression import Lags, regress
from agecurve.equity.findings.dated import Values, possible

WAR_YEARS = [1917, 1918, 1919]  # the count of residents in their twenties dips by a million


def alternatives(
    series: pd.DataFrame, fits: pd.DataFrame, lags: Lags, dividends: pd.Series | None
) -> Values:
    """``<alternative>_<slope, slope_se or r2>_<first year>``, for each sample that is covered.

    pe_wide:              footnote 19's ages 40 to 59 over 20 to 39.
    pe_one_lag:           one Newey-West lag; likewise stock_return_one_lag.
    short_rate_no_war:    MY on a straight line from 1916 to 1920.
    stock_return_midyear: returns between yearly mean prices, which are centred as MY is.
    """
    smooth = series["my"].mask(series.index.isin(WAR_YEARS)).interpolate(limit_area="inside")
    one_lag = lags._replace(newey_west=1)
    cases = {
        "pe_wide": (series["pe"], series["wide_my"], lags),
        "pe_one_lag": (series["pe"], series["my"], one_lag),
        "stock_return_one_lag": (series["stock_return"], series["my_change"], one_lag),
        "short_rate_no_war": (series["short_rate"], smooth.diff(), lags),
    }
    if dividends is not None:
        real_price = series["real_price"]
        gross = real_price / real_price.shift() * (1 + dividends / series["price"])
        cases["stock_return_midyear"] = (100 * (gross - 1), series["my_change"], lags)

    values: Values = {}
    for start, end in fits[["start", "end"]].drop_duplicates().to_numpy():
        for name, (y, x, used) in cases.items():
            if np.isfinite((y + x).reindex(range(start, end + 1))).all():
                fit = regress(y, x, (start, end), used)._asdict()
                values |= {f"{name}_{key}_{start}": fit[key] for key in ("slope", "slope_se", "r2")}

    main = fits[fits["outcome"] == "pe"].set_index("start")["r2"]
    return values | possible(
        {
            "my_wide_fits_alike": lambda: all(
                abs(values[f"pe_wide_r2_{start}"] - main[start]) < 0.1 for start in (1945, 1965)
            )
        }
    )
