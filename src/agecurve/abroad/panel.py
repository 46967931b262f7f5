"""Equation (2.5) pooled over countries, with country and year effects, and its permutation test."""

import numpy as np
import xarray as xr

from agecurve.abroad.placebos import Design
from agecurve.errors import InputError

MIN_COUNTRIES = 3


def within(values: np.ndarray) -> np.ndarray:
    """A balanced panel less its country and year effects: x[i,t] - x[i,·] - x[·,t] + x[·,·].

    Args:
        values: x by (country, year, ...). A dot stands for the mean over that index.
    """
    by_country = values - values.mean(axis=1, keepdims=True)
    return by_country - by_country.mean(axis=0)


def pooled(
    rates: xr.DataArray,
    shares: xr.DataArray,
    design: Design,
    permutations: int,
    rng: np.random.Generator,
) -> xr.Dataset:
    """The within R² of r[i,t] = z[i,t]'α + country effect + year effect + error, and its p-value.

    The test is by permutation: if ages had no effect, giving each country another's whole age
    history would fit as well. Whole histories keep the persistence of both sides.

    Args:
        rates: r by (country, year), in percent a year. A country with a missing year is left out.
        shares: Age distributions by (country, year, age), each summing to 1.
        design: Gives z of the yields paper's equation (2.5) from an age distribution.
        permutations: The number of random shuffles.
        rng: Draws them.

    Returns:
        `within_r2`; `dealt`, the R² of each shuffle; and `p`, the share of shuffles, the true
        order among them, that fit at least as well.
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

    α is that of the yields paper's equation (2.5) for `home`. Better is a smaller variance of
    r[i,t] - z[t]'α, so that each country keeps its own mean.

    Args:
        rates: r by (country, year), in percent a year. A country with a missing year is left out.
        shares: Age distributions by (country, year, age).
        design: Gives z from an age distribution.
        home: The code of the country whose impact function is carried abroad.
    """
    rates = rates.dropna("year", how="all").dropna("country")
    observed, at = rates.to_numpy(), rates.indexes["country"].get_loc(home)
    regressors = design(shares.sel(country=rates["country"], year=rates["year"]).to_numpy())
    trends = regressors @ np.linalg.lstsq(regressors[at], observed[at])[0]
    return int(((observed - trends).var(axis=1) < (observed - trends[at]).var(axis=1)).sum())
