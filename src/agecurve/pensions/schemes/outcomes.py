"""Every plan and cohort in a range of scenarios, one block at a time.

A block's paths are dropped once it is measured. What stays is a few numbers a scenario, and sums.
"""

from collections.abc import Callable, Mapping, Sequence

import numpy as np
import xarray as xr

from agecurve.common.arrays import Array
from agecurve.errors import InputError
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.schemes import draws, measures, pillars
from agecurve.pensions.schemes.careers import Career
from agecurve.pensions.schemes.contracts.interface import Settlement
from agecurve.pensions.schemes.design import Design
from agecurve.pensions.schemes.society import Economy, society
from agecurve.pensions.schemes.world import World

YEARS_APART = 5  # of the paths that are kept
SHORTEST_SPAN = 10  # years over which growth is measured
BY_PLAN = ("plan", "cohort", "scenario")


def outcomes(model: Model, design: Design, scenarios: range, seed: int) -> xr.Dataset:
    """`measure` for these scenarios of the set with this seed."""
    check_affordable(model, design)
    return by_block(measure, model, design, scenarios, seed)


def by_block(
    measured: Callable[[World, Economy, Design], xr.Dataset],
    model: Model,
    design: Design,
    scenarios: range,
    seed: int,
) -> xr.Dataset:
    """Join what is `measured` from each block's real world and its risk-neutral economy."""
    real, neutral = model.under("real_world"), model.under("risk_neutral")

    def part(block: draws.Block) -> xr.Dataset:
        world = World(society(block.people(real), design.ages), block.economy(real))
        return measured(world, block.economy(neutral), design)

    blocks = draws.blocks(real, design.years_from(model.first_year), scenarios, seed)
    return join([part(block) for block in blocks])


def check_affordable(model: Model, design: Design) -> None:
    """Refuse a fixed benefit that would take the whole wage in the first year."""
    people, ages = sum(lives.population for lives in model.lives), design.ages
    workers, pensioners = np.split(people, [ages.entry, ages.pension])[1:]
    for name, plan in design.blends.items():
        if plan.benefit is None:
            continue
        shared = plan.benefit * pensioners.sum() / workers.sum()
        if (cost := plan.funded * plan.contribution + (1 - plan.funded) * shared) >= 1:
            raise InputError(
                f"schemes.plans.{name}.benefit: it would take {cost:.0%} of the wage in "
                f"{model.first_year}. Lower it, or raise schemes.pension_age."
            )


def join(parts: Sequence[xr.Dataset]) -> xr.Dataset:
    """Outcomes side by side, and their sums added up."""
    return xr.Dataset(
        {
            name: xr.concat([part[name] for part in parts], "scenario")
            if "scenario" in first.dims
            else xr.concat([part[name] for part in parts], "part").sum("part", skipna=False)
            for name, first in parts[0].items()
        }
    )


def measure(world: World, neutral: Economy, design: Design) -> xr.Dataset:
    """`welfare` and `net_values`, with returns, the society's paths and the mixes of two pillars.

    Returns and rates are in percent, by scenario.
    """
    state, settled = world.society, settle(world, design)
    focus = world.career(design.focus(state.people.first_year))
    paths = {"support": state.support, "legacy": state.legacy, "pension_age": state.pension_age}
    by_year = {name: (("year", "scenario"), x[::YEARS_APART].copy()) for name, x in paths.items()}
    years = state.people.first_year + np.arange(0, len(state.support), YEARS_APART)
    measured = welfare(world, settled, design).assign(
        {**_returns(world, settled, design), **by_year, **gauges(settled)}
    )
    measured = measured.assign(
        net_value=net_values(world.with_economy(neutral), design),
        mix_utility=pillars.mixes(focus, design),
        growth=_growth(focus),
        emptied=state.emptied.sum(),
    )
    return measured.assign_coords(year=years)


def settle(world: World, design: Design) -> dict[str, Settlement]:
    return {name: plan.settle(world, design.cohorts) for name, plan in design.plans.items()}


def welfare(world: World, settled: Mapping[str, Settlement], design: Design) -> xr.Dataset:
    """What each plan's pensions are worth to each cohort, scenario by scenario.

    Args:
        world: A block of real-world scenarios.
        settled: Each plan's settlement in that world, by name.
        design: The cohorts, with their risk aversion and impatience.

    Returns:
        By (plan, cohort, scenario), the `replacement` rate in percent, and the `utility`
        Σ_a weight_a u(pension_a) of `measures.total_utility`. By (cohort, scenario), the `weight`
        Σ_a weight_a, by which utility is divided on the way to a certainty equivalent.
    """
    shape = len(settled), len(design.cohorts), world.wage.shape[1]
    replacement, utility, weight = np.empty(shape), np.empty(shape), np.empty(shape[1:])
    for c, born in enumerate(design.cohorts):
        life = world.career(born)
        weights = measures.utility_weights(life, design.impatience)
        weight[c] = weights.sum(axis=0)
        for p, (flows, *_) in enumerate(settled.values()):
            replacement[p, c] = 100 * measures.replacement_rate(life, flows[born])
            utility[p, c] = measures.total_utility(
                flows[born].pension, weights, design.risk_aversion
            )
    return xr.Dataset(
        {
            "replacement": (BY_PLAN, replacement),
            "utility": (BY_PLAN, utility),
            "weight": (BY_PLAN[1:], weight),
        },
        {"plan": list(settled), "cohort": list(design.cohorts)},
    )


def net_values(neutral: World, design: Design) -> xr.Variable:
    """`measures.net_value` as (plan, cohort, scenario), per member, in wages of the first year.

    Each plan is settled anew in `neutral`, a world with risk-neutral markets. The mean over the
    scenarios is the market value of pensions less contributions and opening capital.
    """
    values = []
    for plan in design.plans.values():
        for born, flows in plan.settle(neutral, design.cohorts).flows.items():
            life = neutral.career(born)
            opening = life.opening(plan.contribution, plan.assumed_return)
            values.append(measures.net_value(life, flows, opening))
    return xr.Variable(BY_PLAN, np.reshape(values, (len(design.plans), len(design.cohorts), -1)))


def gauges(settled: Mapping[str, Settlement]) -> dict[str, xr.DataArray]:
    """The contracts' gauges in percent, if there are any, named as `deficit_<plan>`."""
    paths = {
        f"{name}_{plan}": values
        for plan, settlement in settled.items()
        for name, values in settlement.gauges.items()
    }
    if not paths:
        return {}
    stacked = 100 * np.array(list(paths.values()))[:, ::YEARS_APART]
    return {"gauges": xr.DataArray(stacked, {"gauge": list(paths)}, ("gauge", "year", "scenario"))}


def _returns(
    world: World, settled: Mapping[str, Settlement], design: Design
) -> dict[str, xr.DataArray]:
    """Internal returns; for the blends, also if they replace pay-as-you-go in the first year."""
    lives, blends = [world.career(born) for born in design.cohorts], design.blends
    irr: dict[str, list[Array]] = {}
    switched: dict[str, list[Array]] = {}
    for name, plan in {**design.plans, **blends}.items():
        flows = (settled.get(name) or plan.settle(world, design.cohorts)).flows
        irr[name], switched[name] = [], []
        for life in lives:
            opening = life.opening(plan.contribution, plan.assumed_return)
            irr[name].append(rate := measures.internal_return(life, flows[life.born], opening))
            if name in blends and blends[name].funded:
                rate = measures.internal_return(life, blends[name].after_switch(life), opening)
            switched[name].append(rate if name in blends else np.nan * rate)

    def by_plan(rates: Mapping[str, list[Array]]) -> xr.DataArray:
        return xr.DataArray(100 * np.array([rates[name] for name in design.plans]), dims=BY_PLAN)

    cases = 100 * np.array([irr[design.most_funded], switched[design.most_funded]])
    return {
        "irr": by_plan(irr),
        "irr_after_switch": by_plan(switched),
        "switch_irr": xr.DataArray(
            cases, {"switch": ["ignored", "paid"]}, ("switch", *BY_PLAN[1:])
        ),
    }


def _growth(life: Career) -> xr.DataArray:
    """Mean real log growth of wages and assets until the pension age, in percent."""
    years = life.working_years or SHORTEST_SPAN
    totals = {
        "wages": life.wage[years] / life.wage[0],
        "stocks": life.stocks[:years].prod(axis=0),
        "bonds": life.bonds[:years].prod(axis=0),
    }
    rates = 100 * np.log(list(totals.values())) / years
    return xr.DataArray(rates, {"source": list(totals)}, ("source", "scenario"))
