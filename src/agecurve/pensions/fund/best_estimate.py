"""The payments that a fund expects, on the best estimate of each scenario and year.

On 1 January a scenario knows last year's mortality factors (K, k). Its best estimate continues
them with the estimated drift and persistence, as the first year's does. A life table for each of
5,000 scenarios would take minutes. But survival is smooth in those two numbers, so each year's
tables are computed at 25 pairs and joined by a polynomial.
"""

from functools import cache
from itertools import product

import numpy as np
from numpy.polynomial.hermite_e import hermegauss, hermevander

from agecurve.common.arrays import Array
from agecurve.demography.life_tables import cohort_survivors
from agecurve.pensions.scenarios.factor_paths import FactorPaths, simulate_factors
from agecurve.pensions.scenarios.lives import Lives
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.submodels.death_rates import LAST_AGE
from agecurve.pensions.submodels.dynamics import estimates

DEGREE = 4
PILOT = 200  # scenarios that show how far the factors spread
NODES = np.array(list(product(hermegauss(DEGREE + 1)[0], repeat=2))).T  # in s.d.


class BestEstimate:
    """For one of `Model.lives`, whose youngest member has the age `youngest` in the first year."""

    def __init__(
        self, model: Model, lives: Lives, youngest: int, pension_age: int, horizon: int
    ) -> None:
        self.lives, self.youngest, self.pension_age = lives, youngest, pension_age
        self.years = np.arange(model.first_year - 1, model.first_year + horizon + LAST_AGE + 1)
        self.central = np.array(lives.central_factors(range(self.years[0], self.years[-1] + 1)))
        self.persistence = [estimates(fit).persistence for fit in (lives.group, lives.country)]
        pilot = simulate_factors(model, horizon + 1, PILOT, np.random.default_rng(0))
        self.spread = np.sqrt(np.mean(self.surprises(pilot, horizon) ** 2, axis=-1)) + 1e-9
        self._coefficients = cache(self._fit)
        self._central_table = cache(lambda t: self.tables(t, np.zeros((2, 1)))[0])

    def surprises(self, paths: FactorPaths, horizon: int) -> Array:
        """Last year's mortality factors (K, k), less the first year's best estimate of them.

        Args:
            paths: The simulated factors of the scenarios.
            horizon: The number of years after the first.

        Returns:
            An array (year, factor, scenario) of `horizon` + 1 years, in the factors' own units.
        """
        first = self.years[0] - int(self.lives.group["year"][0])
        drawn = [paths.factors[name][first : first + horizon + 1] for name in self.lives.factors]
        return np.stack(drawn, axis=1) - self.central.T[: horizon + 1, :, None]

    def tables(self, t: int, surprises: Array) -> Array:
        """What a pension of 1 is expected to pay τ years after year t, as (case, τ, age).

        `surprises` are (factor, case), and the ages run from the youngest member's to the last.
        """
        ages = np.arange(self.youngest + t, LAST_AGE + 1)
        ahead = np.arange(len(ages))
        fading = np.power.outer(np.array(self.persistence), ahead + 1)
        factors = self.central[:, None, t + 1 + ahead] + surprises[..., None] * fading[:, None]
        common, own = factors.reshape(2, -1)
        years = np.tile(self.years[t + 1 + ahead], surprises.shape[1])
        rates = self.lives.rates.closed(self.lives.rates.modelled(common, own, years))
        survivors = cohort_survivors(rates[:, ages].reshape(-1, len(ages), len(ages)))
        return survivors.mT * (ages + ahead[:, None] >= self.pension_age)

    def payments(self, t: int, pensions: Array, surprises: Array | None = None) -> Array:
        """The expected payments (τ, scenario) on `pensions` (age, scenario) in year t.

        Without `surprises` (factor, scenario), they follow the first year's best estimate.
        """
        if surprises is None:
            return self._central_table(t) @ pensions
        terms = _terms(surprises / self.spread[t, :, None])
        parts = (self._coefficients(t) @ pensions).reshape(terms.shape[1], *pensions.shape)
        return np.einsum("jts,sj->ts", parts, terms)

    def _fit(self, t: int) -> Array:
        tables = self.tables(t, NODES * self.spread[t, :, None])
        fitted = np.linalg.pinv(_terms(NODES)) @ tables.reshape(len(tables), -1)
        return fitted.reshape(-1, tables.shape[-1])


def _terms(points: Array) -> Array:
    """Products of Hermite polynomials up to the total `DEGREE`, as (point, term)."""
    first, second = hermevander(points, DEGREE)
    pairs = [(i, j) for i in range(DEGREE + 1) for j in range(DEGREE + 1 - i)]
    return np.stack([first[:, i] * second[:, j] for i, j in pairs], axis=1)
