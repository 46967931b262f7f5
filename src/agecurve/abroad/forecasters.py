"""Four yearly forecasts of a rate: two plain benchmarks, and two that use the ages."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import xarray as xr

from agecurve.abroad.placebos import Design
from agecurve.common.samples import MIN_YEARS
from agecurve.yields.model.regression import least_squares


class Ages(NamedTuple):
    """What the forecasts use of the age distributions, by country and year."""

    regressors: np.ndarray  # z of (2.5): (country, year, regressor)
    share: np.ndarray  # of one age group: (country, year)

    @classmethod
    def of(cls, shares: xr.DataArray, design: Design, group: tuple[int, int]) -> "Ages":
        share = shares.sel(age=slice(*group)).sum("age")
        return cls(design(shares.to_numpy()), share.to_numpy())


class Origin(NamedTuple):
    """All that a forecast may use: rates through its origin, and ages through its end.

    Each forecast is an array (country, horizon) in percent a year, from horizon 0 on.
    """

    rates: np.ndarray  # (country, year), NaN where missing
    ages: Ages  # from the same first year
    half_life: float
    slope: float | None = None  # of the share, if it comes from another panel

    @property
    def now(self) -> int:
        return self.rates.shape[1] - 1

    @property
    def horizons(self) -> np.ndarray:
        return np.arange(self.ages.share.shape[1] - self.now)


def _mean_so_far(values: np.ndarray) -> np.ndarray:
    return np.ma.masked_invalid(values).mean(axis=1, keepdims=True).filled(np.nan)


def pooled_slope(rates: np.ndarray, share: np.ndarray) -> float:
    """b in r[i,t] = b share[i,t] + country effect + error, over the years of `rates`."""
    known = np.where(np.isnan(rates), np.nan, share[:, : rates.shape[1]])
    centred = known - _mean_so_far(known)
    spread = np.nansum(centred**2)
    return float(np.nansum(centred * rates) / spread) if spread else np.nan


def walk(origin: Origin) -> np.ndarray:
    """r[t+h] = r[t]."""
    return origin.rates[:, [origin.now]] * np.ones_like(origin.horizons)


def halfway(origin: Origin) -> np.ndarray:
    """r[t+h] = m + (r[t] - m) 2^(-h / half-life), where m is the mean so far."""
    mean = _mean_so_far(origin.rates)
    return mean + (walk(origin) - mean) * 0.5 ** (origin.horizons / origin.half_life)


def share(origin: Origin) -> np.ndarray:
    """r[t+h] = r[t] + b (share[t+h] - share[t]), with the pooled slope b."""
    slope = pooled_slope(origin.rates, origin.ages.share) if origin.slope is None else origin.slope
    ahead = origin.ages.share[:, origin.now :]
    return walk(origin) + slope * (ahead - ahead[:, :1])


def regression(origin: Origin) -> np.ndarray:
    """r[t+h] = z[t+h]'α, equation (2.5), with each country's own α. NaN on too short a history."""
    paths = np.full((len(origin.rates), len(origin.horizons)), np.nan)
    for path, rates, regressors in zip(paths, origin.rates, origin.ages.regressors, strict=True):
        if np.isfinite(rates).sum() >= MIN_YEARS:
            impact = least_squares(rates, regressors[: len(rates)]).coefficients
            path[:] = regressors[origin.now :] @ impact
    return paths


FORECASTERS: dict[str, Callable[[Origin], np.ndarray]] = {
    forecaster.__name__: forecaster for forecaster in (walk, halfway, share, regression)
}
