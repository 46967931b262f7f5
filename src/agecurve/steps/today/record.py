"""Hold the paper's scenario set against what has happened since."""

import xarray as xr

from agecurve.pensions.findings.today.bands import backtest, backtest_numbers, bands
from agecurve.pensions.scenarios.model import Model
from agecurve.steps import Outputs


def record(scenarios: xr.Dataset, model: Model, history: xr.Dataset) -> Outputs:
    past = bands(scenarios.sel(year=slice(int(history["year"][-1]))), model)
    tested = backtest(past, history)
    return {"tested": tested, "numbers": backtest_numbers(tested)}
