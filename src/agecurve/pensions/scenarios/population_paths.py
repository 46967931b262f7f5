"""The aggregate demographic model of section 2.4, for one block of scenarios."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import islice

import jax
import numpy as np

from agecurve.common.arrays import Array
from agecurve.common.kernels import kernel, shared_buffer
from agecurve.pensions.scenarios.factor_paths import FactorPaths
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.scenarios.population_year import (
    Demography,
    Draws,
    death_rates_of,
    measured_year,
)
from agecurve.pensions.submodels.dynamics import estimates, is_calibrated
from agecurve.pensions.submodels.residuals import Persistent, independent

jax.tree_util.register_dataclass(Demography)
_compiled_year = kernel(measured_year)
_compiled_death_rates = kernel(death_rates_of)


def simulate_population(
    model: Model,
    paths: FactorPaths,
    years: int,
    rng: np.random.Generator,
    by_age: bool = False,
    death_rates: bool = False,
) -> dict[str, Array]:
    """Section 2.4 and its measures, as (year, scenario). People are counted on 1 January.

    A model's sexes are on a third axis. `by_age` adds the population with age on the last,
    and `death_rates` the central death rates in percent.
    """
    people = first_population(model, paths.factors["fertility"].shape[1])
    demography = jax.device_put(Demography.of(model))
    record, aged = defaultdict(list), defaultdict(list)
    for draws in yearly_draws(model, paths, years, rng):
        if by_age:
            aged["population_by_age"].append(np.asarray(people))
        if death_rates:
            aged["death_rates_by_age"].append(np.asarray(_compiled_death_rates(demography, draws)))
        people, measures = _compiled_year(demography, people, draws)
        for names, values in measures.items():
            record[names].append(np.asarray(values))  # this waits, so the next draws may overwrite

    drawn = {name: np.array(rows) for name, rows in aged.items()}
    for names, rows in record.items():
        drawn |= zip(names, np.stack(rows, axis=1), strict=True)
    for place, whose in enumerate(("group", "country")):
        each = [paths.factors[lives.factors[place]][-years:] for lives in model.lives]
        drawn[f"{whose}_mortality_factor"] = np.stack(each, axis=1)
    by_sex = {name: values.swapaxes(1, 2) for name, values in drawn.items() if values.ndim > 2}
    return drawn | {name: x if model.sexes else x[:, :, 0] for name, x in by_sex.items()}


def yearly_draws(
    model: Model, paths: FactorPaths, years: int, rng: np.random.Generator
) -> Iterator[Draws]:
    """The last `years` of the paths, with their residuals. Each year overwrites the one before.

    A factor with one path stands for all scenarios.
    """
    reuse_freed_memory()
    factors = {name: path[-years:] for name, path in paths.factors.items()}
    first = model.lives[0]
    ages, shocks = first.rates.residual_root.shape
    sexes, count = len(model.lives), factors[first.group_factor].shape[1]
    drivers = np.empty((first.rates.weights.shape[1], count))
    log_rates = shared_buffer(sexes, ages, count)
    closure = shared_buffer(sexes, len(first.rates.old_ages), count)
    fertility, migration = (
        shared_buffer(model.processes[name].sizes["age"], factors[name].shape[1])
        for name in ("fertility", "migration")
    )
    calendar = model.first_year + np.arange(years)[:, None]
    terms = [
        lives.rates.terms(factors[lives.factors[0]], factors[lives.factors[1]], calendar)
        for lives in model.lives
    ]
    residuals = [
        _mortality_residuals(model, paths, years, drivers[:shocks], rng),
        independent(closure, rng),
    ]
    if is_calibrated(model.estimates.fertility):
        factors["fertility"] = np.exp(factors["fertility"])
        fertility.fill(0.0)
    else:
        residuals.append(independent(fertility, rng))
    residuals.append(_migration_residuals(model, paths, migration, rng))
    for t in range(years):
        for each in residuals:
            next(each)
        for lives, own, out in zip(model.lives, terms, log_rates, strict=True):
            drivers[shocks:] = own[:, t]
            np.matmul(lives.rates.weights, drivers, out=out)
        fertile, migrating = factors["fertility"][t], factors["migration"][t]
        yield Draws(log_rates, closure, fertile, fertility, migrating, migration)


def _mortality_residuals(
    model: Model, paths: FactorPaths, years: int, out: Array, rng: np.random.Generator
) -> Iterator[Array]:
    """Write each year's scores of the residuals to `out`, which is (component, scenario)."""
    if not model.persistent_residuals:
        return independent(out, rng)
    shocks = np.stack([paths.shocks[name][-years:] for name in model.risks["mortality"]], axis=1)
    # A start from observed rates has the last residuals in its gap, so theirs start from zero.
    start = 0.0 if model.jump_off == "observed" else None
    return Persistent.of(model.lives[0].country).ahead(out, rng, start, shocks)


def _migration_residuals(
    model: Model, paths: FactorPaths, out: Array, rng: np.random.Generator
) -> Iterator[Array]:
    """Write each year's residuals over their s.d. to `out`, which is (age, scenario)."""
    fit = model.estimates.migration
    if not is_calibrated(fit):
        return independent(out, rng)
    root = (fit["residual_root"] / fit["residual_sd"]).fillna(0.0).to_numpy()
    scale = paths.parameters["migration"].volatility / estimates(fit).volatility
    start = fit["residual_start"].to_numpy()
    law = Persistent.alike(float(fit["residual_persistence"]), len(start))
    scores = law.ahead(np.empty((len(start), out.shape[1])), rng, start, scale=scale)
    unobserved = model.first_year - 1 - model.last_known(fit)  # years since the sample's end
    return (np.matmul(root, year, out=out) for year in islice(scores, unobserved, None))


def first_population(model: Model, scenarios: int) -> Array:
    """The people on 1 January of the first year, as (sex, scenario, age) but stored by age."""
    start = np.array([lives.population for lives in model.lives])
    return np.repeat(start[..., None], scenarios, axis=2).swapaxes(1, 2)


def reuse_freed_memory() -> None:
    """Have the allocator keep a year's arrays for the next, which saves a third of the time.

    glibc hands freed memory back to the system, unless it has seen a larger block freed. Without
    this, speed would depend on what was freed before, and so on the number of scenarios.
    """
    np.empty(30 * 2**20, np.uint8)
