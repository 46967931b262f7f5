"""A country's death rates at ages 0 to 120, given the two mortality factors.

Equation (2) holds up to the last age of the closure, and Kannisto's line (5), (6) above it. A
start from observed rates adds to (2) the `gap` and the fading `excess` that `jump_off` estimates.
"""

import numpy as np
import xarray as xr
from numpy.typing import ArrayLike, NDArray

from agecurve.common.array_ops import library, put
from agecurve.common.arrays import Array
from agecurve.common.smooth import smooth_rows
from agecurve.demography.life_tables import fit_kannisto, kannisto_line, kannisto_rates

LAST_AGE = 120  # open

# Far outside anything plausible; they keep exp, the logit and 1 / m finite in any scenario.
LOG_RATE_BOUNDS = (-30.0, 0.0)


def factor_names(sex: str | None) -> tuple[str, str]:
    """What the factors K and k of one sex, or of both, are called among the fits and the paths."""
    ending = f"_{sex}" if sex else ""
    return f"group_mortality{ending}", f"country_mortality{ending}"


class DeathRates:
    """Equation (2) as plain arrays. Rates are fractions, with age on the last axis.

    `scale` multiplies the rates at every age, once they are closed. The residuals are independent
    from year to year unless `persistent`: see `residuals`.
    """

    def __init__(
        self,
        group: xr.Dataset,
        country: xr.Dataset,
        closure_ages: tuple[int, int],
        from_observed: bool = False,
        excess_fade: float = 0.0,
        persistent: bool = False,
        scale: float = 1.0,
    ) -> None:
        first, last = closure_ages
        self.closure_ages = np.arange(first, last + 1)
        self.old_ages = np.arange(last + 1, LAST_AGE + 1)
        self.scale = scale
        self.residual_root = _residual_root(country, last + 1, persistent)
        group, country = (fit.isel(age=slice(last + 1)) for fit in (group, country))
        level = group["intercept"] + country["gap"] if from_observed else group["intercept"]
        has_excess = from_observed or excess_fade > 0
        excess = country["excess"] if has_excess else np.zeros(last + 1)
        self.coefficients = np.array([level, group["loading"], country["loading"], excess])
        self.excess_year = int(country["excess_year"]) if has_excess else 0
        self.excess_fade = excess_fade
        # Equation (2) with its residuals, on standard normals followed by `terms`.
        self.weights = np.hstack([self.residual_root, self.coefficients.T])

    def excess_left(self, years: ArrayLike) -> Array:
        """The share of the excess that remains in each of the calendar `years`, in their shape.

        It is (1 - excess_fade)^(t - T) from the year T in which the excess was observed, and zero
        before.
        """
        since = np.subtract(years, self.excess_year)
        return np.where(since >= 0, (1 - self.excess_fade) ** np.maximum(since, 0), 0.0)

    def modelled(self, common: Array, own: Array, years: ArrayLike = 0) -> Array:
        """Equation (2) without residuals, up to the last closure age, as (pair of factors, age).

            ln m_x = a_x + b_x K + β_x k + excess_x · excess_left(t)

        m is the central death rate as a fraction, with ln m kept within `LOG_RATE_BOUNDS`. After a
        start from observed rates, a_x includes the gap.

        Args:
            common: The group's factor K, as a vector.
            own: The country's factor k, of the same length.
            years: The calendar year t of each pair, or one for all.
        """
        return bounded_exp((self.coefficients.T @ self.terms(common, own, years)).T)

    def closed(self, modelled: Array) -> Array:
        """`modelled` continued to the last age."""
        return self.scale * closed(modelled, self.closure_ages[0])

    def along_cohort(self, common: Array, own: Array, born: ArrayLike) -> Array:
        """The rates met by cohorts, given the factors in each year of their remaining life.

        The factors are (cohort, age), up to the last age. `born` is one year, or one a cohort.
        """
        ages = np.arange(LAST_AGE + 1 - common.shape[1], LAST_AGE + 1)
        young = max(len(ages) - len(self.old_ages), 0)
        years = np.add.outer(born, ages)
        rates = np.empty(common.shape, order="F")
        a, b, beta, excess = self.coefficients[:, ages[:young]]
        modelled = np.multiply(b, common[:, :young], out=rates[:, :young])
        modelled += beta * own[:, :young]
        modelled += a + excess * self.excess_left(years[..., :young])
        bounded_exp(modelled)

        def logits(places: NDArray[np.integer]) -> Array:
            at = young + places
            terms = self.terms(common.T[at], own.T[at], np.atleast_2d(years).T[at])
            flat = terms.reshape(len(terms), -1)
            log_rates = (row @ flat for row in self.coefficients.T[self.closure_ages])
            line = kannisto_line(log_rates, self.closure_ages)
            slope, intercept = (part.reshape(len(at), -1) for part in line[:2])
            return slope * ages[at, None] + intercept

        rates[:, young:] = 1 / (1 + np.exp(-smooth_rows(logits, len(ages) - young).T))
        if self.scale != 1:
            rates *= self.scale
        return rates

    def terms(self, common: Array, own: Array, years: ArrayLike) -> Array:
        """What `coefficients` multiply."""
        terms = np.empty((4, *common.shape))
        terms[0], terms[1], terms[2], terms[3] = 1.0, common, own, self.excess_left(years)
        return terms


def closed(modelled: Array, first_closure_age: int, noise: Array | float = 0.0) -> Array:
    """`modelled` continued to the last age by (5) and (6); `noise` drives the line's residual.

    `modelled` holds central death rates as fractions, by age from 0 on its last axis. The line
    logit(m_x) = slope · x + intercept is fitted to those from `first_closure_age` on, and gives the
    rates of all later ages.
    """
    ages = np.arange(first_closure_age, modelled.shape[-1])
    line = fit_kannisto(modelled[..., first_closure_age:], ages)
    old = kannisto_rates(line, np.arange(ages[-1] + 1, LAST_AGE + 1), noise)
    rates = library(modelled).empty_like(modelled, shape=(*old.shape[:-1], LAST_AGE + 1))
    return put(put(rates, 0, modelled), modelled.shape[-1], old)


def bounded_exp(log_rates: Array) -> Array:
    """Rates from their logarithms, which in NumPy are overwritten."""
    if (xp := library(log_rates)) is not np:
        return xp.exp(xp.clip(log_rates, *LOG_RATE_BOUNDS))
    return np.exp(np.clip(log_rates, *LOG_RATE_BOUNDS, out=log_rates), out=log_rates)


def _residual_root(country: xr.Dataset, ages: int, by_component: bool) -> Array:
    """A root of Σ^NL at the first `ages`, whose rank is below the number of years in the sample.

    It is the symmetric one, or the principal components, or one sex's rows of those of both.
    """
    if "residual_root" in country:
        return country["residual_root"].to_numpy()[:ages]
    if by_component:
        return country["residual_components"].to_numpy()[:ages]
    values, vectors = np.linalg.eigh(country["residual_covariance"].to_numpy()[:ages, :ages])
    values = np.where(values > 1e-7 * values[-1], values, 0.0)
    return (vectors * np.sqrt(values)) @ vectors.T
