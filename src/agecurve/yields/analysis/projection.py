"""The trend past the sample, and two things that its band does not show.

The band holds the doubt about α, given κ and given that the fitted relation holds at all ages. So
a projection comes with how far its ages lie from the sample's, and with its value for each κ.
"""

from collections.abc import Mapping

import numpy as np
import pandas as pd
import xarray as xr
from numpy.typing import ArrayLike

from agecurve.yields.analysis import novelty
from agecurve.yields.model.afns import Parameters
from agecurve.yields.model.basis import expected_regressors
from agecurve.yields.model.panel import known_shares, quarters_of
from agecurve.yields.model.slow import with_expectations
from agecurve.yields.model.units import ONE_PERCENT


def looking_ahead(panel: xr.Dataset, ahead: int) -> xr.Dataset:
    """The same panel, with what each quarter expects for exactly `ahead` quarters on."""
    shares = known_shares(
        panel["population"].to_pandas(),
        quarters_of(panel),
        ahead,
        int(panel.attrs["survival_window"]),
        bool(panel.attrs.get("phased")),
    )
    longer = panel.drop_dims("ahead").assign(shares=(("quarter", "ahead", "age"), shares))
    return with_expectations(longer) if "slow" in panel else longer


def through_projection(panel: xr.Dataset, expected: np.ndarray) -> pd.DataFrame:
    """Of an array (quarter, h, column): h = 0 over the sample, then what its end expects."""
    rows = np.concatenate([expected[:, 0], expected[-1, 1:]])
    return pd.DataFrame(
        rows, pd.period_range(quarters_of(panel)[0], periods=len(rows), name="quarter")
    )


def projected_shares(panel: xr.Dataset) -> pd.DataFrame:
    """The age distribution, `through_projection`: quarters by ages."""
    return through_projection(panel, panel["shares"].to_numpy())


def trend_draws(panel: xr.Dataset, model: str, kappa: int, impact: ArrayLike) -> pd.DataFrame:
    """The short rate's trend z[t]'α of (2.5) and (3.1), in percent a year: quarters by draws.

    `impact` holds draws of α (regressor, draw) in decimals a quarter, for the `expected_regressors`
    of `model` and `kappa`. Past the panel's last quarter, z is what that quarter expects.
    """
    path = through_projection(panel, expected_regressors(panel, model, kappa))
    return path @ np.asarray(impact) / ONE_PERCENT


def trend_by_kappa(
    panel: xr.Dataset, model: str, draws: Mapping[int, Parameters | None]
) -> pd.DataFrame:
    """The median trend, as quarters by κ. A κ that is not estimated has NaN."""
    medians = {
        kappa: trend_draws(panel, model, kappa, own.impact).median(axis=1)
        for kappa, own in draws.items()
        if own is not None
    }
    return pd.DataFrame(medians).reindex(columns=pd.Index(list(draws), name="kappa"))


def extrapolation(panel: xr.Dataset, model: str, kappa: int) -> pd.DataFrame:
    """`novelty.groups_outside` and `novelty.distance` by quarter, `through_projection`.

    A trend without ages has no group outside, and a model without a trend no distance.
    """
    shares = projected_shares(panel)
    path = through_projection(panel, expected_regressors(panel, model, kappa)).to_numpy()
    seen = panel.sizes["quarter"]
    groups = novelty.groups_outside(shares.to_numpy()[:seen], shares.to_numpy())
    return pd.DataFrame(
        {
            "groups_outside": groups * (not model.startswith("AFNS")),
            "distance": novelty.distance(path[:seen], path) if path.size else 0.0,
        },
        shares.index,
    )


def summarise_projection(
    panel: xr.Dataset, kappa: int, draws: Mapping[int, Parameters | None], is_chosen: bool
) -> xr.Dataset:
    """`extrapolation` and `trend_by_kappa` of F-AFNS, for a panel `looking_ahead`.

    `is_chosen` says whether cross-validation chose κ, or the user.
    """
    found = extrapolation(panel, "F-AFNS", kappa).to_timestamp().to_xarray()
    found["by_kappa"] = xr.DataArray(trend_by_kappa(panel, "F-AFNS", draws).to_timestamp())
    found["projected"] = found["quarter"] > panel["quarter"].max()
    return found.assign_attrs(kappa=kappa, kappa_is_chosen=int(is_chosen))
