"""The joint scenarios of Muns (2015): the paper's from 2014, and today's from 2024."""

import os
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import xarray as xr

from agecurve import store
from agecurve.api.tables import load_table
from agecurve.common.paths import ROOT
from agecurve.common.precision import in_float64
from agecurve.config.fund import StressSettings
from agecurve.config.pensions import Pensions
from agecurve.config.validate import validate, validate_section
from agecurve.errors import InputError
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.scenarios.stress import Stress
from agecurve.steps.pensions.estimate import estimate
from agecurve.steps.pensions.model import model as joint_model
from agecurve.steps.pensions.scenario_set import scenario_set
from agecurve.targets import scenario_sets
from agecurve.targets.mismatches import dates, mismatches
from agecurve.targets.outline import Outline


@in_float64
def load_pension_model(
    source: str | os.PathLike[str] = "today", *, data: str = "packaged", **settings: Any
) -> Model:
    """The joint model of mortality, fertility, migration, wages and markets.

    Each demographic and wage submodel is `y[x,t] = a[x] + b[x] f[t] + ε[x,t]`, by age or country
    `x`. The shocks to the factors `f` and to the market's two are correlated (Table 3).

    Args:
        source: `today` or `pensions`, to build that target's model here as a run does. Or the
            path of a `model.nc` of this release or an earlier one, such as a run's on your data.
        data: The edition to build from.
        **settings: Keys under `today` or `pensions`, such as `country`, `migration` or `targets`.

    Returns:
        The model, for `simulate_pensions`, `compare_schemes` and `value_fund`. Its `estimates` are
        datasets.

    Example:
        >>> load_pension_model("today", migration={"long_run": 80_000}).first_year
        2024
    """
    if source not in scenario_sets.STORED:
        if settings:
            raise InputError(f"A stored model keeps its settings, so {min(settings)} has no use.")
        return _stored_model(Path(source))
    outline = Outline(validate({"data": data, str(source): settings}))
    section = outline.settings.scenario_set(str(source))
    names = scenario_sets.submodels(section)
    stored = {name: scenario_sets.stored_file(outline, section, name) for name in names}
    table = cache(lambda name: load_table(name, data=data))

    def fitted(submodel: str) -> xr.DataTree:
        if file := stored[submodel]:
            return estimate(section, submodel, store.load(ROOT / file))
        roles = scenario_sets.tables(section, submodel, outline)
        return estimate(section, submodel, **{role: table(name) for role, name in roles.items()})

    return joint_model(section, map(fitted, names), mismatches(section, ()), dates(section, ()))


@in_float64
def simulate_pensions(
    model: Model,
    scenarios: int = 5000,
    *,
    seed: int = 0,
    horizon: int = 100,
    maturities: Sequence[float] | None = None,
    population_by_age: bool = False,
    death_rates_by_age: bool = False,
    measure: str | None = None,
    stress: Mapping[str, float] | None = None,
) -> xr.Dataset:
    """Joint scenarios. With a run's model and seed, they are the first of its `scenarios.nc`.

    Each scenario draws its own parameters, and then continues every factor by
    `f[t] = c + ρ f[t-1] + η[t] + θ η[t-1]`, and the market by `dX = -K X dt + dZ`.

    Args:
        model: From `load_pension_model`.
        scenarios: Their number. All are held in memory.
        seed: The config's `seed`.
        horizon: Years in a scenario.
        maturities: Of the yield curves, in years. By default 1, 2, 5, 10, 20 and 30, and for
            `today` also 50 and 100.
        population_by_age: Whether to keep the population by single age too.
        death_rates_by_age: Whether to keep the central death rates by single age too, in percent.
        measure: `real_world`, for what may happen, or `risk_neutral`, for prices: a payment is
            worth its mean after discounting at each scenario's `cash_return`. By default the
            model's, which is `real_world` unless its settings say otherwise.
        stress: The keys of one entry of `stresses`, such as {"stocks": -0.3}. The scenarios keep
            their random numbers, so each can be compared with its unstressed self.

    Returns:
        The variables of docs/studies/today.md by `scenario` and `year`, each with its `units`.
        Growth rates, returns and yields are continuously compounded, in percent a year.

    Example:
        >>> drawn = simulate_pensions(load_pension_model(), 100, horizon=10)
        >>> round(float(drawn["population"].sel(scenario=0, year=2024).sum("sex")) / 1e6, 1)
        17.9
    """
    if not isinstance(model, Model):
        raise InputError(f"model is a {type(model).__name__}. Get one from load_pension_model.")
    maturities = model.maturities if maturities is None else maturities
    keys = {"horizon": horizon, "maturities": maturities, "population_by_age": population_by_age}
    keys["death_rates_by_age"] = death_rates_by_age
    keys["measure"] = model.measure if measure is None else measure
    # No chunks are made here, so their size only has to pass the section's checks.
    section = validate_section(Pensions, {"scenarios": scenarios, "chunk_size": 500, **keys})
    model = model.under(section.measure)
    shock = Stress(**validate_section(StressSettings, stress or {}).model_dump())
    return scenario_set(model, section, section.scenarios, validate({"seed": seed}).seed, shock)


def _stored_model(path: Path) -> Model:
    if not path.is_file():
        raise InputError(f"There is no {path}. Name today, pensions or the path of a model.nc.")
    tree = store.load(path) if path.suffix == ".nc" else None
    if not isinstance(tree, xr.DataTree) or "joint" not in tree.children:
        raise InputError(f"{path} is no pension model. A run writes it as today/model.nc.")
    return Model.from_tree(tree)
