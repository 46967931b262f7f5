"""What the paper says in words about its results, as tests that the rebuilt results pass or fail.

A statement about years that the sample does not cover is left out.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

Numbers = dict[str, float]


def _centre(array: xr.DataArray, **labels: Any) -> pd.Series:
    return array.sel(bound="centre", **labels).to_series()


def _covers(series: pd.Series, first: int, last: int) -> bool:
    return series.index[0].year <= first and series.index[-1].year >= last


def _longest_run(significant: np.ndarray) -> tuple[int, int]:
    """First and last age of the longest run of True."""
    edges = np.flatnonzero(np.diff(significant, prepend=False, append=False)).reshape(-1, 2)
    start, stop = edges[np.argmax(edges[:, 1] - edges[:, 0])]
    return int(start), int(stop) - 1


def _u_shaped(function: pd.Series) -> bool:
    """Negative at an interior minimum, and positive at both ends."""
    return function.min() < 0 < min(function.iloc[0], function.iloc[-1])


def single_equation_statements(single: xr.Dataset) -> Numbers:
    """Section 2.4 and the start of section 3."""
    impact = {name: _centre(single["impact"], series=name) for name in single["series"].values}
    low, _, high = single["impact"].sel(series="rate").to_numpy()
    inflation, real, rate = (_centre(single["trend"], series=name) for name in impact)
    my_rate = _centre(single["my_trend"], series="rate")
    observed = single["observed"].sel(series="rate").to_series()
    numbers: Numbers = {
        "real_rate_impact_is_u": _u_shaped(impact["real_rate"]),
        "inflation_impact_is_inverted_u": _u_shaped(-impact["inflation"]),
        "fisher_trends_add_up": np.allclose(inflation + real, rate, atol=1e-3),
        "single_impact_unclear_at_both_ends": bool((low * high)[[0, -1]].max() < 0),
        "single_residuals_stationary": bool(single["adf_p"].max() < 0.05),
        "single_trend_follows_rate": observed.corr(rate) ** 2 > 0.5,
    }
    for name in impact:
        numbers[f"my_slope_{name}"] = float(single["my_slope"].sel(series=name))
        numbers[f"adf_p_{name}"] = float(single["adf_p"].sel(series=name))
    for sign, significant in ("positive", low > 0), ("negative", high < 0):
        if significant.any():
            ages = _longest_run(significant)
            numbers[f"impact_{sign}_from"], numbers[f"impact_{sign}_to"] = ages
    if _covers(rate, 1970, 2015):
        fall = inflation["1975":"1995"]
        late = inflation["1995":"2015"]
        numbers |= {
            "inflation_trend_falls_then_settles": 1972 <= inflation.idxmax().year <= 1978
            and np.ptp(late) < (fall.iloc[0] - fall.iloc[-1]) / 2,
            "real_trend_falls_from_1990s": bool(real["1997":].diff(4).max() < 0),
            "my_trend_rises_after_2000": my_rate.iloc[-1] > my_rate["2000"].mean()
            and observed.iloc[-8:].mean() < observed["2000"].mean(),
        }
    return numbers


def parameter_statements(fafns: Mapping[str, float], afns: Mapping[str, float]) -> Numbers:
    """Section 5.1, from the numbers of Table 1 for F-AFNS and AFNS."""
    impacts = [id for id in fafns if id.startswith("impact_") and id[7:].isdigit()]
    diagonal = [f"transition_{factor}_{factor}" for factor in ("level", "slope", "curvature")]
    return {
        "impact_coefficients_significant": all(
            fafns[f"{id}_low"] * fafns[f"{id}_high"] > 0 for id in impacts
        ),
        "curvature_peaks_before_afns": fafns["decay"] > afns["decay"],
        "factors_less_persistent_than_afns": all(fafns[id] < afns[id] for id in diagonal),
    }


def gibbs_statements(diagnostics: pd.DataFrame) -> Numbers:
    """Section 5.1, from the diagnostics of the paper's sampler by parameter."""
    return {
        "level_drift_mixes_slowest": diagnostics["inefficiency"].idxmax() == "level_drift",
        "gibbs_converges": diagnostics["rhat"].max() <= 1.01
        and diagnostics["ess_bulk"].min() >= 400,
    }


def trend_statements(trend: xr.Dataset, single: xr.Dataset) -> Numbers:
    """Section 5.2."""
    low, _, high = trend["impact"].to_numpy()
    single_low, _, single_high = single["impact"].sel(series="rate").to_numpy()
    projected = _centre(trend["trend"])[trend["projected"].to_numpy()]
    single_width = np.ptp(single["trend"].sel(series="rate").to_numpy(), axis=0)
    width = np.ptp(trend["trend"].to_numpy(), axis=0)[: len(single_width)]
    return {
        "joint_trend_band_narrower": bool((width < single_width).all()),
        "joint_band_narrower": bool((high - low < single_high - single_low).all()),
        "joint_impact_negative_before_school": bool((high[:5] < 0).all()),
        "joint_impact_positive_over_78": bool((low[79:] > 0).all() and len(low) > 79),
        "projected_trend_just_above_zero": projected.min() > 0 and projected.mean() < 1.5,
    }


def fit_statements(bands: xr.Dataset, residuals: pd.DataFrame) -> Numbers:
    """Sections 5.1 and 5.3."""
    trend = bands["trend"].sel(bound="centre").to_pandas()
    slope = trend.iloc[:, -1] - trend.iloc[:, 0]
    numbers: Numbers = {
        "residual_sd_mostly_within_7bp": (residuals["sd"].drop("average") <= 7).mean() > 0.5,
        "residual_errors_6_to_7bp": residuals.loc["average", ["rmse", "mae"]].between(6, 7).all(),
        "cycles_stationary": bool(bands["adf_p"].max() < 0.05),
    }
    if _covers(slope, 1960, 2012):
        numbers["trend_curve_rises_then_falls"] = bool(
            (slope["1960":"1974"] > 0).all() and (slope["1982":"2012"] < 0).all()
        )
    return numbers


def premium_statements(premia: xr.Dataset) -> Numbers:
    """Section 5.3, at the longest maturity."""
    longest = premia.isel(maturity=-1)
    expectation = _centre(longest["expectation"], model="F-AFNS")
    premium, plain = (_centre(longest["premium"], model=model) for model in ("F-AFNS", "AFNS"))
    recession = longest["recession"].to_series()
    changes = expectation.diff()[recession].groupby((~recession).cumsum()[recession]).sum()
    upper = longest["correlation"].sel(bound="high")
    numbers: Numbers = {
        "expectation_dominates": expectation.abs().mean() > premium.abs().mean(),
        "expectation_falls_in_recessions": (changes < 0).mean() >= 0.8,
        "premium_fluctuates_more": premium.diff().std() > expectation.diff().std(),
        "premium_countercyclical": bool((upper.sel(model="F-AFNS") < 0).all()),
        "afns_premium_not_countercyclical": bool((upper.sel(model="AFNS") > 0).all()),
    }
    if _covers(premium, 1965, 2015):
        gap = plain - premium
        numbers["afns_premium_higher_then_lower"] = gap[:"1977"].mean() > 0 > gap[-40:].mean()
    return numbers
