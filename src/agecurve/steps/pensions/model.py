"""Join the submodels, the market and the starting population into the model."""

import logging
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

import xarray as xr

from agecurve.config.pensions import Pensions
from agecurve.pensions.market.estimation.record import market_for
from agecurve.pensions.market.estimation.targets import Targets
from agecurve.pensions.market.moments import restate
from agecurve.pensions.market.recent_growth import to_carry
from agecurve.pensions.market.start_curve import Curve
from agecurve.pensions.market.term_structure import Market
from agecurve.pensions.scenarios.lives import sexes_in
from agecurve.pensions.scenarios.model import Estimates, Model
from agecurve.steps.pensions.estimate import fits_in

log = logging.getLogger("agecurve")


def model(section: Pensions, estimates: Iterable[xr.DataTree], warnings: Sequence[str]) -> Model:
    joined = joint_model(section, fits_in(estimates), warnings)
    for sentence in joined.warnings:
        log.warning("%s", sentence)
    return joined


def joint_model(
    section: Pensions, fits: Mapping[str, xr.Dataset], warnings: Sequence[str] = ()
) -> Model:
    """The model of section 5, from the fits of all submodels."""
    if targets := section.market_targets:
        market = market_for(fits["market"], Targets(**targets.model_dump()))
        market = replace(market, bond_maturity=section.portfolio_maturity)
        fits = {**fits, "term_factors": restate(fits["term_factors"], market)}
    else:
        market = Market(**section.given_market.model_dump())
    carries = section.carries_growth and "recent_growth" in fits
    people = fits["population"]
    return Model(
        Estimates(*(fits[name] for name in Estimates._fields)),
        people["population"].to_numpy(),
        market,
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
        curve_fit=section.curve_fit,
        measure=section.measure,
        recent_growth=to_carry(fits["recent_growth"]) if carries else {},
        warnings=tuple(warnings),
    )
