"""Join the submodels, the market and the starting population into the model."""

import logging
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

import xarray as xr

from agecurve.config.pensions import Pensions
from agecurve.pensions.market.estimation.record import market_for
from agecurve.pensions.market.estimation.targets import Targets
from agecurve.pensions.market.moments import restate
from agecurve.pensions.market.recent_growth import to_carry
from agecurve.pensions.market.start_curve import Curve
from agecurve.pensions.market.term_structure import Market
from agecurve.pensions.scenarios.emptying import require_people
from agecurve.pensions.scenarios.model import Estimates, Model
from agecurve.pensions.submodels import cautions
from agecurve.steps.pensions import demography
from agecurve.steps.pensions.estimate import fits_in

log = logging.getLogger("agecurve")


def model(
    section: Pensions,
    estimates: Iterable[xr.DataTree],
    warnings: Sequence[str],
    dates: Mapping[str, int],
) -> Model:
    """`warnings` and `dates` are those of `targets.mismatches`."""
    joined = joint_model(section, fits_in(estimates), warnings)
    require_people(joined, section.horizon)
    if mistimed := tuple(_of_the_start(joined.first_year, dates)):
        joined = replace(joined, warnings=(*mistimed, *joined.warnings))
    for sentence in joined.warnings:
        log.warning("%s", sentence)
    return joined


def _of_the_start(year: int, dates: Mapping[str, int]) -> Iterator[str]:
    if (curve := dates.get("curve", year - 1)) != year - 1:
        yield (
            f"The scenarios start in {year}, but on the curve of 31 December {curve}. "
            f"Give the curve of the end of {year - 1} under inputs.start_curve."
        )
    if (last := dates.get("market", 0)) >= year:
        yield (
            f"The scenarios start in {year}, but their market is estimated on data "
            f"up to {last}. End today.market_sample earlier."
        )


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
    fits = demography.chosen(section, fits)
    return Model(
        Estimates(*(fits[name] for name in Estimates._fields)),
        market=market,
        **demography.model_fields(section, fits),
        initial_term_factors=section.term_factors.start,
        real_yields=section.real_yields,
        maturities=section.default_maturities,
        name=section.name,
        start_curve=Curve.of(fits["start_curve"]["yield"]) if section.start_curve else None,
        curve_fit=section.curve_fit,
        measure=section.measure,
        recent_growth=to_carry(fits["recent_growth"]) if carries else {},
        warnings=(
            *cautions.stand_ins(fits, section.country),
            *warnings,
            *cautions.held_persistence(fits, section.mortality.by_sex),
        ),
    )
