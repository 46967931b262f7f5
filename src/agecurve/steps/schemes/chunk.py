"""Measure every plan and cohort in one chunk of scenarios."""

import xarray as xr

from agecurve.common.seeds import derive_seed
from agecurve.config.own_contract import contract_in
from agecurve.config.schemes import Schemes
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.schemes.contracts import KINDS
from agecurve.pensions.schemes.design import Design
from agecurve.pensions.schemes.outcomes import outcomes


def design_of(schemes: Schemes, first_year: int) -> Design:
    kinds = KINDS | {file: contract_in(file) for file in schemes.contract_files}
    return Design.from_settings(schemes.model_dump(), schemes.cohorts_from(first_year), kinds)


def chunk(model: Model, schemes: Schemes, wanted: range, seed: int) -> xr.Dataset:
    own_seed = derive_seed(seed, model.name)  # that of the scenario set
    return outcomes(model, design_of(schemes, model.first_year), wanted, own_seed)
