"""Refuse settings under which a country loses its people."""

from dataclasses import replace

import numpy as np

from agecurve.common.arrays import Array
from agecurve.errors import InputError
from agecurve.pensions.scenarios.factor_paths import simulate_factors
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.scenarios.population_paths import first_population, yearly_draws
from agecurve.pensions.scenarios.population_year import Demography, advance, vital_rates

FEWEST_LEFT = 0.2  # of those of working age, both at the start and without the settings
TRIALS = 51  # scenarios, enough for a median
KEYS = {  # the fields of a model that can empty it, with their keys and defaults
    "long_run_migration": ("migration.long_run", None),
    "migration_scale": ("migration.scale", 1.0),
    "long_run_fertility": ("fertility.long_run_rate", None),
}


def require_people(model: Model, years: int) -> None:
    """Refuse a model whose `KEYS` take four in five of its working ages within so many years.

    Forgoing growth is not emptying, so the loss counts from the first year's number at most.
    """
    given = {name: KEYS[name] for name in KEYS if getattr(model, name) != KEYS[name][1]}
    if not given:
        return
    usual = replace(model, **{name: default for name, (_, default) in given.items()})  # type: ignore[arg-type]
    without = working_people(usual, years)
    emptied = working_people(model, years) < FEWEST_LEFT * np.minimum(without, without[0])
    if emptied.any():
        keys = (
            f"{model.name}.{key} of {getattr(model, name):g}" for name, (key, _) in given.items()
        )
        raise InputError(
            f"With {' and '.join(keys)}, the country empties: by "
            f"{model.first_year + emptied.argmax()} the median scenario has under a fifth of the "
            "people of working age that it started with, and of those that it would else have. "
            f"Choose a milder value, or a {model.name}.horizon of at most {emptied.argmax()} years."
        )


def working_people(model: Model, years: int) -> Array:
    """The median number of working age on each 1 January, over a few scenarios."""
    for_factors, for_population = np.random.default_rng(0).spawn(2)
    paths = simulate_factors(model, years, TRIALS, for_factors)
    demography, people = Demography.of(model), first_population(model, TRIALS)
    first, last = model.working_ages
    working = []
    for draws in yearly_draws(model, paths, years, for_population):
        working.append(np.median(people[..., first : last + 1].sum(axis=(0, 2))))
        people = advance(demography, people, vital_rates(demography, draws)).population
    return np.array(working)
