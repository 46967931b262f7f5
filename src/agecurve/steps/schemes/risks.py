"""The standard deviation of each plan's outcomes under one risk at a time."""

import xarray as xr

from agecurve.common.seeds import derive_seed
from agecurve.config.schemes import Schemes
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.schemes.risks import single_risk_deviations
from agecurve.steps.schemes.chunk import design_of


def risks(model: Model, schemes: Schemes, seed: int) -> xr.Dataset:
    count, own_seed = schemes.side_count, derive_seed(seed, model.name)
    return single_risk_deviations(model, design_of(schemes, model.first_year), count, own_seed)
