"""Life tables from central death rates by single age.

Age runs along the last axis of every array, and any leading axes (years, scenarios) broadcast.
The force of mortality is constant within a year of age, and the last age is open.
The arrays are NumPy's or, except in `kannisto_line`, JAX's.
"""

from collections.abc import Iterable
from itertools import islice
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from agecurve.common.array_ops import exp_and_expm1, library, products_before, put, total
from agecurve.common.arrays import Array

HIGHEST_CLOSURE_RATE = 0.999  # the logit needs a death rate below one
AGES_PER_LOGARITHM = 8  # few enough that no product of their 1 - m_x underflows


class LifeTable(NamedTuple):
    """For one person alive at the first age: survivors l_x, and the years L_x lived at each age.

    `survival` is p_x = exp(-m_x), the chance of living through one year of age.
    """

    survivors: Array
    years_lived: Array
    survival: Array

    def expectancy(self, index: int = 0) -> Array:
        """e_x = Σ_{y≥x} L_y / l_x, the expected years of life left at age x.

        `index` is the place of x on the last axis, 0 at the table's first age. The result has the
        table's leading axes.
        """
        return total(self.years_lived[..., index:]) / self.survivors[..., index]


def life_table(rates: Array) -> LifeTable:
    """The table of positive `rates`: one year's for a period, or a diagonal for a cohort.

    Those who reach age x live (1 - exp(-m_x)) / m_x years of it, and 1 / m_x of the open last age.
    """
    log_survival = -1.0 * rates
    survival, change = exp_and_expm1(log_survival)  # of the survivors over a year of age
    survivors = products_before(survival)
    years_lived = put(change, rates.shape[-1] - 1, np.array([-1.0]))
    years_lived /= log_survival
    years_lived *= survivors
    return LifeTable(survivors, years_lived, survival)


def life_expectancy(rates: Array) -> Array:
    """e = Σ_x l_x (1 - exp(-m_x)) / m_x, the years of life left at the first age of `rates`.

    The `rates` m_x are fractions a year, and l_x = exp(-Σ_{y<x} m_y). The last term is l_x / m_x.
    """
    return life_table(rates).expectancy()


def cohort_survivors(periods: Array) -> Array:
    """The chance at each age x to live τ more years, exp(-Σ_{h<τ} m[h, x + h]), as (..., x, τ).

    `periods` holds the rates m of the coming years as (..., year, age), in NumPy, with at least as
    many years as ages. No one outlives the last age.
    """
    ahead = np.arange(periods.shape[-1])
    reached = ahead[:, None] + ahead
    rates = periods[..., ahead, np.minimum(reached, ahead[-1])]
    return np.exp(rates - rates.cumsum(axis=-1)) * (reached <= ahead[-1])


def annuity_value(table: LifeTable, discount: Array) -> Array:
    """Value Σ_j l_j d_j of one unit paid now and on each later birthday of the table.

    l_j is the chance of being alive j years on, and `discount` holds d_j, today's price of one unit
    paid then. The value is in yearly payments.
    """
    return total(table.survivors, discount)


class Kannisto(NamedTuple):
    """Kannisto's line for old ages: logit(m_x) = slope · x + intercept + N(0, residual_sd²)."""

    slope: Array
    intercept: Array
    residual_sd: Array


def fit_kannisto(rates: Array, ages: NDArray[np.integer]) -> Kannisto:
    """Regress the logit of `rates` on `ages` by least squares, one line for each schedule.

    ln(m_x / (1 - m_x)) = slope · x + intercept + residual, for central death rates m as fractions
    and ages x in years. Rates above `HIGHEST_CLOSURE_RATE` count as that.
    """
    xp = library(rates)
    capped = xp.minimum(rates, HIGHEST_CLOSURE_RATE)
    logits = xp.log(capped / (1.0 - capped))
    centred = ages - ages.mean()
    spread = centred @ centred
    mean, slope = total(logits) / len(ages), total(logits, centred) / spread
    unexplained = xp.maximum(total(logits, logits) - len(ages) * mean**2 - spread * slope**2, 0.0)
    return Kannisto(slope, mean - slope * ages.mean(), xp.sqrt(unexplained / (len(ages) - 2)))


def kannisto_line(log_rates: Iterable[Array], ages: NDArray[np.integer]) -> Kannisto:
    """The line of `fit_kannisto` without its residual, from ln m_x at consecutive `ages` in turn.

    logit m = ln m - ln(1 - m), and the sums of ln(1 - m_x) and of x ln(1 - m_x) are logarithms of
    products, which spares most of the logarithms. The arrays of `log_rates` are overwritten.
    """
    schedule, centred = iter(log_rates), ages - ages.mean()
    level: Any = 0.0  # Σ logit m_x
    moment: Any = 0.0  # Σ (x - mean age) logit m_x
    for group in np.split(centred, range(AGES_PER_LOGARITHM, len(ages), AGES_PER_LOGARITHM)):
        logs: Any = 0.0
        nested_logs: Any = 0.0
        product: Any = 1.0
        nested_product: Any = 1.0
        for log_rate in islice(schedule, len(group)):
            logs += np.minimum(log_rate, np.log(HIGHEST_CLOSURE_RATE), out=log_rate)
            product *= np.subtract(1.0, np.exp(log_rate, out=log_rate), out=log_rate)
            nested_logs += logs
            nested_product *= product
        logits = logs - np.log(product)
        level += logits
        moment += (group[-1] + 1) * logits - (nested_logs - np.log(nested_product))
    slope = moment / (centred @ centred)
    return Kannisto(slope, level / len(ages) - slope * ages.mean(), np.zeros(()))


def kannisto_rates(line: Kannisto, ages: NDArray[np.integer], noise: Array | float = 0.0) -> Array:
    """Death rates on the line at `ages`; `noise` holds standard normal draws of its residual.

    m_x = 1 / (1 + exp(-(slope · x + intercept + residual_sd · noise))), as fractions.
    """
    slope, intercept, residual_sd = line
    logits = (slope.T * ages.reshape(-1, *[1] * slope.ndim)).T  # NumPy then stores them by age
    logits += intercept[..., None]
    logits += residual_sd[..., None] * noise
    return 1.0 / (1.0 + library(logits).exp(-logits))
