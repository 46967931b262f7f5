"""The model and two variants of it on the same random numbers, which are drawn once."""

from collections import defaultdict
from copy import deepcopy
from dataclasses import replace

import numpy as np
import xarray as xr

from agecurve.common.arrays import Array
from agecurve.demography.cohort_component import cohort_survival
from agecurve.demography.life_tables import life_expectancy
from agecurve.pensions.scenarios.economy_paths import simulate_wages
from agecurve.pensions.scenarios.factor_paths import simulate_factors
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.scenarios.population_paths import first_population, yearly_draws
from agecurve.pensions.scenarios.population_year import (
    Demography,
    VitalRates,
    advance,
    dependency_ratio,
    vital_rates,
)
from agecurve.pensions.scenarios.simulation import BLOCK, streams

YEARS = 101  # so that the last population is that of 1 January after 100 years
AFTER = (50, 100)
UN_YEAR = 2100


def simulate_variants(model: Model, scenarios: int, seed: int) -> xr.Dataset:
    """The scenario set's demography and wages by scenario and year, with the sexes pooled.

    Life expectancy is given for the 50th and the 100th year, and for 2100. `half_migration` is the
    population of 2100 with half the migration. `classical` is life expectancy after 50 and 100
    years in the setting of (7): at given parameters, and without (8).
    """
    classical = replace(model, amplification=0.0, parameter_uncertainty=False)
    later = {after: replace(classical, start_year=model.first_year + after) for after in AFTER}
    years = model.first_year + np.arange(YEARS)
    demography = Demography.of(model)
    quoted = {UN_YEAR, *(years[after - 1] for after in AFTER)}

    def life(vital: VitalRates) -> Array:
        return demography.birth_shares @ life_expectancy(vital.death_rates)

    def block(number: int) -> xr.Dataset:
        for_factors, rng, for_wages, _ = streams(seed, number)
        plain = simulate_factors(classical, YEARS, BLOCK, deepcopy(for_factors))
        paths = simulate_factors(model, YEARS, BLOCK, for_factors)
        people = fewer = first_population(model, BLOCK)
        record, run = defaultdict(list), xr.Dataset(coords={"year": years, "after": list(AFTER)})
        for t, draws in enumerate(yearly_draws(model, paths, YEARS, rng)):
            vital = vital_rates(demography, draws)
            record["population"].append(people.sum(axis=(0, 2)))
            record["dependency_ratio"].append(dependency_ratio(people, model.working_ages))
            record["total_fertility"].append(vital.total_fertility)
            record["period_life_expectancy_0"].append(
                life(vital) if years[t] in quoted else np.full(BLOCK, np.nan)
            )
            if then := later.get(t + 1):  # on the normals that come next
                next_year = next(yearly_draws(then, plain, YEARS - t - 1, deepcopy(rng)))
                record["classical"].append(life(vital_rates(demography, next_year)))
            survival = cohort_survival(vital.death_rates)
            people = advance(demography, people, vital, survival).population
            if years[t] < UN_YEAR:
                halved = vital._replace(arrivals=vital.arrivals / 2)
                fewer = advance(demography, fewer, halved, survival).population

        run["classical"] = (("after", "scenario"), record.pop("classical"))
        if UN_YEAR in years:
            run["half_migration"] = ("scenario", fewer.sum(axis=(0, 2)))
        drawn = {name: np.array(rows) for name, rows in record.items()}
        drawn |= simulate_wages(model, paths, YEARS, for_wages)
        for place, whose in enumerate(("group", "country")):
            each = [paths.factors[lives.factors[place]][-YEARS:] for lives in model.lives]
            drawn[f"{whose}_mortality_factor"] = np.mean(each, axis=0)
        return run.assign({name: (("scenario", "year"), x.T) for name, x in drawn.items()})

    blocks = [block(number) for number in range(-(-scenarios // BLOCK))]
    return xr.concat(blocks, "scenario").isel(scenario=slice(scenarios))
