"""What section 2.4 and the start of section 3 say of the single equations."""

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.yields.findings.bands import Numbers, centre, covers, negative, positive


def _longest_run(significant: xr.DataArray) -> tuple[int, int]:
    """First and last age of the longest run of True."""
    edges = np.flatnonzero(np.diff(significant, prepend=False, append=False))
    start, stop = max(edges.reshape(-1, 2), key=np.ptp)
    return int(start), int(stop) - 1


def _u_shaped(function: pd.Series) -> bool:
    """Negative at an interior minimum, and positive at both ends."""
    return function.min() < 0 < min(function.iloc[0], function.iloc[-1])


def kappa_numbers(criterion: pd.Series) -> Numbers:
    """The κ that each equation chooses, from a criterion by equation and κ."""
    best = criterion.unstack("equation").idxmin()
    return {f"kappa_{equation}": kappa for equation, kappa in best.items()}


def single_equation_numbers(single: xr.Dataset) -> Numbers:
    numbers: Numbers = {"single_residuals_stationary": bool(single["adf_p"].max() < 0.05)}
    for quantity in "my_slope", "adf_p":
        numbers |= {f"{quantity}_{name}": x for name, x in single[quantity].to_series().items()}
    numbers |= _of_the_rate(single.sel(series="rate"))
    return numbers | (_of_its_parts(single) if "inflation" in single["series"] else {})


def _of_the_rate(rate: xr.Dataset) -> Numbers:
    above, below = positive(rate["impact"]), negative(rate["impact"])
    observed, my_trend = rate["observed"].to_series(), centre(rate["my_trend"])
    numbers: Numbers = {
        "single_impact_unclear_at_both_ends": not (above | below).isel(age=[0, -1]).any(),
        "single_trend_follows_rate": observed.corr(centre(rate["trend"])) ** 2 > 0.5,
    }
    for sign, significant in ("positive", above), ("negative", below):
        if significant.any():
            numbers[f"impact_{sign}_from"], numbers[f"impact_{sign}_to"] = _longest_run(significant)
    if covers(observed, 1970, 2015):
        numbers["my_trend_rises_after_2000"] = (
            my_trend.iloc[-1] > my_trend["2000"].mean()
            and observed.tail(8).mean() < observed["2000"].mean()
        )
    return numbers


def _of_its_parts(single: xr.Dataset) -> Numbers:
    impact, trend = single["impact"], single["trend"]
    inflation, real = centre(trend, series="inflation"), centre(trend, series="real_rate")
    nominal = centre(trend, series="rate")
    numbers: Numbers = {
        "real_rate_impact_is_u": _u_shaped(centre(impact, series="real_rate")),
        "inflation_impact_is_inverted_u": _u_shaped(-centre(impact, series="inflation")),
        "fisher_trends_add_up": np.allclose(inflation + real, nominal, atol=1e-3),
    }
    if covers(real, 1970, 2015):
        fall = -inflation["1975":"1995"].diff().sum()
        numbers |= {
            "inflation_trend_falls_then_settles": 1972 <= inflation.idxmax().year <= 1978
            and np.ptp(inflation["1995":"2015"]) < fall / 2,
            "real_trend_falls_from_1990s": bool(real["1997":].diff(4).max() < 0),
        }
    return numbers
