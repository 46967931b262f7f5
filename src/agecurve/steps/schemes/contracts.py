"""One contract of each kind for all generations, and the change from one to another."""

import xarray as xr

from agecurve.common.seeds import derive_seed
from agecurve.config.schemes import Schemes
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.schemes.transition import compare_contracts
from agecurve.steps.schemes.chunk import design_of


def contracts(model: Model, schemes: Schemes, seed: int) -> xr.Dataset:
    design = design_of(schemes.of_contracts(model.first_year), model.first_year)
    return compare_contracts(model, design, schemes.side_count, derive_seed(seed, model.name))
