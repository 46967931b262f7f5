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
    """The least-squares b in r[i,t] = b share[i,t] + country effect + error.

    Args:
        rates: r by (country, year), in percent a year, NaN where missing.
        share: One age group's share of the population, as a fraction, from the same first year.
            Years beyond those of `rates` are not used.
    """
    known = np.where(np.isnan(rates), np.nan, share[:, : rates.shape[1]])
    centred = known - _mean_so_far(known)
    spread = np.nansum(centred**2)
    return float(np.nansum(centred * rates) / spread) if spread else np.nan


def walk(origin: Origin) -> np.ndarray:
    """A random walk: r[t+h] = r[t]. `Origin` gives the shapes and units of every forecast."""
    return origin.rates[:, [origin.now]] * np.ones_like(origin.horizons)


def halfway(origin: Origin) -> np.ndarray:
    """Mean reversion: r[t+h] = m + (r[t] - m) 2^(-h / half-life), with h and half-life in years.

    m is the country's mean rate up to the origin t.
    """
    mean = _mean_so_far(origin.rates)
    return mean + (walk(origin) - mean) * 0.5 ** (origin.horizons / origin.half_life)


def share(origin: Origin) -> np.ndarray:
    """A random walk that follows one age group: r[t+h] = r[t] + b (share[t+h] - share[t]).

    b is the origin's own slope if it has one, and else the `pooled_slope` of the years up to t.
    """
    slope = pooled_slope(origin.rates, origin.ages.share) if origin.slope is None else origin.slope
    ahead = origin.ages.share[:, origin.now :]
    return walk(origin) + slope * (ahead - ahead[:, :1])


def regression(origin: Origin) -> np.ndarray:
    """The yields paper's trend as a forecast: r[t+h] = z[t+h]'α, its equation (2.5).

    Each country's α is fitted to its own rates up to t. The result is NaN on too short a history.
    """
    paths = np.full((len(origin.rates), len(origin.horizons)), np.nan)
    for path, rates, regressors in zip(paths, origin.rates, origin.ages.regressors, strict=True):
        if np.isfinite(rates).sum() >= MIN_YEARS:
            impact = least_squares(rates, regressors[: len(rates)]).coefficients
            path[:] = regressors[origin.now :] @ impact
    return paths


FORECASTERS: dict[str, Callable[[Origin], np.ndarray]] = {
    forecaster.__name__: forecaster for forecaster in (walk, halfway, share, regression)
}
