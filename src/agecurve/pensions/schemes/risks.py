"""How much each plan's outcome varies when one risk acts alone."""

from collections import defaultdict

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.schemes import draws, measures
from agecurve.pensions.schemes.design import Design
from agecurve.pensions.schemes.society import society
from agecurve.pensions.schemes.world import World
from agecurve.pensions.submodels.death_rates import LAST_AGE


def single_risk_deviations(model: Model, design: Design, scenarios: int, seed: int) -> xr.Dataset:
    """The standard deviation of the focal cohort's outcomes when one risk acts alone.

    Args:
        model: It is taken under the real-world measure.
        design: The plans, and the cohorts from which `Design.focus` picks one.
        scenarios: How many of the set's scenarios to use, from the first.
        seed: That of the scenario set.

    Returns:
        By (risk, plan), in percentage points: `irr` for the real internal return a year, and
        `replacement` for the replacement rate. The risks are those of `Block.single_risks`.
    """
    model, born, found = (
        model.under("real_world"),
        design.focus(model.first_year),
        defaultdict(list),
    )
    for block in draws.blocks(
        model, born + LAST_AGE + 1 - model.first_year, range(scenarios), seed
    ):
        for risk, people, economy in block.single_risks(model):
            world = World(society(people, design.ages), economy)
            life = world.career(born)
            for name, plan in design.plans.items():
                own = plan.settle(world, [born]).flows[born]
                irr = measures.internal_return(
                    life, own, life.opening(plan.contribution, plan.assumed_return)
                )
                found[risk, name].append([irr, measures.replacement_rate(life, own)])
    deviations = [100 * np.hstack(parts).std(axis=1, ddof=1) for parts in found.values()]
    index = pd.MultiIndex.from_tuples(found, names=["risk", "plan"])
    table = pd.DataFrame(deviations, index, ["irr", "replacement"]).to_xarray()
    order = {name: index.unique(name).tolist() for name in ("risk", "plan")}
    return table.sel(order).assign_attrs(cohort=born, scenarios=scenarios)
