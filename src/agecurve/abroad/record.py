"""The forecasts' errors in real time, their scores, and bands from past errors."""

import numpy as np
import xarray as xr
from scipy.special import ndtri

from agecurve.abroad.forecasters import FORECASTERS, Ages, Origin
from agecurve.common.yield_models import PLAIN

MIN_ORIGINS = 10  # whose errors a band needs
CASES = ("country", "origin")


def errors(rates: xr.DataArray, ages: Ages, half_life: float) -> xr.DataArray:
    """Forecast less outcome, in percentage points: (series, model, country, origin, horizon).

    Each year is an origin. A forecast sees no later rate, but it does see the ages that came about.

    Args:
        rates: By (series, country, year), in percent a year.
        ages: For the same countries and years.
        half_life: Of the forecast that reverts to the mean, in years.
    """
    series, countries, years = rates.shape
    found = np.full((series, len(FORECASTERS), countries, years, years), np.nan)
    for by_model, observed in zip(found, rates.to_numpy(), strict=True):
        for cells, forecaster in zip(by_model, FORECASTERS.values(), strict=True):
            for now in range(years):
                made = forecaster(Origin(observed[:, : now + 1], ages, half_life))
                cells[:, now, : years - now] = made - observed[:, now:]
    coords = {
        "series": rates["series"].to_numpy(),
        "model": list(FORECASTERS),
        "country": rates["country"].to_numpy(),
        "origin": rates["year"].to_numpy(),
        "horizon": np.arange(years),
    }
    return xr.DataArray(found, coords)


def rmse(errors: xr.DataArray) -> xr.DataArray:
    """The root mean square of `errors` over countries and origins; NaN where there is none."""
    return ((errors**2).sum(CASES) / errors.count(CASES)) ** 0.5


def reach(errors: xr.DataArray, level: float) -> xr.DataArray:
    """Half the width of a normal band, Φ⁻¹((1 + level) / 2) × RMSE; NaN on too few origins.

    Args:
        errors: Past forecast errors, in percentage points, as the result is.
        level: The share of outcomes that the band should hold, such as 0.9.
    """
    origins = errors.notnull().any("country").sum("origin")
    return float(ndtri((1 + level) / 2)) * rmse(errors).where(origins >= MIN_ORIGINS)


def held(errors: xr.DataArray, horizon: int, level: float) -> xr.DataArray:
    """1 where an error lay inside the band made from the errors known at its origin, and else 0.

    Args:
        errors: From `errors`.
        horizon: In years. An error is known that many years after its origin.
        level: As in `reach`.
    """
    own = errors.sel(horizon=horizon, drop=True)
    now = own["origin"].rename(origin="now")
    band = reach(own.where(own["origin"] + horizon <= now), level).rename(now="origin")
    return (abs(own) <= band).where(own.notnull() & band.notnull())


def scores(
    errors: xr.DataArray,
    *,
    first_origin: int,
    late_origin: int,
    horizon: int,
    level: float,
    share_ages: tuple[int, int],
) -> xr.Dataset:
    """`rmse` (percentage points) and `count` by horizon, and the plain bands' `coverage`.

    Only the cases that every model forecast are scored.

    Args:
        errors: From `errors`.
        first_origin: The first year of the period `all`.
        late_origin: The first year of the period `late`.
        horizon: The years ahead at which coverage is measured. The RMSE goes twice as far.
        level: The share of outcomes that a band should hold.
        share_ages: The first and last age of the pooled share. It is only passed on to captions.
    """
    errors = errors.reindex(horizon=np.arange(2 * horizon + 1))
    firsts = xr.DataArray([first_origin, late_origin], {"period": ["all", "late"]})
    counted = errors["origin"] >= firsts
    scored = errors.where(errors.notnull().all("model") & counted)
    inside = held(errors.sel(model=list(PLAIN)), horizon, level).where(counted)
    return xr.Dataset(
        {
            "rmse": rmse(scored),
            "count": scored.count(CASES).min("model"),
            "coverage": (inside.sum(CASES) / inside.count(CASES)).reindex_like(errors["model"]),
            "first_origin": firsts,
        },
        attrs={
            "scored_horizon": horizon,
            "level": level,
            "share_ages": share_ages,
            "countries": errors.sizes["country"],
            "first_year": int(errors["origin"].min()),
            "last_year": int(errors["origin"].max()),
        },
    )
