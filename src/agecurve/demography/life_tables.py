"""Life tables from central death rates by single age.

Age runs along the last axis of every array, and any leading axes (years, scenarios) broadcast.
The force of mortality is constant within a year of age, and the last age is open.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from agecurve.common.arrays import Array

HIGHEST_CLOSURE_RATE = 0.999  # the logit needs a death rate below one


class LifeTable(NamedTuple):
    """For one person alive at the first age: survivors l_x, and the years L_x lived at each age."""

    survivors: Array
    years_lived: Array

    def expectancy(self, index: int = 0) -> Array:
        """Expected years of life left at the age with this index."""
        return np.einsum("...x->...", self.years_lived[..., index:]) / self.survivors[..., index]


def life_table(rates: Array) -> LifeTable:
    """The table of positive `rates`: one year's for a period, or a diagonal for a cohort.

    Those who reach age x live (1 - exp(-m_x)) / m_x years of it, and 1 / m_x of the open last age.
    """
    survivors = np.empty_like(rates, dtype=float)
    survivors[..., 0] = 1.0
    log_survival = np.negative(rates, dtype=float)
    change = np.expm1(log_survival)  # of the survivors over one year of age, as a share
    np.cumprod(1.0 + change[..., :-1], axis=-1, out=survivors[..., 1:])
    change[..., -1] = -1.0
    change *= survivors
    return LifeTable(survivors, np.divide(change, log_survival, out=change))


def life_expectancy(rates: Array) -> Array:
    """Expected years of life left at the first age of `rates`."""
    return life_table(rates).expectancy()


def annuity_value(table: LifeTable, discount: Array) -> Array:
    """Value Σ_j l_j d_j of one unit paid now and on each later birthday of the table."""
    return np.einsum("...x,...x->...", table.survivors, discount)


class Kannisto(NamedTuple):
    """Kannisto's line for old ages: logit(m_x) = slope · x + intercept + N(0, residual_sd²)."""

    slope: Array
    intercept: Array
    residual_sd: Array


def fit_kannisto(rates: Array, ages: NDArray[np.integer]) -> Kannisto:
    """Regress the logit of `rates` on `ages` by least squares, one line for each schedule."""
    capped = np.minimum(rates, HIGHEST_CLOSURE_RATE)
    logits = np.log(capped / (1.0 - capped))
    centred = ages - ages.mean()
    spread = centred @ centred
    mean = np.einsum("...x->...", logits) / len(ages)
    slope = np.einsum("...x,x->...", logits, centred) / spread
    total = np.einsum("...x,...x->...", logits, logits) - len(ages) * mean**2
    unexplained = np.maximum(total - spread * slope**2, 0.0)
    return Kannisto(slope, mean - slope * ages.mean(), np.sqrt(unexplained / (len(ages) - 2)))


def kannisto_rates(line: Kannisto, ages: NDArray[np.integer], noise: Array | float = 0.0) -> Array:
    """Death rates on the line at `ages`; `noise` holds standard normal draws of its residual."""
    slope, intercept, residual_sd = (part[..., None] for part in line)
    return 1.0 / (1.0 + np.exp(-(slope * ages + intercept + residual_sd * noise)))
