"""From the settings and tidy tables to each submodel's estimates.

A function here or in `demography` is named after its submodel. Its job gets the settings that
`targets.scenario_sets.SETTINGS` lists for it, and no others.
"""

import logging
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import pandas as pd
import xarray as xr

from agecurve.config.pensions import Pensions
from agecurve.config.today import Today
from agecurve.pensions.findings.diagnostics import with_diagnostics
from agecurve.pensions.market.estimation.record import estimate_market
from agecurve.pensions.market.estimation.targets import Targets
from agecurve.pensions.market.moments import restate
from agecurve.pensions.market.recent_growth import fit_recent_growth
from agecurve.pensions.market.term_structure import Market
from agecurve.pensions.submodels import estimation
from agecurve.pensions.submodels.estimation import Fits
from agecurve.pensions.submodels.stored import from_record
from agecurve.pensions.validation.central_bank import central_bank_statistics
from agecurve.steps.pensions import demography

log = logging.getLogger("agecurve")


def productivity(section: Pensions, productivity: pd.DataFrame) -> Fits:
    return estimation.productivity(
        productivity,
        section.country,
        section.productivity.countries,
        section.productivity.years,
        section.productivity.long_run_growth,
    )


def wages(section: Pensions, real_wages: pd.DataFrame, productivity: pd.DataFrame) -> Fits:
    return estimation.wages(
        real_wages,
        productivity,
        section.country,
        section.wages.years,
        section.wages.own_lags,
        section.wages.common_lags,
        section.wages.long_run_growth,
        section.productivity.countries,
        section.productivity.long_run_growth,
    )


def term_factors(section: Pensions, interest_rates: pd.DataFrame) -> Fits:
    years = section.term_factors.years
    return estimation.term_factors(interest_rates, section.country, years, _curve_model(section))


def _curve_model(section: Pensions) -> Market:
    """The part of the given market that prices nominal bonds."""
    given = section.given_market
    return Market(
        mean_reversion=given.mean_reversion,
        short_rate=given.short_rate,
        short_rate_loadings=given.short_rate_loadings,
        price_of_risk=given.price_of_risk,
        price_of_risk_loadings=given.price_of_risk_loadings,
    )


def start_curve(section: Pensions, start_curve: pd.DataFrame) -> Fits:
    return estimation.start_curve(start_curve)


def market(
    section: Today,
    market_yields: pd.DataFrame,
    market_prices: pd.DataFrame,
    market_stocks: pd.DataFrame,
) -> Fits:
    """Held to the default targets, whatever the user's: the model's job moves it to those."""
    years, targets = section.market_sample, Targets(**Today().targets.model_dump())
    return {"market": estimate_market(market_yields, market_prices, market_stocks, years, targets)}


def recent_growth(section: Pensions, dutch_economy: pd.DataFrame) -> Fits:
    return {"recent_growth": fit_recent_growth(dutch_economy, section.first_year)}


def central_bank(section: Pensions, central_bank_model: pd.DataFrame) -> Fits:
    return {"central_bank": central_bank_statistics(central_bank_model)}


_ESTIMATORS: dict[str, Callable[..., Fits]] = {
    **demography.ESTIMATORS,
    "productivity": productivity,
    "wages": wages,
    "term_factors": term_factors,
    "start_curve": start_curve,
    "market": market,
    "recent_growth": recent_growth,
    "central_bank": central_bank,
}


def estimate(
    section: Pensions,
    submodel: str,
    stored: Mapping[str, Any] | None = None,
    diagnose: bool = False,
    **tables: pd.DataFrame,
) -> xr.DataTree:
    """A submodel's fits, from its tables by role or else from its `stored` estimates."""
    if stored is None:
        fits = _ESTIMATORS[submodel](section, **tables)
    else:
        log.info("using the estimates stored from the archive edition")
        fits = from_record(stored)
        if "term_factors" in fits:
            fits["term_factors"] = restate(fits["term_factors"], _curve_model(section))
        if submodel == "recent_growth" and fits[submodel]["first_year"] != section.first_year:
            fits = {}  # the growth of another year says nothing of this start
    if diagnose:
        fits = {name: with_diagnostics(fit) for name, fit in fits.items()}
    return xr.DataTree.from_dict(fits)


def fits_in(trees: Iterable[xr.DataTree]) -> Fits:
    """The fits of several submodels, by name."""
    return {name: group.to_dataset() for tree in trees for name, group in tree.children.items()}
