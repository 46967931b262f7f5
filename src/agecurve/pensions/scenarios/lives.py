"""The people whom one mortality model describes: everyone, as in the paper, or one sex."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import xarray as xr

from agecurve.common.arrays import Array
from agecurve.demography.cohort_component import BIRTH_SHARES
from agecurve.errors import InputError
from agecurve.pensions.submodels.death_rates import LAST_AGE, DeathRates, factor_names
from agecurve.pensions.submodels.dynamics import expected_factor


class Sex(NamedTuple):
    """One sex's fits of equations (1) and (2), and its people on 1 January of the first year."""

    group: xr.Dataset
    country: xr.Dataset
    population: Array


def sexes_in(fits: Mapping[str, xr.Dataset], people: xr.Dataset) -> dict[str, Sex]:
    """Women and men, from fits by name and a dataset with `population_female` and `_male`."""
    sexes = {}
    for sex in BIRTH_SHARES:
        group, country = factor_names(sex)
        if group not in fits or f"population_{sex}" not in people:
            raise InputError(f"The tables by sex have no {sex} mortality or population.")
        sexes[sex] = Sex(fits[group], fits[country], people[f"population_{sex}"].to_numpy())
    return sexes


@dataclass(frozen=True)
class Lives:
    """A sex, or both if `sex` is None, ready to simulate from `first_year`."""

    sex: str | None
    group: xr.Dataset
    country: xr.Dataset
    rates: DeathRates
    population: Array  # at the ages 0 to `LAST_AGE`
    first_year: int

    @property
    def factors(self) -> tuple[str, str]:
        return factor_names(self.sex)

    @property
    def group_factor(self) -> str:
        return self.factors[0]

    @property
    def birth_share(self) -> float:
        return BIRTH_SHARES[self.sex] if self.sex else 1.0

    def central_factors(self, years: range) -> tuple[Array, Array]:
        """K and k as fitted, and from the first year or the sample's end on their expected path.

        That path is K_t = K_{t-1} + c and k_t = ρ k_{t-1}: (3) and (4) at the point estimates,
        without shocks. Each factor has one value for each of the calendar `years`.
        """
        known = self.first_year - 1
        return expected_factor(self.group, years, known), expected_factor(
            self.country, years, known
        )

    def central_periods(self, years: range) -> Array:
        """The best estimate of the death rates in each of the calendar `years`, as (year, age).

        It is (2), (5) and (6) at the `central_factors`, without residuals. The rates are central
        death rates as fractions, at the ages 0 to `LAST_AGE`.
        """
        return self.rates.closed(self.rates.modelled(*self.central_factors(years), years))

    def central_cohorts(self, years: range, age: int) -> Array:
        """The best estimate of the rates ahead of those who are `age` in each of the `years`.

        Row t and column h hold m_{age+h, t+h} of `central_periods`, a central death rate as a
        fraction. The columns run to `LAST_AGE`.
        """
        ahead = np.arange(LAST_AGE + 1 - age)
        periods = self.central_periods(range(years.start, years.stop + ahead[-1]))
        return periods[np.add.outer(np.arange(len(years)), ahead), age + ahead]


def up_to_last_age(population: Array) -> Array:
    """`population` by age from 0, on the ages 0 to `LAST_AGE`."""
    ages = np.minimum(np.arange(len(population)), LAST_AGE)
    return np.bincount(ages, population, LAST_AGE + 1).astype(float)


def carried_to(fit: xr.Dataset, year: int) -> xr.Dataset:
    """`fit`, with its factor on the expected path from the end of its sample to `year`."""
    years = range(int(fit["year"][0]), max(year, int(fit["year"][-1])) + 1)
    return fit.reindex(year=years).assign(factor=("year", expected_factor(fit, years)))
