"""Reduce the scenario set to the bands and numbers that the paper reports."""

import xarray as xr

from agecurve.pensions.findings.scenarios import scenario_numbers, summarise
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.scenarios.variables import both_sexes
from agecurve.steps import Outputs


def summary(scenarios: xr.Dataset, model: Model) -> Outputs:
    pooled = both_sexes(scenarios.drop_dims("age", errors="ignore"))
    return {"summary": summarise(pooled, model), "numbers": scenario_numbers(pooled, model)}
