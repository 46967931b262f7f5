"""Simulate some of the scenarios of a set."""

import xarray as xr

from agecurve.common.seeds import derive_seed
from agecurve.config.pensions import Pensions
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.scenarios.model_tree import attributes
from agecurve.pensions.scenarios.simulation import simulate
from agecurve.pensions.scenarios.stress import NO_STRESS, Stress


def scenario_set(
    model: Model, section: Pensions, wanted: int | range, seed: int, stress: Stress = NO_STRESS
) -> xr.Dataset:
    drawn = simulate(
        model,
        wanted,
        section.horizon,
        derive_seed(seed, model.name),  # the same for all chunks
        sorted(section.maturities),
        population_by_age=section.population_by_age,
        death_rates_by_age=section.death_rates_by_age,
        stress=stress,
    )
    if stress != NO_STRESS:
        drawn.attrs["stress"] = stress.meaning
    return drawn.assign_attrs(country=model.country, **attributes(model.measure, model.warnings))
