"""A country's death rates at ages 0 to 120, given the two mortality factors.

Equation (2) holds up to the last age of the closure, and Kannisto's line (5), (6) above it.
"""

import numpy as np
import xarray as xr

from agecurve.common.arrays import Array
from agecurve.demography.life_tables import fit_kannisto, kannisto_rates

LAST_AGE = 120  # open

# Far outside anything plausible; they keep exp, the logit and 1 / m finite in any scenario.
LOG_RATE_BOUNDS = (-30.0, 0.0)


class DeathRates:
    """Equation (2) as plain arrays."""

    def __init__(
        self, group: xr.Dataset, country: xr.Dataset, closure_ages: tuple[int, int]
    ) -> None:
        first, last = closure_ages
        self.closure_ages = np.arange(first, last + 1)
        self.old_ages = np.arange(last + 1, LAST_AGE + 1)
        rows = [group["intercept"], group["loading"], country["loading"]]
        self.coefficients = np.array(rows)[:, : last + 1].copy()  # a, b and β

        # The symmetric root of Σ^NL, whose rank is below the number of years in the sample.
        covariance = country["residual_covariance"].to_numpy()[: last + 1, : last + 1]
        values, vectors = np.linalg.eigh(covariance)
        values = np.where(values > 1e-7 * values[-1], values, 0.0)
        self.residual_root = (vectors * np.sqrt(values)) @ vectors.T

    def modelled(self, common: Array, own: Array, residuals: Array | float = 0.0) -> Array:
        """Rates up to the last closure age, with a row for each pair of factors."""
        log_rates = (self.coefficients.T @ np.array([np.ones_like(common), common, own])).T
        log_rates += residuals
        return bounded_exp(log_rates)

    def closed(self, modelled: Array, noise: Array | float = 0.0) -> Array:
        """`modelled` continued to the last age."""
        line = fit_kannisto(modelled[..., self.closure_ages[0] :], self.closure_ages)
        rates = np.empty_like(modelled, shape=(len(modelled), LAST_AGE + 1))
        rates[:, : self.old_ages[0]] = modelled
        rates[:, self.old_ages[0] :] = kannisto_rates(line, self.old_ages, noise)
        return rates

    def along_cohort(self, common: Array, own: Array) -> Array:
        """The rates met by a cohort, given the factors in each year of its remaining life.

        The factors' last axis runs over the cohort's ages, and ends with the last age.
        """
        young = common.shape[-1] - len(self.old_ages)
        a, b, beta = self.coefficients[:, -young:]
        modelled = bounded_exp(a + b * common[..., :young] + beta * own[..., :young])

        late = np.stack([np.ones_like(common), common, own], axis=-1)[..., young:, :]
        closure = bounded_exp(late @ self.coefficients[:, self.closure_ages])
        line = fit_kannisto(closure, self.closure_ages)
        old = kannisto_rates(line, self.old_ages[:, None])[..., 0]
        return np.concatenate([modelled, old], axis=-1)


def bounded_exp(log_rates: Array) -> Array:
    """Rates from their logarithms, which are overwritten."""
    return np.exp(np.clip(log_rates, *LOG_RATE_BOUNDS, out=log_rates), out=log_rates)
