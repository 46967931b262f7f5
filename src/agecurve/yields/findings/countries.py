"""What the study finds in each of several countries, and how far they agree."""

from collections.abc import Mapping
from itertools import combinations

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.common.yield_models import ALL_MATURITIES, RIVALS, model_id
from agecurve.yields.model.basis import panel_regressors
from agecurve.yields.model.regression import least_squares
from agecurve.yields.model.units import BASIS_POINT
from agecurve.yields.sampling.draws import from_tree, with_mcse


def country_summary(
    panel: xr.Dataset, fafns: xr.DataTree, trend: xr.Dataset, race: xr.Dataset, scores: pd.DataFrame
) -> xr.Dataset:
    """One country's impact function, trend, fit and race, from the study's stored results."""
    kappa, draws = int(fafns["posterior"].attrs["kappa"]), from_tree(fafns)
    yields, regressors = panel["yields"].to_numpy(), panel_regressors(panel, "F-AFNS", kappa)
    residuals = yields - regressors @ least_squares(yields, regressors).coefficients

    def medians(rows: slice) -> dict[str, float]:
        decay, noise = np.median(draws.decay[rows]), np.median(draws.noise[rows])
        return {"decay": float(decay), "noise_bp": float(noise) / BASIS_POINT}

    pooled = scores[(scores["period"] == "sample") & (scores["maturity"] == ALL_MATURITIES)]
    errors = pooled[pooled["model"].isin(["F-AFNS", *RIVALS])].set_index(["model", "horizon"])
    return xr.Dataset(
        {
            "impact": trend["impact"],
            "trend": trend["trend"].sel(quarter=panel["quarter"]),
            "yields": panel["yields"],
            **errors[["rmsfe", "rmsfe_mcse", "p_vs_random_walk", "forecasts"]].to_xarray(),
        },
        attrs={
            "country": panel.attrs["country"],
            "first_origin": str(race.indexes["origin"].to_period("Q").min()),
            "kappa": kappa,
            "r2": 1 - np.nanvar(residuals) / np.nanvar(yields),  # of (4.2) by least squares
            **with_mcse(medians, len(draws.decay)),
        },
    )


def country_numbers(summaries: Mapping[str, xr.Dataset]) -> dict[str, float]:
    """Each country's numbers as `curves_<country>_...`, and the comparison as `curves_...`."""
    numbers: dict[str, float] = {}
    for country, summary in summaries.items():
        own = {name: value for name, value in summary.attrs.items() if not isinstance(value, str)}
        for (model, horizon), rmsfe in summary["rmsfe"].to_series().items():
            own[id := f"rmsfe_{horizon}q_{model_id(model)}"] = rmsfe
            if model not in RIVALS:
                own[f"{id}_mcse"] = float(summary["rmsfe_mcse"].loc[model, horizon])
        numbers |= {f"curves_{country.lower()}_{name}": value for name, value in own.items()}
    impacts = [summary["impact"].sel(bound="centre") for summary in summaries.values()]
    related = [float(xr.corr(*pair)) for pair in combinations(impacts, 2)]
    errors = xr.concat(
        [summary["rmsfe"] for summary in summaries.values()], "country", join="inner"
    )
    longest = errors.sel(horizon=errors["horizon"].max())
    ahead = longest.sel(model="F-AFNS") < longest.sel(model="Random walk")
    return numbers | {
        "curves_countries": len(summaries),
        "curves_impact_correlation_least": min(related),
        "curves_impact_correlation_most": max(related),
        "curves_horizon": int(longest["horizon"]),
        "curves_countries_ahead_of_walk": int(ahead.sum()),
    }
