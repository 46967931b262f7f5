"""The projected trend under choices that its posterior band leaves out: κ and the prior on α."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.outlook.populations import future, quarterly_shares
from agecurve.outlook.regressions import LEVEL
from agecurve.yields.model.basis import short_rate_regressors
from agecurve.yields.model.units import BOUNDS, ONE_PERCENT
from agecurve.yields.sampling.draws import band, with_mcse


def variant_trends(
    variants: Mapping[str, xr.Dataset], panel: xr.Dataset, people: xr.DataArray, last_year: int
) -> tuple[pd.DataFrame, dict[str, float]]:
    """Each variant's trend on the SSA's path, at 1 July of 2040 and of the last year.

    A variant has draws of α as `impact` (regressor, draw), and the attribute `label`.
    """
    ahead = future(panel, last_year)
    julys = ahead[(ahead.quarter == 3) & ahead.year.isin([2040, last_year])]
    shares = quarterly_shares(people.sel(projection="ssa"), julys)
    frames = []
    numbers: dict[str, float] = {}
    for name, variant in variants.items():
        impact = variant["impact"].to_numpy()
        trends = (short_rate_regressors(shares, "F-AFNS", len(impact)) @ impact).T / ONE_PERCENT
        labels = {"variant": variant.attrs["label"], "kappa": len(impact), "year": julys.year}
        frames.append(pd.DataFrame(labels | dict(zip(BOUNDS, band(trends, LEVEL), strict=True))))
        numbers |= _medians([f"variant_trend_{year}_{name}" for year in julys.year], trends)
    return pd.concat(frames, ignore_index=True), numbers


def _medians(ids: list[str], trends: np.ndarray) -> dict[str, float]:
    return with_mcse(
        lambda draws: dict(zip(ids, np.median(trends[draws], axis=0), strict=True)), len(trends)
    )
