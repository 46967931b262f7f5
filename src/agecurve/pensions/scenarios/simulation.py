"""The joint simulation.

Scenarios are drawn in blocks of a fixed size, and each block has its own random streams. So
scenario i is the same, bit for bit, whichever other scenarios are asked for with it.
"""

from collections.abc import Sequence

import numpy as np
import xarray as xr

from agecurve.common.arrays import Array
from agecurve.errors import ConvergenceError, InputError
from agecurve.pensions.market.term_structure import yields
from agecurve.pensions.scenarios.cohort_measures import CohortMeasures
from agecurve.pensions.scenarios.economy_paths import simulate_market, simulate_wages
from agecurve.pensions.scenarios.factor_paths import FactorPaths, simulate_factors
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.scenarios.population_paths import simulate_population
from agecurve.pensions.scenarios.variables import VARIABLES
from agecurve.pensions.submodels.death_rates import LAST_AGE

BLOCK = 500  # part of the meaning of a seed: changing it changes every scenario
MATURITIES = (1.0, 2.0, 5.0, 10.0, 20.0, 30.0)


def simulate(
    model: Model,
    scenarios: int | range,
    years: int = 100,
    seed: int = 0,
    maturities: Sequence[float] = MATURITIES,
    cohort_measures: bool = True,
    population_by_age: bool = False,
) -> xr.Dataset:
    """The first `scenarios` scenarios, or a range of them, with dimensions (scenario, year)."""
    wanted = range(scenarios) if isinstance(scenarios, int) else scenarios
    if not wanted or wanted.start < 0 or wanted.step != 1 or years < 1:
        raise InputError(
            f"Ask for one or more consecutive scenarios and years, not {scenarios} and {years}."
        )
    measures = CohortMeasures(model, years) if cohort_measures else None
    data: dict[str, Array] = {}
    for block in range(wanted.start // BLOCK, wanted[-1] // BLOCK + 1):
        paths, drawn = simulate_block(model, years, streams(seed, block), population_by_age)
        drawn["yield_curve"] = 100 * yields(model.market, drawn["term_factors"], maturities)
        first = block * BLOCK
        columns = range(max(wanted.start - first, 0), min(wanted.stop - first, BLOCK))
        kept = {name: drawn[name][:, columns.start : columns.stop].swapaxes(0, 1) for name in drawn}
        if measures:
            kept |= _cohort_measures(measures, paths, drawn, columns)
        row = first + columns.start - wanted.start
        for name, values in kept.items():
            _require_finite(name, values, first + columns.start, model.first_year)
            if name not in data:
                data[name] = np.empty((len(wanted), *values.shape[1:]))
            data[name][row : row + len(columns)] = values
    return _labelled(data, wanted, range(model.first_year, model.first_year + years), maturities)


def streams(seed: int, block: int) -> list[np.random.Generator]:
    """A block's generators: for the factors, the population, the wages and the market."""
    return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=[block])).spawn(4)


def simulate_block(
    model: Model, years: int, rngs: Sequence[np.random.Generator], by_age: bool = False
) -> tuple[FactorPaths, dict[str, Array]]:
    """One block's factors, and its population and market paths as (year, scenario)."""
    paths = simulate_factors(model, years, BLOCK, rngs[0])
    drawn = simulate_population(model, paths, years, rngs[1], by_age)
    drawn |= simulate_wages(model, paths, years, rngs[2])
    drawn |= simulate_market(model, paths, years, rngs[3])
    drawn["nominal_wage_growth"] = drawn["real_wage_growth"] + drawn["inflation"]
    return paths, drawn


def _cohort_measures(
    measures: CohortMeasures, paths: FactorPaths, drawn: dict[str, Array], columns: range
) -> dict[str, Array]:
    states = (
        drawn["group_mortality_factor"].T,
        drawn["country_mortality_factor"].T,
        np.asarray(paths.parameters["group_mortality"].drift),
        np.asarray(paths.parameters["country_mortality"].persistence),
        drawn["term_factors"].swapaxes(0, 1),
    )
    each = [measures.of_scenario(*(state[column] for state in states)) for column in columns]
    return {name: np.array([scenario[name] for scenario in each]) for name in each[0]}


def _require_finite(name: str, values: Array, first_scenario: int, first_year: int) -> None:
    if not np.isfinite(values).all():
        scenario, year = np.argwhere(~np.isfinite(values))[0, :2]
        raise ConvergenceError(
            f"The simulation diverges: {name} is not finite in scenario "
            f"{first_scenario + scenario} in {first_year + year}. "
            "Shorten the horizon, or lower the volatilities or their amplification."
        )


def _labelled(
    data: dict[str, Array], scenarios: range, years: range, maturities: Sequence[float]
) -> xr.Dataset:
    coordinates = {
        "scenario": ("scenario", np.array(scenarios)),
        "year": ("year", np.array(years), {"long_name": "calendar year"}),
        "maturity": ("maturity", np.array(maturities, dtype=float), {"units": "years"}),
        "term": ("term", np.array([1, 2])),
    }
    if "population_by_age" in data:
        coordinates["age"] = ("age", np.arange(LAST_AGE + 1), {"units": "years"})
    variables = {
        name: (
            ("scenario", "year", dimension) if dimension else ("scenario", "year"),
            data[name],
            {"units": units, "long_name": long_name},
        )
        for name, (units, long_name, dimension) in VARIABLES.items()
        if name in data
    }
    return xr.Dataset(variables, coordinates)
