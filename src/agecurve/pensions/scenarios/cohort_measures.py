"""Cohort life expectancy and the value of a life annuity, from each year's state.

From the factors (K_t, k_t) of a year, mortality follows its expected path K_t + c·h and ρ^h k_t
under the scenario's own c and ρ, without residuals. The annuity pays one unit on turning 65 and
on each later birthday, and is discounted on the nominal curve of 1 January.
"""

import numpy as np

from agecurve.common.arrays import Array
from agecurve.demography.life_tables import LifeTable, annuity_value, life_table
from agecurve.pensions.market.term_structure import bond_coefficients
from agecurve.pensions.scenarios.economy_paths import starting_point
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.scenarios.population_paths import PENSION_AGE
from agecurve.pensions.submodels import dynamics
from agecurve.pensions.submodels.death_rates import LAST_AGE


class CohortMeasures:
    """Measures for one scenario at a time, so that its arrays stay in the processor's cache."""

    def __init__(self, model: Model, years: int) -> None:
        self.mortality = model.mortality
        self.bond = bond_coefficients(model.market, np.arange(LAST_AGE - PENSION_AGE + 1.0))

        # The central path, on which each of the annuity's two risks is switched off in turn.
        group, country = model.estimates.group_mortality, model.estimates.country_mortality
        drift = float(dynamics.estimates(group).drift)
        persistence = float(dynamics.estimates(country).persistence)
        ahead = np.arange(1, years + 1)
        common = float(group["factor"][-1]) + drift * ahead
        own = float(country["factor"][-1]) * persistence**ahead
        self.central_table = self.table(PENSION_AGE, common, own, drift, persistence)
        start, gap = starting_point(model)
        decay = model.market_step.transition[:2]
        expected = [np.linalg.matrix_power(decay, gap + t) @ start for t in range(years)]
        self.central_discount = self.discount(np.array(expected))

    def table(
        self, age: int, common: Array, own: Array, drift: float, persistence: float
    ) -> LifeTable:
        """The life tables of those who reach `age` in each year, as (year, age)."""
        ahead = np.arange(LAST_AGE - age + 1)
        expected = common[:, None] + drift * ahead, own[:, None] * persistence**ahead
        return life_table(self.mortality.along_cohort(*expected))

    def discount(self, term_factors: Array) -> Array:
        """Zero-coupon prices exp(A + B'X) for each year of the annuity, as (year, maturity)."""
        return np.exp(self.bond[0] + term_factors @ self.bond[1].T)

    def of_scenario(
        self, common: Array, own: Array, drift: float, persistence: float, term_factors: Array
    ) -> dict[str, Array]:
        """Every measure by year."""
        newborn = self.table(0, common, own, drift, persistence)
        retired = self.table(PENSION_AGE, common, own, drift, persistence)
        discount = self.discount(term_factors)
        return {
            "cohort_life_expectancy_0": newborn.expectancy(),
            "cohort_life_expectancy_65": retired.expectancy(),
            "annuity": annuity_value(retired, discount),
            "annuity_longevity_only": annuity_value(retired, self.central_discount),
            "annuity_interest_only": annuity_value(self.central_table, discount),
        }
