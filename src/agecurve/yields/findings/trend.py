"""Figure 9's numbers, and what section 5.2 says of the impact function and the trend."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.yields.analysis.generations import membership
from agecurve.yields.findings.bands import Numbers, centre, negative, positive, width
from agecurve.yields.sampling.draws import with_mcse

BEFORE_SCHOOL, OVER_78 = slice(0, 4), slice(79, None)


def trend_numbers(
    function: np.ndarray, shares: pd.DataFrame, starts: Sequence[int], snapshot: pd.Period
) -> Numbers:
    """The trend at the snapshot, by generation, and at the end of `shares` (quarter by age).

    `function` holds draws of the impact function (draw, age), in percent a year.
    """
    then, when = shares.loc[snapshot].to_numpy(), str(snapshot).lower()
    (generations,) = membership(pd.PeriodIndex([snapshot]), len(then), starts) * then
    weights = {f"trend_{when}": then, "trend_projection_end": shares.iloc[-1].to_numpy()} | {
        f"generation_{i}_{when}": born for i, born in enumerate(generations, start=1) if born.any()
    }
    draws = {id: function @ by_age for id, by_age in weights.items()}
    return with_mcse(lambda rows: {id: np.median(draws[id][rows]) for id in draws}, len(function))


def projection_numbers(projection: xr.Dataset, ends: Mapping[int, np.ndarray]) -> Numbers:
    """How much is extrapolated, and the last trend with each κ, from its draws in `ends`."""
    ahead = projection.isel(quarter=projection["projected"].to_numpy())

    def medians(rows: slice) -> Numbers:
        return {f"trend_projection_end_kappa{k}": np.median(ends[k][rows]) for k in ends}

    return with_mcse(medians, min(map(len, ends.values()))) | {
        "projection_end_year": ahead.indexes["quarter"].year.max(),
        "projection_share_outside": float((ahead["groups_outside"] > 0).mean()),
        "projection_distance": float(ahead["distance"].max()),
    }


def learning_numbers(joint: xr.Dataset, draws: int) -> Numbers:
    """The trend's posterior s.d. over its prior s.d., with the error of an s.d. of normal draws."""
    ratio = float(joint["spread_over_prior"])
    return {
        "posterior_over_prior_sd": ratio,
        "posterior_over_prior_sd_mcse": ratio / (2 * draws) ** 0.5,
    }


def _becomes(single: xr.DataArray, joint: xr.DataArray) -> bool:
    """Whether what fails at some age in the single equation holds at all in the joint model."""
    return bool(joint.all() and not single.all())


def trend_statements(joint: xr.Dataset, single: xr.Dataset) -> Numbers:
    single = single.sel(series="rate")
    impacts = single["impact"], joint["impact"]
    projected = centre(joint["trend"])[joint["projected"].to_numpy()]
    return {
        "joint_trend_band_narrower": bool((width(joint["trend"]) < width(single["trend"])).all()),
        "joint_band_narrower": bool((width(joint["impact"]) < width(single["impact"])).all()),
        "joint_impact_negative_before_school": _becomes(
            *(negative(impact.sel(age=BEFORE_SCHOOL)) for impact in impacts)
        ),
        "joint_impact_positive_over_78": _becomes(
            *(positive(impact.sel(age=OVER_78)) for impact in impacts)
        ),
        "projected_trend_just_above_zero": projected.min() > 0 and projected.mean() < 1.5,
    }
