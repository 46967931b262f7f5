"""Every plan and cohort in a range of scenarios, one block at a time.

A block's paths are dropped once it is measured. What stays is a few numbers a scenario, and sums.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import xarray as xr

from agecurve.common.arrays import Array
from agecurve.errors import InputError
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.schemes import careers, measures, worlds
from agecurve.pensions.schemes.careers import Career
from agecurve.pensions.schemes.design import Design
from agecurve.pensions.schemes.society import Economy, People, society

FUNDED_SHARES = np.arange(0.0, 101, 5)  # percent
RISK_AVERSIONS = (1.0, 2.0, 3.0, 5.0, 7.0, 10.0)
YEARS_APART = 5  # of the paths that are kept


def outcomes(model: Model, design: Design, scenarios: range, seed: int) -> xr.Dataset:
    """`measure` for these scenarios of the set with this seed."""
    check_affordable(model, design)
    years = design.last_year + 1 - model.first_year
    places = worlds.blocks(scenarios)
    return join([measure(*worlds.world(model, years, seed, *at), design) for at in places])


def check_affordable(model: Model, design: Design) -> None:
    """Refuse a fixed benefit that would take the whole wage in the first year."""
    people, ages = sum(lives.population for lives in model.lives), design.ages
    workers, pensioners = np.split(people, [ages.entry, ages.pension])[1:]
    for name, plan in design.plans.items():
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


def measure(people: People, economy: Economy, design: Design) -> xr.Dataset:
    """By scenario, returns and rates in percent; and sums of utility with their `weight`."""
    state = society(people, design.ages)
    lives = [careers.career(state, economy, born) for born in design.cohorts]
    by_cohort = xr.concat([_cohort(life, design) for life in lives], "cohort")
    paths = {"support": state.support, "legacy": state.legacy, "pension_age": state.pension_age}
    years = people.first_year + np.arange(len(state.support))
    by_year = {name: (("year", "scenario"), x[::YEARS_APART].copy()) for name, x in paths.items()}
    oldest = {"mix_utility": _mixes(lives[0], design), "growth": _growth(lives[0])}
    measured = by_cohort.assign({**by_year, **oldest, "emptied": state.emptied.sum()})
    return measured.assign_coords(cohort=list(design.cohorts), year=years[::YEARS_APART])


def _cohort(life: Career, design: Design) -> xr.Dataset:
    weights = measures.utility_weights(life, design.impatience)
    rates: dict[str, list[Array]] = {"irr": [], "irr_after_switch": [], "replacement": []}
    utility = []
    for plan in design.plans.values():
        own = careers.flows(life, plan)
        rates["irr"].append(measures.internal_return(life, own))
        rates["irr_after_switch"].append(
            measures.internal_return(life, careers.after_switch(life, plan, own))
        )
        rates["replacement"].append(measures.replacement_rate(life, own))
        utility.append(measures.total_utility(own.pension, weights, design.risk_aversion))
    variables = {name: (("plan", "scenario"), 100 * np.array(rows)) for name, rows in rates.items()}
    sums = {"utility": ("plan", utility), "weight": weights.sum()}
    return xr.Dataset({**variables, **sums}, {"plan": list(design.plans)})


def _growth(life: Career) -> xr.DataArray:
    """Mean real log growth of wages and assets from the entry to the pension age, in percent."""
    years = life.ages.pension - life.ages.entry
    totals = {
        "wages": life.wage[years] / life.wage[0],
        "stocks": life.stocks[:years].prod(axis=0),
        "bonds": life.bonds[:years].prod(axis=0),
    }
    rates = 100 * np.log(list(totals.values())) / years
    return xr.DataArray(rates, {"source": list(totals)}, ("source", "scenario"))


def _mixes(life: Career, design: Design) -> xr.DataArray:
    """Utility by funded share, without the switch and with its levy taken from the savings."""
    plan = replace(design.plans[design.most_funded], benefit=None)
    weights = measures.utility_weights(life, design.impatience)
    shared = careers.pay_as_you_go(life, plan).pension
    saved: dict[str, Array | float] = {"ignored": 1.0, "paid": 1 - life.legacy}
    aversions = sorted({*RISK_AVERSIONS, design.risk_aversion})
    utility = [
        [
            [measures.total_utility(pension, weights, gamma) for gamma in aversions]
            for pension in (share * own + (1 - share) * shared for share in FUNDED_SHARES / 100)
        ]
        for own in (careers.funded(life, plan, part).pension for part in saved.values())
    ]
    labels = {
        "switch": list(saved),
        "funded_share": FUNDED_SHARES,
        "risk_aversion": aversions,
    }
    return xr.DataArray(utility, labels)
