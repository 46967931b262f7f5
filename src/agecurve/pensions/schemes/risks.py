"""How much each plan's outcome varies when one risk acts alone."""

from collections import defaultdict

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.schemes import careers, measures, worlds
from agecurve.pensions.schemes.design import Design
from agecurve.pensions.schemes.society import society
from agecurve.pensions.submodels.death_rates import LAST_AGE

MEASURES = {"irr": measures.internal_return, "replacement": measures.replacement_rate}


def single_risk_deviations(model: Model, design: Design, scenarios: int, seed: int) -> xr.Dataset:
    """The s.d. of the oldest cohort's return and replacement rate in points, by risk and plan."""
    born, found = design.cohorts[0], defaultdict(list)
    years = born + LAST_AGE + 1 - model.first_year
    for place in worlds.blocks(range(scenarios)):
        for risk, people, economy in worlds.single_risks(model, years, seed, *place):
            life = careers.career(society(people, design.ages), economy, born)
            for name, plan in design.plans.items():
                own = careers.flows(life, plan)
                found[risk, name].append([measure(life, own) for measure in MEASURES.values()])
    deviations = [100 * np.hstack(parts).std(axis=1, ddof=1) for parts in found.values()]
    index = pd.MultiIndex.from_tuples(found, names=["risk", "plan"])
    table = pd.DataFrame(deviations, index, list(MEASURES)).to_xarray()
    order = {name: index.unique(name).tolist() for name in ("risk", "plan")}
    return table.sel(order).assign_attrs(cohort=born, scenarios=scenarios)
