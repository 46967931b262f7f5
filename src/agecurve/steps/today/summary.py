"""Reduce today's scenario set to its bands and numbers."""

import xarray as xr

from agecurve.pensions.findings.scenarios import QUANTILES
from agecurve.pensions.findings.today import start
from agecurve.pensions.findings.today.bands import bands
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.validation.demography import extreme_numbers
from agecurve.steps import Outputs


def summary(scenarios: xr.Dataset, model: Model) -> Outputs:
    draws = start.life_expectancies(scenarios)
    quantiles = draws.quantile(QUANTILES, "scenario").assign_coords(year=draws["year"])
    tree = xr.DataTree.from_dict(
        {
            "bands": bands(scenarios, model),
            "life_expectancy": quantiles,
            "curves": start.start_curves(model),
            "returns": start.mean_returns(scenarios, model),
        }
    )
    tree.attrs = {"country": model.country, "scenarios": scenarios.sizes["scenario"]}
    numbers = start.start_numbers(scenarios, model) | extreme_numbers(scenarios)
    return {"summary": tree, "numbers": numbers}
