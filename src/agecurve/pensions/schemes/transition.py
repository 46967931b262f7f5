"""Contracts side by side for all generations, and who gains when one replaces another."""

from dataclasses import replace
from typing import cast

import xarray as xr

from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.schemes import outcomes
from agecurve.pensions.schemes.contracts import DefinedBenefit
from agecurve.pensions.schemes.design import Design
from agecurve.pensions.schemes.society import Economy
from agecurve.pensions.schemes.summary import bands, equivalents, mean_and_error
from agecurve.pensions.schemes.world import World

OLD, NEW = "defined_benefit", "solidarity"
BUFFER = 0.2  # by which a second defined-benefit fund's opening funding ratio is higher


def compare_contracts(model: Model, design: Design, scenarios: int, seed: int) -> xr.Dataset:
    """Replacement rates, certainty equivalents, net values and gauges, as in `summarise`.

    `gain` is each cohort's net value under the plan `NEW` less that under `OLD`. Both open with
    the same assets, so it is what the cohort gains if the fund changes contract in the first year
    and shares out its assets in proportion to the value of the rights. It is given for the old
    plan's `opening_ratio` in percent, and for one with a larger buffer.
    """
    joined = outcomes.by_block(_measure, model, design, range(scenarios), seed)
    summary = equivalents(joined["utility"], joined["weight"], design.risk_aversion).assign(
        mean_and_error(joined["net_value"], "net_value")
        | mean_and_error(joined["gain"], "gain")
        | {name: bands(joined[name]) for name in ("replacement", "gauges")}
    )
    years = [model.first_year + outcomes.YEARS_APART * k for k in range(summary.sizes["year"])]
    return summary.assign_coords(year=years).assign_attrs(
        scenarios=scenarios, risk_aversion=design.risk_aversion
    )


def _measure(world: World, neutral: Economy, design: Design) -> xr.Dataset:
    old = cast(DefinedBenefit, design.plans[OLD])
    richer = replace(old, funding_ratio=old.funding_ratio + BUFFER)
    valued = replace(design, plans={**design.plans, "with_buffer": richer})
    values = outcomes.net_values(world.with_economy(neutral), valued).to_numpy()
    by_plan = dict(zip(valued.plans, values, strict=True))
    gains = xr.DataArray(
        [by_plan[NEW] - by_plan[name] for name in (OLD, "with_buffer")],
        {"opening_ratio": [round(100 * plan.funding_ratio, 6) for plan in (old, richer)]},
        ("opening_ratio", *outcomes.BY_PLAN[1:]),
    )
    settled = outcomes.settle(world, design)
    return outcomes.welfare(world, settled, design).assign(
        outcomes.gauges(settled) | {"net_value": (outcomes.BY_PLAN, values[:-1]), "gain": gains}
    )
