"""Cohort life expectancy and the value of a life annuity, from each year's state.

From the factors (K_t, k_t) of a year, mortality follows its expected path K_t + c·h and ρ^h k_t
under the scenario's own c and ρ, without residuals. The annuity pays one unit on turning 65 and
on each later birthday, and is discounted on the nominal curve of 1 January.
"""

from collections import defaultdict

import numpy as np

from agecurve.common.arrays import Array
from agecurve.demography.life_tables import annuity_value, life_expectancy, life_table
from agecurve.pensions.scenarios.economy_paths import log_price_coefficients
from agecurve.pensions.scenarios.factor_paths import FactorPaths
from agecurve.pensions.scenarios.lives import Lives
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.scenarios.population_year import PENSION_AGE
from agecurve.pensions.scenarios.stress import NO_STRESS, Stress
from agecurve.pensions.submodels.death_rates import LAST_AGE


class Expectations:
    """The death rates that each scenario of a block expects for one sex, or for both."""

    def __init__(self, lives: Lives, paths: FactorPaths) -> None:
        self.rates = lives.rates
        self.first_row = int(lives.group["year"][0])  # the year in which the paths start
        self.common, self.own = (paths.factors[name] for name in lives.factors)
        group, country = (paths.parameters[name] for name in lives.factors)
        ahead = np.arange(LAST_AGE + 1)[:, None]
        self.trend, self.decay = group.drift * ahead, country.persistence**ahead

    def of_cohort(self, year: int, age: int) -> Array:
        """The rates ahead of those who are `age` in `year`, as (scenario, age).

        At age + h, they are those of (2), (5) and (6) without residuals, at the factors
        K_t + c·h and ρ^h k_t, where t is the calendar `year`. They are central death rates as
        fractions, from `age` to `LAST_AGE`.
        """
        row, left = year - self.first_row, LAST_AGE + 1 - age
        common, own = self.common[row] + self.trend[:left], self.own[row] * self.decay[:left]
        return self.rates.along_cohort(common.T, own.T, year - age)


def expected_rates(model: Model, paths: FactorPaths, year: int, age: int) -> Array:
    """The central death rates ahead of those who are `age` in `year`, as (scenario, age).

    The sexes are pooled by their survivors, from equal numbers at `age`.
    """
    each = np.array([Expectations(lives, paths).of_cohort(year, age) for lives in model.lives])
    table = life_table(each)
    return -np.log((table.survivors * table.survival).sum(axis=0) / table.survivors.sum(axis=0))


class CohortMeasures:
    """Measures for one year at a time, so that its arrays stay in the processor's cache."""

    def __init__(self, model: Model, years: int, stress: Stress = NO_STRESS) -> None:
        self.model = model
        self.years = range(model.first_year, model.first_year + years)
        payments = np.arange(LAST_AGE - PENSION_AGE + 1.0)
        self.level, self.loadings = log_price_coefficients(model, years, payments)
        self.level = self.level - payments * stress.yields(years, payments)

        # The central path, on which each of the annuity's two risks is switched off in turn.
        self.central_survivors = [
            life_table(lives.central_cohorts(self.years, PENSION_AGE)).survivors
            for lives in model.lives
        ]
        expected = model.expected_term_factors(years)
        self.central_discount = np.exp(self.level + expected @ self.loadings.T)

    def of_block(self, paths: FactorPaths, term_factors: Array) -> dict[str, Array]:
        """Every measure as (year, scenario), and by sex on a third axis if the model has sexes.

        Life expectancies are in years. The annuity is Σ_h S_h P(h), in yearly payments: S_h is
        the chance to live from 65 to 65 + h, and ln P(h) = level_h + loadings_h' X the log price
        of one unit in h years. `annuity_longevity_only` takes P from the central path, and
        `annuity_interest_only` takes S from it.

        Args:
            paths: The block's factors, of which mortality's are used.
            term_factors: X on each 1 January, as (year, scenario, factor).
        """
        sexes = [Expectations(lives, paths) for lives in self.model.lives]
        record = defaultdict(list)
        for t, year in enumerate(self.years):
            discount = np.exp(self.level[t] + (self.loadings @ term_factors[t].T).T)
            for expectations, central in zip(sexes, self.central_survivors, strict=True):
                retired = life_table(expectations.of_cohort(year, PENSION_AGE))
                measured = {
                    "cohort_life_expectancy_0": life_expectancy(expectations.of_cohort(year, 0)),
                    "cohort_life_expectancy_65": retired.expectancy(),
                    "annuity": annuity_value(retired, discount),
                    "annuity_longevity_only": annuity_value(retired, self.central_discount[t]),
                    "annuity_interest_only": discount @ central[t],
                }
                for name, values in measured.items():
                    record[name].append(values)
        shape = (len(self.years), len(sexes), -1)
        stacked = {name: np.reshape(rows, shape).swapaxes(1, 2) for name, rows in record.items()}
        return stacked if self.model.sexes else {name: x[..., 0] for name, x in stacked.items()}
