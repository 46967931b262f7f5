"""Join the submodels, the market and the starting population into the model."""

from collections.abc import Iterable, Mapping

import xarray as xr

from agecurve.config.pensions import Pensions
from agecurve.pensions.market.start_curve import Curve
from agecurve.pensions.market.term_structure import Market
from agecurve.pensions.scenarios.lives import sexes_in
from agecurve.pensions.scenarios.model import Estimates, Model
from agecurve.steps.pensions.estimate import fits_in


def model(section: Pensions, estimates: Iterable[xr.DataTree]) -> Model:
    return joint_model(section, fits_in(estimates))


def joint_model(section: Pensions, fits: Mapping[str, xr.Dataset]) -> Model:
    """The model of section 5, from the fits of all submodels."""
    people = fits["population"]
    return Model(
        Estimates(*(fits[name] for name in Estimates._fields)),
        people["population"].to_numpy(),
        Market(**section.market.model_dump()),
        country=section.country,
        amplification=section.mortality.amplification,
        closure_ages=section.mortality.closure_ages,
        female_share=section.fertility.female_share,
        migration_scale=section.migration.scale,
        parameter_uncertainty=section.parameter_uncertainty,
        initial_term_factors=section.term_factors.start,
        working_ages=section.working_ages,
        start_year=section.start_year,
        jump_off=section.mortality.jump_off,
        excess_fade=section.mortality.excess_fade,
        long_run_migration=section.migration.long_run,
        real_yields=section.real_yields,
        name=section.name,
        sexes=sexes_in(fits, people) if section.mortality.by_sex else {},
        start_curve=Curve.of(fits["start_curve"]["yield"]) if section.start_curve else None,
    )
