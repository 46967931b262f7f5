"""The joint model's scenarios as schemes need them, with all risks or with one alone."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, cast

import numpy as np

from agecurve.common.arrays import Array
from agecurve.pensions.scenarios.cohort_measures import expected_rates
from agecurve.pensions.scenarios.economy_paths import simulate_market, simulate_wages
from agecurve.pensions.scenarios.factor_paths import FactorPaths, simulate_factors
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.scenarios.population_paths import simulate_population
from agecurve.pensions.scenarios.simulation import BLOCK, simulate_block, streams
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
    paths, drawn = simulate_block(model, years, streams(seed, block), by_age=True)
    return _people(model, paths, drawn, kept), _economy(drawn, kept)


def single_risks(
    model: Model, years: int, seed: int, block: int, kept: slice
) -> Iterator[tuple[str, People, Economy]]:
    """Each risk alone, with all other shocks at zero and parameters at their estimates.

    The demographic risks are those of the common factors, without the residuals by age.
    """
    for_factors, _, for_wages, for_market = streams(seed, block)
    risky, central = (simulate_factors(model, years, BLOCK, rng) for rng in (for_factors, CALM))

    def people(*risks: str) -> People:
        paths = _mixed(central, risky, [name for risk in risks for name in model.risks[risk]])
        return _people(model, paths, simulate_population(model, paths, years, CALM, True), kept)

    calm = simulate_wages(model, central, years, CALM) | simulate_market(
        model, central, years, CALM
    )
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


def _people(model: Model, paths: FactorPaths, drawn: Mapping[str, Array], kept: slice) -> People:
    population, rates = drawn["population_by_age"][:, kept], drawn["death_rates_by_age"][:, kept]
    return People(
        model.first_year,
        population,
        rates,
        lambda year, age: expected_rates(model, paths, year, age)[kept],
    )


def _economy(drawn: Mapping[str, Array], kept: slice) -> Economy:
    stocks, bonds = (drawn[name] - drawn["inflation"] for name in ("stock_return", "bond_return"))
    return Economy(*(rate[:, kept] / 100 for rate in (drawn["real_wage_growth"], stocks, bonds)))
