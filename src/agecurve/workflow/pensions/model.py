"""From the settings and the estimates to the joint model, and from that to a run's scenarios.

What a function here reads as `study.a.b` reruns its job when changed.
"""

from collections.abc import Mapping

import xarray as xr

from agecurve.common.seeds import derive_seed
from agecurve.config.pensions import Pensions
from agecurve.pensions.market.start_curve import Curve
from agecurve.pensions.market.term_structure import Market
from agecurve.pensions.scenarios.lives import sexes_in
from agecurve.pensions.scenarios.model import Estimates, Model
from agecurve.pensions.scenarios.simulation import simulate


def joint_model(study: Pensions, fits: Mapping[str, xr.Dataset]) -> Model:
    """The model of section 5, from the fits of all submodels."""
    people = fits["population"]
    return Model(
        Estimates(*(fits[name] for name in Estimates._fields)),
        people["population"].to_numpy(),
        Market(**study.market.model_dump()),
        country=study.country,
        amplification=study.mortality.amplification,
        closure_ages=study.mortality.closure_ages,
        female_share=study.fertility.female_share,
        migration_scale=study.migration.scale,
        parameter_uncertainty=study.parameter_uncertainty,
        initial_term_factors=study.term_factors.start,
        working_ages=study.working_ages,
        start_year=study.start_year,
        jump_off=study.mortality.jump_off,
        excess_fade=study.mortality.excess_fade,
        long_run_migration=study.migration.long_run,
        real_yields=study.real_yields,
        name=study.name,
        sexes=sexes_in(fits, people) if study.mortality.by_sex else {},
        start_curve=Curve.of(fits["start_curve"]["yield"]) if study.start_curve else None,
    )


def scenario_set(study: Pensions, model: Model, scenarios: int | range, seed: int) -> xr.Dataset:
    """These scenarios of a run whose setting `seed` is this one."""
    drawn = simulate(
        model,
        scenarios,
        study.horizon,
        derive_seed(seed, model.name),  # the same for all chunks, unlike a job's seed
        sorted(study.maturities),
        population_by_age=study.population_by_age,
    )
    return drawn.assign_attrs(country=model.country)
