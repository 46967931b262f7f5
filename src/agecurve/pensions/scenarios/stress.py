"""A stress: a change to the scenarios that leaves their random numbers as they are.

It strikes during the first year, so the first 1 January has the baseline's people and curve.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq

from agecurve.common.arrays import Array
from agecurve.demography.life_tables import life_expectancy
from agecurve.errors import InputError
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.scenarios.population_year import PENSION_AGE

MIDDLE, YOUNG = slice(40, 50), slice(20, 30)  # the ages of the equity study's ratio MY
DEATH_RATE_SCALES = 0.05, 20.0  # between which one is sought


@dataclass(frozen=True)
class Stress:
    """The defaults change nothing. Returns and rates are fractions."""

    stocks: float | None = None  # the first year's nominal return in every scenario, not its log
    rates: float = 0.0  # δ: a lasting, parallel move of the curve at the end of the first year
    life_expectancy: float = 0.0  # years added to the first year's period life expectancy at 65
    migration: float = 1.0  # factor on net migration
    fertility: float = 1.0  # factor on fertility rates
    ages: float = 0.0  # γ: each year's log return on stocks gains γ Δ ln MY

    @property
    def moves_people(self) -> bool:
        return (self.life_expectancy, self.migration, self.fertility) != (0, 1, 1)

    @property
    def moves_markets(self) -> bool:
        return (self.stocks, self.rates, self.ages) != (None, 0, 0)

    @property
    def meaning(self) -> str:
        """In words, for a table's note."""
        parts = {
            f"stocks return {self.stocks or 0:+.0%} in the first year": self.stocks is not None,
            f"the curve moves by {10_000 * self.rates:+g} basis points": self.rates,
            f"life expectancy at 65 moves by {self.life_expectancy:+g} years": self.life_expectancy,
            f"net migration is multiplied by {self.migration:g}": self.migration != 1,
            f"fertility is multiplied by {self.fertility:g}": self.fertility != 1,
            f"stock prices follow the middle-young ratio, with elasticity {self.ages:g}": self.ages,
        }
        words = ", and ".join(part for part, applies in parts.items() if applies)
        return words.replace(" -", " −") or "no change"

    def demography(self, model: Model) -> Model:
        """The model with this stress's mortality, migration and fertility."""
        if not self.moves_people:
            return model
        return replace(
            model,
            death_rate_scale=model.death_rate_scale * self._death_rate_scale(model),
            migration_scale=model.migration_scale * self.migration,
            fertility_scale=model.fertility_scale * self.fertility,
        )

    def returns(self, drawn: Mapping[str, Array], bond_maturity: float) -> dict[str, Array]:
        """`drawn`, whose log returns are (year, scenario) in percent, after `stocks` and `rates`.

        Bonds lose δ times their maturity when the curve moves. From then on every asset earns δ
        more, since risk premia and inflation stay as they were.
        """
        stressed = dict(drawn)
        for name in ("stock_return", "cash_return", "bond_return"):
            stressed[name] = drawn[name].copy()
            stressed[name][1:] += 100 * self.rates
        stressed["bond_return"][0] -= 100 * self.rates * bond_maturity
        if self.stocks is not None:
            stressed["stock_return"][0] = 100 * np.log1p(self.stocks)
        return stressed

    def yields(self, years: int, maturities: ArrayLike) -> Array:
        """What is added to nominal and real zero yields on 1 January, as (year, maturity).

        It is zero in the first of the `years`, and then δ at every maturity, a fraction a year.
        """
        return np.outer(self.rates * (np.arange(years) > 0), np.ones(np.shape(maturities)))

    def from_ages(self, population: Array) -> Array:
        """γ Δ ln MY, which the log return on stocks gains in each year but the last, as a fraction.

        MY is the number of people aged 40 to 49 over that aged 20 to 29. `population` is persons
        on 1 January, as (year, scenario, age), and the result is (year - 1, scenario).
        """
        middle, young = (np.maximum(population[..., x].sum(axis=-1), 1) for x in (MIDDLE, YOUNG))
        return self.ages * np.diff(np.log(middle / young), axis=0)

    def _death_rate_scale(self, model: Model) -> float:
        """The factor on all death rates that adds so many years to the mean of the sexes."""
        if not self.life_expectancy:
            return 1.0
        year = range(model.first_year, model.first_year + 1)
        rates = np.array([lives.central_periods(year)[0, PENSION_AGE:] for lives in model.lives])
        people = [lives.population[PENSION_AGE] for lives in model.lives]

        def shortfall(scale: float) -> float:
            gains = life_expectancy(scale * rates) - life_expectancy(rates)
            return self.life_expectancy - float(np.average(gains, weights=people))

        if np.prod([shortfall(scale) for scale in DEATH_RATE_SCALES]) > 0:
            raise InputError(
                f"A stress's life_expectancy of {self.life_expectancy:+g} years is out of reach "
                "of any plausible death rates. Choose fewer years."
            )
        return float(brentq(shortfall, *DEATH_RATE_SCALES, xtol=1e-12))


NO_STRESS = Stress()
