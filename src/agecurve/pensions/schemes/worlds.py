"""The joint model's scenarios as schemes need them, with all risks or with one alone."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, cast

import numpy as np

from agecurve.common.arrays import Array
from agecurve.common.kernels import kernel
from agecurve.pensions.scenarios.cohort_measures import expected_rates
from agecurve.pensions.scenarios.economy_paths import simulate_market, simulate_wages
from agecurve.pensions.scenarios.factor_paths import FactorPaths, simulate_factors
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.scenarios.population_paths import first_population, yearly_draws
from agecurve.pensions.scenarios.population_year import (
    Demography,
    Draws,
    advance,
    mean_over_sexes,
    vital_rates,
)
from agecurve.pensions.scenarios.simulation import BLOCK, streams
from agecurve.pensions.schemes.society import Economy, People


class _NoShocks:
    """A generator whose every normal is zero."""

    def standard_normal(self, size: Any = None, *, out: Array | None = None) -> Array:
        if out is None:
            return np.zeros(size)
        out.fill(0.0)
        return out


CALM = cast(np.random.Generator, _NoShocks())


def blocks(scenarios: range) -> Iterator[tuple[int, slice]]:
    """Each block that holds some of the scenarios, and their places in it."""
    for block in range(scenarios.start // BLOCK, scenarios[-1] // BLOCK + 1):
        yield block, slice(max(scenarios.start - block * BLOCK, 0), scenarios.stop - block * BLOCK)


def world(model: Model, years: int, seed: int, block: int, kept: slice) -> tuple[People, Economy]:
    """The scenario set's own scenarios, continued for so many years."""
    for_factors, for_population, for_wages, for_market = streams(seed, block)
    paths = simulate_factors(model, years, BLOCK, for_factors)
    drawn = simulate_wages(model, paths, years, for_wages)
    drawn |= simulate_market(model, paths, years, for_market)
    people = _people(model, paths, years, for_population, kept, _compiled_year)
    return people, _economy(drawn, kept)


def single_risks(
    model: Model, years: int, seed: int, block: int, kept: slice
) -> Iterator[tuple[str, People, Economy]]:
    """Each risk alone, with all other shocks at zero and parameters at their estimates.

    The demographic risks are those of the common factors, without the residuals by age.
    """
    for_factors, _, for_wages, for_market = streams(seed, block)
    risky = simulate_factors(model, years, BLOCK, for_factors)
    central = simulate_factors(model, years, 1, CALM)

    def people(*risks: str) -> People:
        paths = _mixed(central, risky, [name for risk in risks for name in model.risks[risk]])
        return _people(model, paths, years, CALM, kept, _pooled_year)  # not worth compiling

    calm = simulate_wages(model, central, years, CALM)
    calm |= simulate_market(model, central, years, CALM)
    yield "longevity", people("mortality"), _economy(calm, kept)
    yield "fertility_and_migration", people("fertility", "migration"), _economy(calm, kept)
    steady = people()
    yield "wages", steady, _economy(calm | simulate_wages(model, risky, years, for_wages), kept)
    yield "markets", steady, _economy(calm | simulate_market(model, risky, years, for_market), kept)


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
        lambda year, age: _kept(expected_rates(model, paths, year, age)[None], kept)[0],
    )


def _economy(drawn: Mapping[str, Array], kept: slice) -> Economy:
    stocks, bonds = (drawn[name] - drawn["inflation"] for name in ("stock_return", "bond_return"))
    return Economy(*(_kept(x, kept) / 100 for x in (drawn["real_wage_growth"], stocks, bonds)))


def _kept(values: Array, kept: slice) -> Array:
    """These scenarios on the second axis, where a single one stands for the whole block."""
    return np.broadcast_to(values, (len(values), BLOCK, *values.shape[2:]))[:, kept]
