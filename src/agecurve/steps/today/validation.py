"""Validate today's scenario set, and set its market beside the paper's."""

import logging
from collections.abc import Iterable

import xarray as xr

from agecurve.common.seeds import derive_seed
from agecurve.config import pensions_market
from agecurve.pensions.findings.today import market
from agecurve.pensions.market.estimation.targets import Targets
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.validation.demography import demographic_checks
from agecurve.pensions.validation.validate import validate
from agecurve.steps import Outputs
from agecurve.steps.pensions.estimate import fits_in

log = logging.getLogger("agecurve")


def validation(
    scenarios: xr.Dataset,
    model: Model,
    references: Iterable[xr.DataTree],
    targets: pensions_market.Targets | None,
    seed: int,
) -> Outputs:
    fits = fits_in(references)
    people = demographic_checks(scenarios, model)
    held = Targets(**targets.model_dump()) if targets else None
    validated = validate(scenarios, model, derive_seed(seed, model.name), fits, people, held)
    for failure in validated.attrs["warnings"].splitlines():
        log.warning("%s", failure)
    estimates = market.market_estimates(fits["market"], model.market, held)
    numbers = market.estimate_numbers(estimates) | market.validation_numbers(validated)
    return {"validation": validated, "market": estimates, "numbers": numbers}
