"""Each stress beside the baseline, on the same random numbers.

People are drawn again only for a stress that moves them, and the fund's payments only for one
that moves mortality.
"""

from collections.abc import Mapping

import numpy as np
import xarray as xr

from agecurve.common.arrays import Array
from agecurve.pensions.fund.balance_sheet import project, promises
from agecurve.pensions.fund.valuation import Fund
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.scenarios.population_year import dependency_ratio
from agecurve.pensions.scenarios.stress import NO_STRESS, Stress
from agecurve.pensions.schemes import draws, measures, pillars
from agecurve.pensions.schemes.design import Design
from agecurve.pensions.schemes.outcomes import check_affordable
from agecurve.pensions.schemes.society import society
from agecurve.pensions.schemes.summary import bands
from agecurve.pensions.schemes.world import World
from agecurve.pensions.submodels.death_rates import LAST_AGE

BASELINE = "baseline"
YEARS_AHEAD = 50  # of the population and the dependency ratio that are compared
AGES_APART = 10  # of the cohorts for which two pillars are tried


def compare_stresses(
    fund: Fund, design: Design, stresses: Mapping[str, Stress], scenarios: int, seed: int
) -> xr.Dataset:
    """Percentiles by `stress`; and `pillars.diversification` without and with ages in prices.

    The plans' pensions are the focal cohort's first, over the wage. Ratios are in percent.
    """
    model, assets = fund.model, fund.assets()
    check_affordable(model, design)
    cases = {BASELINE: NO_STRESS, **stresses}
    models = {name: stress.demography(model) for name, stress in cases.items()}
    funds = {name: fund.under(stress) for name, stress in cases.items()}
    linked = [name for name, stress in stresses.items() if stress.ages]
    born, entering = design.focus(model.first_year), model.first_year - design.ages.entry
    career = design.ages.pension - design.ages.entry
    tried = range(entering - career // AGES_APART * AGES_APART, entering + 31, AGES_APART)
    shortest = max(born + LAST_AGE - model.first_year, YEARS_AHEAD, fund.terms.horizon) + 1
    longest = max(shortest, tried[-1] + LAST_AGE + 1 - model.first_year)

    def compare(block: draws.Block, shorter: draws.Block) -> tuple[xr.Dataset, xr.Dataset]:
        baseline = World(society(block.people(model), design.ages), block.economy(model))
        payments, measured, mixed = fund.expected_payments(block), [], []
        for name, stress in cases.items():
            drawn = shorter if stress.moves_people and not stress.ages else block
            world = _stressed(baseline, drawn, stress, models[name])
            expected = payments if funds[name] is fund else funds[name].expected_payments(block)
            paths = project(promises(expected, world.economy), world.economy, fund.terms, assets)
            measured.append(_measure(world, design, born, paths.funding_ratio, model.working_ages))
            if name in (BASELINE, *linked):
                mixed.append([pillars.trial(world.career(year), design) for year in tried])
            del world  # before the next is drawn
        return xr.concat(measured, "stress"), xr.combine_nested(mixed, ["case", "cohort"])

    spans = (draws.blocks(model, years, range(scenarios), seed) for years in (longest, shortest))
    parts, trials = zip(*map(compare, *spans), strict=True)
    joined = xr.concat(parts, "scenario").assign_coords(stress=list(cases))
    summary = joined.map(bands).assign_attrs(
        scenarios=scenarios,
        cohort=born,
        year=model.first_year + YEARS_AHEAD,
        first_year=model.first_year,
        horizon=fund.terms.horizon,
        stylised=int(fund.members.stylised),
        country=model.country,
        risk_aversion=design.risk_aversion,
    )
    labelled = xr.concat(trials, "scenario").assign_coords(cohort=list(tried))
    summary.update(pillars.diversification(labelled, design))
    summary["meaning"] = "stress", [stress.meaning for stress in cases.values()]
    return summary.assign_coords(case=[BASELINE, *linked])


def _stressed(baseline: World, block: draws.Block, stress: Stress, model: Model) -> World:
    """Opening rights and the contracts' life table stay those from before the stress."""
    before = baseline.society
    if stress.moves_people:
        people = block.people(model)._replace(table=before.people.table)
        return World(society(people, before.ages), block.economy(model, stress, people))
    if stress.moves_markets:
        return baseline.with_economy(block.economy(model, stress, before.people))
    return baseline


def _measure(
    world: World, design: Design, born: int, funding_ratio: Array, working_ages: tuple[int, int]
) -> xr.Dataset:
    people, life = world.society.people.population[YEARS_AHEAD], world.career(born)
    flows = (plan.settle(world, [born]).flows[born] for plan in design.plans.values())
    replacement = [measures.replacement_rate(life, own) for own in flows]
    return xr.Dataset(
        {
            "population": ("scenario", people.sum(axis=-1)),
            "dependency_ratio": ("scenario", dependency_ratio(people[None], working_ages)),
            "funding_ratio": (("elapsed", "scenario"), 100 * funding_ratio),
            "replacement": (("plan", "scenario"), 100 * np.array(replacement)),
        },
        {"plan": list(design.plans)},
    )
