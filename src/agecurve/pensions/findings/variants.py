"""The model and two variants of it on the same random numbers, which are drawn once."""

from collections.abc import Iterable
from dataclasses import replace
from typing import cast

import numpy as np
import xarray as xr

from agecurve.common.arrays import Array
from agecurve.pensions.scenarios.economy_paths import simulate_wages
from agecurve.pensions.scenarios.factor_paths import FactorPaths, simulate_factors
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.scenarios.population_paths import simulate_population
from agecurve.pensions.scenarios.simulation import BLOCK, streams

YEARS = 101  # so that the last population is that of 1 January after 100 years
CLASSICAL_AFTER = (50, 100)


class _Tape:
    """A generator that keeps its normals, to play those of chosen years again."""

    def __init__(self, rng: np.random.Generator) -> None:
        self.rng, self.drawn = rng, list[Array]()

    def standard_normal(self, size: tuple[int, ...]) -> Array:
        self.drawn.append(self.rng.standard_normal(size))
        return self.drawn[-1].copy()

    def of_years(self, years: range) -> np.random.Generator:
        a_year = len(self.drawn) // YEARS
        return cast(
            np.random.Generator, _Replay(self.drawn[a_year * years.start : a_year * years.stop])
        )


class _Replay:
    def __init__(self, drawn: Iterable[Array]) -> None:
        self.drawn = iter(drawn)

    def standard_normal(self, size: tuple[int, ...]) -> Array:
        return next(self.drawn).reshape(size).copy()


def simulate_variants(model: Model, scenarios: int, seed: int) -> xr.Dataset:
    """The scenario set's demography and wages by scenario and year, with the sexes pooled.

    `half_migration` is the population of 2100 with half the migration. `classical` is life
    expectancy in the setting of (7): at given parameters, and without (8).
    """
    classical = replace(model, amplification=0.0, parameter_uncertainty=False)
    later = {
        after: replace(classical, start_year=model.first_year + after) for after in CLASSICAL_AFTER
    }
    fewer = replace(model, migration_scale=model.migration_scale / 2)
    years = model.first_year + np.arange(YEARS)
    until_2100 = range(2101 - model.first_year)

    def population(varied: Model, paths: FactorPaths, tape: _Tape, rows: range) -> dict[str, Array]:
        factors = {name: path[-YEARS:][rows] for name, path in paths.factors.items()}
        return simulate_population(
            varied, paths._replace(factors=factors), len(rows), tape.of_years(rows)
        )

    def block(number: int) -> xr.Dataset:
        for_factors, for_population, for_wages, _ = streams(seed, number)
        paths, tape = simulate_factors(model, YEARS, BLOCK, for_factors), _Tape(for_population)
        drawn = simulate_population(model, paths, YEARS, cast(np.random.Generator, tape))
        drawn |= simulate_wages(model, paths, YEARS, for_wages)
        run = xr.Dataset(
            {name: (("scenario", "year"), x.T) for name, x in drawn.items()}, {"year": years}
        )
        if 2100 in years:
            run["half_migration"] = (
                "scenario",
                population(fewer, paths, tape, until_2100)["population"][-1],
            )
        plain = simulate_factors(classical, YEARS, BLOCK, streams(seed, number)[0])
        life = [
            population(then, plain, tape, range(after, after + 1))["period_life_expectancy_0"]
            for after, then in later.items()
        ]
        return run.assign(classical=(("after", "scenario"), np.vstack(life)), after=list(later))

    blocks = [block(number) for number in range(-(-scenarios // BLOCK))]
    return xr.concat(blocks, "scenario").isel(scenario=slice(scenarios))
