"""The scenarios as schemes and funds need them: whole, stressed, or one risk alone."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from itertools import islice
from typing import Any, cast

import numpy as np

from agecurve.common.arrays import Array
from agecurve.common.kernels import kernel
from agecurve.demography.life_tables import life_table
from agecurve.pensions.scenarios.cohort_measures import expected_rates
from agecurve.pensions.scenarios.economy_paths import (
    log_price_coefficients,
    simulate_market,
    simulate_wages,
)
from agecurve.pensions.scenarios.factor_paths import FactorPaths, simulate_factors
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.scenarios.population_paths import first_population, yearly_draws
from agecurve.pensions.scenarios.population_year import (
    Demography,
    Draws,
    advance,
    death_rates_of,
    mean_over_sexes,
    vital_rates,
)
from agecurve.pensions.scenarios.simulation import BLOCK, streams
from agecurve.pensions.scenarios.stress import NO_STRESS, Stress
from agecurve.pensions.schemes.society import Economy, People
from agecurve.pensions.submodels.death_rates import LAST_AGE


class _NoShocks:
    """A generator whose every normal is zero."""

    def standard_normal(self, size: Any = None, *, out: Array | None = None) -> Array:
        if out is None:
            return np.zeros(size)
        out.fill(0.0)
        return out


CALM = cast(np.random.Generator, _NoShocks())


def blocks(model: Model, years: int, scenarios: range, seed: int) -> Iterator["Block"]:
    """These scenarios of the set with this seed, one block at a time."""
    for block in range(scenarios.start // BLOCK, scenarios[-1] // BLOCK + 1):
        kept = slice(max(scenarios.start - block * BLOCK, 0), scenarios.stop - block * BLOCK)
        yield Block(model, years, seed, block, kept)


class Block:
    """Some of the scenario set's own scenarios, continued for so many years.

    The common factors are drawn once. People and markets are drawn on them for any variant of the
    model, such as a stressed or a risk-neutral one, always with the same random numbers.
    """

    def __init__(self, model: Model, years: int, seed: int, block: int, kept: slice) -> None:
        self.years, self.kept, self._place = years, kept, (seed, block)
        self.paths = simulate_factors(model, years, BLOCK, self.stream("factors"))
        self._wages = simulate_wages(model, self.paths, years, self.stream("wages"))

    def stream(self, name: str) -> np.random.Generator:
        """A fresh generator, at the start of that part's random numbers."""
        return streams(*self._place)[("factors", "population", "wages", "market").index(name)]

    def people(self, model: Model) -> People:
        rng = self.stream("population")
        return _people(model, self.paths, self.years, rng, self.kept, _compiled_year)

    def economy(
        self, model: Model, stress: Stress = NO_STRESS, people: People | None = None
    ) -> Economy:
        """Under the model's measure. A stress that lets ages move prices needs the `people`."""
        drawn = self._wages | simulate_market(model, self.paths, self.years, self.stream("market"))
        economy = _economy(model, drawn, self.kept, stress)
        if stress.ages and people:
            economy.stocks[:-1] += stress.from_ages(people.population)
        return economy

    def death_rates(self, model: Model, years: int) -> Array:
        """The first years' central death rates, as (each of `Model.lives`, year, age, scenario)."""
        demography = Demography.of(model)
        rates = np.empty((len(model.lives), years, LAST_AGE + 1, BLOCK))
        drawn = yearly_draws(model, self.paths, self.years, self.stream("population"))
        for t, draws in enumerate(islice(drawn, years)):
            rates[:, t] = np.asarray(death_rates_of(demography, draws)).mT / 100
        return rates[..., self.kept]

    def calm_economy(self, model: Model, stress: Stress = NO_STRESS) -> Economy:
        """With no shocks to wages or markets."""
        return _economy(model, _calm(model, self.years)[1], self.kept, stress)

    def single_risks(self, model: Model) -> Iterator[tuple[str, People, Economy]]:
        """Each risk alone, with all other shocks at zero and parameters at their estimates.

        The demographic risks are those of the common factors, without the residuals by age.
        """
        years, kept = self.years, self.kept
        central, calm = _calm(model, years)

        def people(*risks: str) -> People:
            names = [name for risk in risks for name in model.risks[risk]]
            paths = _mixed(central, self.paths, names)
            return _people(model, paths, years, CALM, kept, _pooled_year)  # not worth compiling

        quiet = _economy(model, calm, kept)
        yield "longevity", people("mortality"), quiet
        yield "fertility_and_migration", people("fertility", "migration"), quiet
        steady = people()
        yield "wages", steady, _economy(model, calm | self._wages, kept)
        markets = simulate_market(model, self.paths, years, self.stream("market"))
        yield "markets", steady, _economy(model, calm | markets, kept)


def _calm(model: Model, years: int) -> tuple[FactorPaths, dict[str, Array]]:
    paths = simulate_factors(model, years, 1, CALM)
    wages = simulate_wages(model, paths, years, CALM)
    return paths, wages | simulate_market(model, paths, years, CALM)


def _mixed(central: FactorPaths, risky: FactorPaths, names: Sequence[str]) -> FactorPaths:
    return central._replace(
        factors=central.factors | {name: risky.factors[name] for name in names},
        parameters=central.parameters | {name: risky.parameters[name] for name in names},
    )


def _pooled_year(demography: Demography, people: Array, draws: Draws) -> tuple[Array, Array, Array]:
    """Next year's people, and this year's people and death rates with the sexes together."""
    vital = vital_rates(demography, draws)
    rates = mean_over_sexes(vital.death_rates, people)
    return advance(demography, people, vital).population, people.sum(axis=0), rates


_compiled_year = kernel(_pooled_year)


def _people(
    model: Model,
    paths: FactorPaths,
    years: int,
    rng: np.random.Generator,
    kept: slice,
    year: Callable,
) -> People:
    """Women and men together."""
    people = first_population(model, max(path.shape[1] for path in paths.factors.values()))
    population, rates = np.empty((2, years, *people.shape[:0:-1])).swapaxes(2, 3)
    demography = Demography.of(model)
    for t, draws in enumerate(yearly_draws(model, paths, years, rng)):
        people, population[t], rates[t] = year(demography, people, draws)
    return People(
        model.first_year,
        _kept(population, kept),
        _kept(rates, kept),
        cache(lambda year, age: _kept(expected_rates(model, paths, year, age)[None], kept)[0]),
        _best_estimate(model, years + LAST_AGE),
    )


def _best_estimate(model: Model, years: int) -> Array:
    """Each year's death rates by age, with the sexes weighted by that year's life tables."""
    calendar = range(model.first_year, model.first_year + years)
    rates = np.array([lives.central_periods(calendar) for lives in model.lives])
    return mean_over_sexes(rates, life_table(rates).survivors)


def _economy(
    model: Model, drawn: Mapping[str, Array], kept: slice, stress: Stress = NO_STRESS
) -> Economy:
    drawn = stress.returns(drawn, model.market.bond_maturity)
    factors = _kept(drawn["term_factors"], kept)

    @cache
    def coefficients() -> tuple[Array, Array]:
        maturities = np.arange(LAST_AGE + 1.0)
        level, loadings = log_price_coefficients(model, len(factors), maturities)
        return level - maturities * stress.yields(len(factors), maturities), loadings

    def bond_prices(t: int, count: int) -> Array:
        level, loadings = coefficients()
        return np.exp(level[t, :count, None] + loadings[:count] @ factors[t].T)

    inflation = drawn["inflation"]
    real = (drawn[name] - inflation for name in ("stock_return", "bond_return", "cash_return"))
    wages, stocks, bonds, cash, inflation = (
        _kept(x, kept) / 100 for x in (drawn["real_wage_growth"], *real, inflation)
    )
    return Economy(wages, stocks, bonds, cash, inflation, bond_prices)


def _kept(values: Array, kept: slice) -> Array:
    """These scenarios on the second axis, where a single one stands for the whole block."""
    return np.broadcast_to(values, (len(values), BLOCK, *values.shape[2:]))[:, kept]
