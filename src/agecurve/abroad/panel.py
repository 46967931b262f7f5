"""Equation (2.5) pooled over countries, with country and year effects, and its permutation test."""

import numpy as np
import xarray as xr

from agecurve.abroad.placebos import Design
from agecurve.errors import InputError

MIN_COUNTRIES = 3


def within(values: np.ndarray) -> np.ndarray:
    """A balanced panel (country, year, ...) less its country and year effects."""
    by_country = values - values.mean(axis=1, keepdims=True)
    return by_country - by_country.mean(axis=0)


def pooled(
    rates: xr.DataArray,
    shares: xr.DataArray,
    design: Design,
    permutations: int,
    rng: np.random.Generator,
) -> xr.Dataset:
    """The within R² of r[i,t] = z[i,t]'α + country effect + year effect + error.

    `rates` is (country, year); a country with a missing year is left out. `dealt` is the R² when
    the countries' whole histories of ages are dealt among them at random, which keeps the
    persistence of both sides. `p` is the share of deals, the true one among them, that fit as well.
    """
    rates = rates.dropna("year", how="all").dropna("country")
    if (count := rates.sizes["country"]) < MIN_COUNTRIES:
        raise InputError(
            f"The panel needs {MIN_COUNTRIES} countries of country_rates with every year of "
            f"abroad.years, and has {count}."
        )
    outcome = within(rates.to_numpy())
    ages = shares.sel(country=rates["country"], year=rates["year"]).to_numpy()
    regressors = within(design(ages))[..., 1:]  # the effects absorb the constant that z spans
    basis = np.linalg.qr(regressors.reshape(outcome.size, -1)).Q.reshape(regressors.shape)

    # A deal leaves the basis orthonormal, so its fit is a sum over the pairs of rates and ages.
    pairs = np.einsum("it,jtk->ijk", outcome, basis) / np.linalg.norm(outcome)
    own = np.arange(count)
    deals = np.vstack([own, rng.permuted(np.tile(own, (permutations, 1)), axis=1)])
    fits = (pairs[own, deals].sum(axis=1) ** 2).sum(axis=-1)
    return xr.Dataset(
        {
            "within_r2": fits[0],
            "dealt": ("deal", fits[1:]),
            "p": (fits >= fits[0]).mean(),
            "countries": count,
            "first": int(rates["year"].min()),
            "last": int(rates["year"].max()),
        }
    )


def own_ages_better(rates: xr.DataArray, shares: xr.DataArray, design: Design, home: str) -> int:
    """How many other countries' rates follow `home`'s α better on their own ages than on its.

    α is that of (2.5) for `home`. Better is a smaller variance of r[i,t] - z[t]'α, so that each
    country keeps its own mean. A country with a missing year is left out.
    """
    rates = rates.dropna("year", how="all").dropna("country")
    observed, at = rates.to_numpy(), rates.indexes["country"].get_loc(home)
    regressors = design(shares.sel(country=rates["country"], year=rates["year"]).to_numpy())
    trends = regressors @ np.linalg.lstsq(regressors[at], observed[at])[0]
    return int(((observed - trends).var(axis=1) < (observed - trends[at]).var(axis=1)).sum())
