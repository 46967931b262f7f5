"""Contracts side by side for all generations, and who gains when one replaces another."""

import xarray as xr

from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.schemes import outcomes
from agecurve.pensions.schemes.design import Design
from agecurve.pensions.schemes.summary import bands, equivalents, mean_and_error
from agecurve.pensions.schemes.world import World

OLD, NEW = "defined_benefit", "solidarity"


def compare_contracts(model: Model, design: Design, scenarios: int, seed: int) -> xr.Dataset:
    """Replacement rates, certainty equivalents, net values and gauges, as in `summarise`.

    `gain` is each cohort's net value under the plan `NEW` less that under `OLD`. Both open with
    the same assets, so it is what the cohort gains if the fund changes contract in the first year
    and shares out its assets in proportion to the value of the rights.
    """
    joined = outcomes.by_block(_measure, model, design, range(scenarios), seed)
    value = joined["net_value"]
    summary = equivalents(joined["utility"], joined["weight"], design.risk_aversion).assign(
        **mean_and_error(value, "net_value"),
        **mean_and_error(value.sel(plan=NEW, drop=True) - value.sel(plan=OLD, drop=True), "gain"),
        replacement=bands(joined["replacement"]),
        gauges=bands(joined["gauges"]),
    )
    years = [model.first_year + outcomes.YEARS_APART * k for k in range(summary.sizes["year"])]
    return summary.assign_coords(year=years).assign_attrs(
        scenarios=scenarios, risk_aversion=design.risk_aversion, entry_age=design.ages.entry
    )


def _measure(world: World, neutral: World, design: Design) -> xr.Dataset:
    values, settled = outcomes.net_values(neutral, design), outcomes.settle(world, design)
    welfare = outcomes.welfare(world, settled, design)
    return welfare.assign(**outcomes.gauges(settled), net_value=values)
