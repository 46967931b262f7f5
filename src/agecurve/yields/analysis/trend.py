"""The posterior of the impact function, the trend and its parts, with 95% bands (section 5.2)."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.common.yield_models import Basis
from agecurve.yields.analysis.generations import decimal_years, labels, membership
from agecurve.yields.model.basis import age_basis
from agecurve.yields.model.regression import Estimate
from agecurve.yields.model.units import BOUNDS, ONE_PERCENT
from agecurve.yields.sampling.draws import band


def nearest_in(sample: pd.PeriodIndex, quarter: pd.Period) -> pd.Period:
    return min(max(quarter, sample.min()), sample.max())


def impact_function(impact: np.ndarray, ages: int, basis: Basis = "fourier") -> np.ndarray:
    """g(s) = α'Ψ(s) of (2.6): an array (draw, age) in percent a year.

    `impact` holds draws of α (regressor, draw) in decimals a quarter, and `ages` counts single
    ages.
    """
    return (age_basis(ages, len(impact), basis) @ impact).T / ONE_PERCENT


def spread_over_prior(
    impact: np.ndarray, prior: Estimate, shares: np.ndarray, basis: Basis = "fourier"
) -> float:
    """The trend's posterior s.d. over its prior s.d., averaged over quarters. 1 is no learning.

    The trend is z[t]'α of (2.5), with z from the age distributions `shares` (quarter, age).
    `impact` holds posterior draws of α (regressor, draw), in the same unit as the `prior`.
    """
    regressors = shares @ age_basis(shares.shape[1], len(impact), basis)
    return float(np.mean((regressors @ impact).std(axis=1) / prior.predict(regressors)[1]))


def summarise_trend(
    impact: np.ndarray,
    shares: pd.DataFrame,
    sample_end: pd.Period,
    starts: Sequence[int],
    cohort: int,
    snapshot: pd.Period,
    basis: Basis = "fourier",
) -> xr.Dataset:
    """The trend Σ_s g(s) w[t](s) of (3.1) and its parts, in percent a year (Figures 7 to 10).

    `impact` holds draws of α (regressor, draw), and `shares` is w as quarters by ages. Generations
    begin in the birth years `starts`. One birth `cohort` and one quarter, the `snapshot`, are shown
    by themselves.
    """
    quarters, weights = pd.PeriodIndex(shares.index), shares.to_numpy()
    ages = weights.shape[1]
    function = impact_function(impact, ages, basis)
    trend = function @ weights.T
    by_generation = membership(quarters, ages, starts) * weights[:, None]
    components = np.tensordot(function, by_generation, (1, 2))
    of_cohort = membership(quarters, ages, [cohort, cohort + 1])[:, 1] * weights
    cohort_age = decimal_years(quarters) - cohort - 0.5
    # Between the counts of 1 July, a single age mixes the cohort with its neighbours.
    counted = (quarters.quarter == 3) & (cohort_age >= 0.5) & (cohort_age <= ages - 1.5)
    followed = np.where(counted, 1, np.nan)
    return xr.Dataset(
        {
            "impact": (("bound", "age"), band(function)),
            "trend": (("bound", "quarter"), band(trend)),
            "component": (("bound", "quarter", "generation"), band(components)),
            "projected": ("quarter", quarters > sample_end),
            "cohort_age": ("quarter", cohort_age),
            "cohort_share": ("quarter", 100 * of_cohort.sum(axis=1) * followed),
            "cohort_component": (("bound", "quarter"), band(function @ of_cohort.T) * followed),
            "snapshot": (("generation", "age"), 100 * by_generation[quarters.get_loc(snapshot)]),
        },
        coords={
            "bound": BOUNDS,
            "age": np.arange(ages),
            "quarter": quarters.to_timestamp(),
            "generation": labels(starts),
        },
        attrs={"cohort": cohort, "snapshot": str(snapshot), "kappa": len(impact)},
    )
