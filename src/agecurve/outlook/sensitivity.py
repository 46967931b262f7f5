"""The projected trend under choices that its posterior band leaves out: κ, basis and prior on α."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.outlook.populations import future, julys, quarterly_shares
from agecurve.outlook.regressions import LEVEL
from agecurve.yields.model.afns import Parameters
from agecurve.yields.model.basis import basis_of, short_rate_regressors
from agecurve.yields.model.units import BOUNDS, ONE_PERCENT
from agecurve.yields.sampling.draws import band


class VariantTrends(NamedTuple):
    """Both in percent a year."""

    bands: pd.DataFrame  # a row for each variant and year; `not_estimated` is why one has no band
    draws: dict[str, pd.DataFrame]  # draws by years, of each variant that was estimated


def variant_trends(
    variants: Mapping[str, xr.Dataset], panel: xr.Dataset, people: xr.DataArray, last_year: int
) -> VariantTrends:
    """Each variant's trend z'α of (2.5) on the SSA's path, in the quarters of `julys`.

    A variant has the attribute `label`, and either draws of α as `impact` (regressor, draw) or the
    attributes `not_estimated` and `kappa`. Its `basis` is the panel's unless it names one.
    """
    quarters = julys(panel, last_year)
    shares = quarterly_shares(people.sel(projection="ssa"), quarters)
    frames, draws = [], {}
    for name, variant in variants.items():
        basis = variant.attrs.get("basis", basis_of(panel))
        columns = {
            "variant": variant.attrs["label"],
            "kappa": variant.attrs.get("kappa") or variant.sizes["regressor"],
            "year": quarters.year,
            "other_basis": basis != basis_of(panel),
        }
        if not (reason := variant.attrs.get("not_estimated", "")):
            impact = variant["impact"].to_numpy()
            regressors = short_rate_regressors(shares, "F-AFNS", len(impact), basis)
            trends = (regressors @ impact).T / ONE_PERCENT
            draws[name] = pd.DataFrame(trends, columns=quarters.year)
            columns |= dict(zip(BOUNDS, band(trends, LEVEL), strict=True))
        frames.append(pd.DataFrame(columns).assign(not_estimated=reason))
    return VariantTrends(pd.concat(frames, ignore_index=True), draws)


def trends_by_kappa(
    draws: Mapping[int, Parameters | None],
    panel: xr.Dataset,
    people: xr.DataArray,
    last_year: int,
) -> xr.DataArray:
    """The median trend on the SSA's path (quarter, κ), in percent a year; NaN if not estimated.

    The trend is z[t]'α of (2.5), from the quarter after the panel through `last_year`. `draws` has
    the posterior of each κ, and `people` (projection, year, age) are head counts at 1 July.
    """
    quarters = future(panel, last_year)
    shares = quarterly_shares(people.sel(projection="ssa"), quarters)
    medians = np.full((len(quarters), len(draws)), np.nan)
    for column, (kappa, own) in enumerate(draws.items()):
        if own is not None:
            regressors = short_rate_regressors(shares, "F-AFNS", kappa, basis_of(panel))
            medians[:, column] = np.median(regressors @ own.impact, axis=1) / ONE_PERCENT
    return xr.DataArray(medians, {"quarter": quarters.to_timestamp(), "kappa": list(draws)})
