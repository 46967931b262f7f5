"""Made-up yearly panels of countries, for the tests of `abroad` and the benchmark."""

from functools import partial

import numpy as np
import xarray as xr

from agecurve.yields.model.basis import short_rate_regressors

YEARS, AGES = np.arange(1960, 2000), np.arange(30)
DESIGN = partial(short_rate_regressors, model="F-AFNS", kappa=3)
GROUP = (10, 19)


def shares(rng, countries=5, years=YEARS):
    """Age distributions that wander, each country's on its own."""
    people = np.exp(0.05 * rng.standard_normal((countries, len(years), len(AGES))).cumsum(axis=1))
    coords = {"country": [f"C{i}" for i in range(countries)], "year": years, "age": AGES}
    return xr.DataArray(people / people.sum(axis=-1, keepdims=True), coords)


def walks(rng, ages):
    """Rates (country, year) that have nothing to do with the ages."""
    like = ages.isel(age=0, drop=True)
    return like.copy(data=4 + rng.standard_normal(like.shape).cumsum(axis=1))
