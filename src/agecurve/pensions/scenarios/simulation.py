"""The joint simulation.

Scenarios are drawn in blocks of a fixed size, and each block has its own random streams. So
scenario i is the same, bit for bit, whichever other scenarios are asked for with it.
"""

from collections.abc import Sequence

import numpy as np
import xarray as xr

from agecurve.common.arrays import Array
from agecurve.common.precision import in_float64
from agecurve.errors import ConvergenceError, InputError
from agecurve.pensions.scenarios.cohort_measures import CohortMeasures
from agecurve.pensions.scenarios.economy_paths import simulate_market, simulate_wages, yield_curves
from agecurve.pensions.scenarios.factor_paths import FactorPaths, simulate_factors
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.scenarios.population_paths import simulate_population
from agecurve.pensions.scenarios.stress import NO_STRESS, Stress
from agecurve.pensions.scenarios.variables import labelled

BLOCK = 500  # part of the meaning of a seed: changing it changes every scenario
MATURITIES = Model.maturities  # of a model that names none


@in_float64
def simulate(
    model: Model,
    scenarios: int | range,
    years: int = 100,
    seed: int = 0,
    maturities: Sequence[float] | None = None,
    cohort_measures: bool = True,
    population_by_age: bool = False,
    death_rates_by_age: bool = False,
    stress: Stress = NO_STRESS,
) -> xr.Dataset:
    """The first `scenarios` scenarios, or a range of them, with dimensions (scenario, year).

    This is the joint model of section 5. Each variable has its unit among its attributes.

    Args:
        model: The fitted submodels, the market and the correlations.
        scenarios: Their number, or a range of consecutive ones, counted from 0.
        years: How many, from the model's first.
        seed: With a block's number, it sets that block's random streams.
        maturities: Of the yield curves, in years, or None for the model's.
        cohort_measures: Whether to add cohort life expectancies and the annuity's value.
        population_by_age: Whether to add the persons of each age on 1 January.
        death_rates_by_age: Whether to add the central death rates of each age, in percent.
        stress: A change to the scenarios that leaves their random numbers as they are.
    """
    wanted = range(scenarios) if isinstance(scenarios, int) else scenarios
    if not wanted or wanted.start < 0 or wanted.step != 1 or years < 1:
        raise InputError(
            f"Ask for one or more consecutive scenarios and years, not {scenarios} and {years}."
        )
    if stress.moves_markets and model.measure != "real_world":
        raise InputError(
            "A stress of stocks, rates or ages would leave risk-neutral scenarios unfit to price "
            "with. Stress the real-world measure."
        )
    maturities = model.maturities if maturities is None else maturities
    model, moved = stress.demography(model), 100 * stress.yields(years, maturities)[:, None]
    measures = CohortMeasures(model, years, stress) if cohort_measures else None
    data: dict[str, Array] = {}
    for block in range(wanted.start // BLOCK, wanted[-1] // BLOCK + 1):
        rngs, by_age = streams(seed, block), population_by_age or bool(stress.ages)
        span = years + bool(stress.ages)  # the last year's return needs the next 1 January's ages
        paths, drawn = simulate_block(model, span, rngs, by_age, death_rates_by_age)
        if stress.moves_markets:
            drawn = _stressed(model, drawn, stress, years, population_by_age)
        drawn["yield_curve"] = yield_curves(model, drawn["term_factors"], maturities) + moved
        if model.real_yields:
            real = yield_curves(model, drawn["term_factors"], maturities, real=True)
            drawn["real_yield_curve"] = real + moved
        if measures:
            drawn |= measures.of_block(paths, drawn["term_factors"])
        first = block * BLOCK
        columns = slice(max(wanted.start - first, 0), min(wanted.stop - first, BLOCK))
        rows = slice(first + columns.start - wanted.start, first + columns.stop - wanted.start)
        for name, values in drawn.items():
            kept = values[:, columns].swapaxes(0, 1)
            _require_finite(name, kept, first + columns.start, model.first_year)
            if name not in data:
                data[name] = np.empty((len(wanted), *kept.shape[1:]))
            data[name][rows] = kept
    calendar = range(model.first_year, model.first_year + years)
    return labelled(data, wanted, calendar, maturities, list(model.sexes))


def market_scenarios(model: Model, scenarios: int, years: int, seed: int) -> dict[str, Array]:
    """The market alone of the scenarios that `simulate` gives, as (scenario, year)."""
    blocks = []
    for block in range((scenarios - 1) // BLOCK + 1):
        for_factors, *_, for_market = streams(seed, block)
        paths = simulate_factors(model, years, BLOCK, for_factors)
        blocks.append(simulate_market(model, paths, years, for_market))
    joined = {name: np.hstack([block[name] for block in blocks]) for name in blocks[0]}
    return {name: values.swapaxes(0, 1)[:scenarios] for name, values in joined.items()}


def streams(seed: int, block: int) -> list[np.random.Generator]:
    """A block's generators: for the factors, the population, the wages and the market."""
    return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=[block])).spawn(4)


def simulate_block(
    model: Model,
    years: int,
    rngs: Sequence[np.random.Generator],
    by_age: bool = False,
    death_rates: bool = False,
) -> tuple[FactorPaths, dict[str, Array]]:
    """One block's factors, and its population and market paths as (year, scenario)."""
    for_factors, for_population, for_wages, for_market = rngs
    paths = simulate_factors(model, years, BLOCK, for_factors)
    drawn = simulate_population(model, paths, years, for_population, by_age, death_rates)
    drawn |= simulate_wages(model, paths, years, for_wages)
    drawn |= simulate_market(model, paths, years, for_market)
    drawn["nominal_wage_growth"] = drawn["real_wage_growth"] + drawn["inflation"]
    return paths, drawn


def _stressed(
    model: Model, drawn: dict[str, Array], stress: Stress, years: int, by_age: bool
) -> dict[str, Array]:
    drawn = stress.returns(drawn, model.market.bond_maturity)
    if stress.ages:
        people = drawn["population_by_age"] if by_age else drawn.pop("population_by_age")
        everyone = people.sum(axis=2) if model.sexes else people
        drawn["stock_return"][:-1] += 100 * stress.from_ages(everyone)
    return {name: values[:years] for name, values in drawn.items()}


def _require_finite(name: str, values: Array, first_scenario: int, first_year: int) -> None:
    if not np.isfinite(values).all():
        scenario, year = np.argwhere(~np.isfinite(values))[0, :2]
        raise ConvergenceError(
            f"The simulation diverges: {name} is not finite in scenario "
            f"{first_scenario + scenario} in {first_year + year}. "
            "Shorten the horizon, or lower the volatilities or their amplification."
        )
