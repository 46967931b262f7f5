"""The observed past of the variables that are simulated."""

import pandas as pd
import xarray as xr

from agecurve.pensions.findings.today.history import history
from agecurve.pensions.scenarios.model import Model


def observed(model: Model, **tables: pd.DataFrame) -> xr.Dataset:
    return history(model, tables)
