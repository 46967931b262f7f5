"""Placebos, panel and record as flat numbers. A random one comes with its Monte Carlo error."""

import numpy as np
import xarray as xr


def _share(id: str, share: float, draws: int) -> dict[str, float]:
    return {id: share, f"{id}_mcse": float(np.sqrt(share * (1 - share) / draws))}


def placebos(fits: xr.Dataset) -> dict[str, float]:
    """Each R², and the share of each kind of placebo that fits as well as the US ages."""
    numbers: dict[str, float] = {"placebo_countries": fits.sizes["country"]}
    for series in fits["series"].data:
        own, name = fits.sel(series=series), f"us_{series}"
        numbers[f"{name}_r2"] = float(own["own"])
        numbers[f"{name}_polynomial_r2"] = float(own["polynomial"])
        if fits.attrs["degree"] == 4:
            numbers[f"{name}_quartic_r2"] = float(own["polynomial"])
        numbers[f"{name}_placebo_share"] = float((own["others"] >= own["own"]).mean())
        for kind in ("walks_as_outcome", "walks_as_regressors"):
            share = float((own[kind] >= own["own"]).mean())
            numbers |= _share(f"{name}_{kind}_share", share, fits.sizes["draw"])
    return numbers


def panel(fits: xr.Dataset) -> dict[str, float]:
    numbers = {}
    for series in fits["series"].data:
        own = fits.sel(series=series)
        numbers[f"panel_{series}_within_r2"] = float(own["within_r2"])
        numbers[f"panel_{series}_countries"] = int(own["countries"])
        numbers |= _share(f"panel_{series}_p", float(own["p"]), fits.sizes["deal"])
    return numbers


def record(scores: xr.Dataset) -> dict[str, float]:
    """As in `rmse_10y_long_walk`; `_late` ends the ids of the later origins."""
    horizon = scores.attrs["scored_horizon"]
    numbers = {
        "record_horizon": horizon,
        "record_countries": scores.attrs["countries"],
        "record_first_origin": int(scores["first_origin"].sel(period="all")),
        "record_late_origin": int(scores["first_origin"].sel(period="late")),
    }
    for name in ("rmse", "coverage"):
        cells = scores.sel(horizon=horizon)[name].transpose("series", "model", "period")
        for (series, model, period), value in cells.to_series().dropna().items():
            ending = "" if period == "all" else f"_{period}"
            numbers[f"{name}_{horizon}y_{series}_{model}{ending}"] = value
    return numbers
