"""The numbers that the report and the manual quote."""

import xarray as xr

from agecurve.config.schemes import Schemes
from agecurve.pensions.findings.schemes import contract_numbers, scheme_numbers
from agecurve.pensions.scenarios.model import Model
from agecurve.steps import Numbers


def findings(
    summary: xr.Dataset, risks: xr.Dataset, contracts: xr.Dataset, model: Model, schemes: Schemes
) -> Numbers:
    first = max(summary.attrs["cohort"] + schemes.entry_age - model.first_year, 0)
    shift = model.shift.mean([first], [schemes.pension_age - schemes.entry_age])
    return (
        scheme_numbers(summary, risks)
        | contract_numbers(contracts)
        | {"curve_shift": 100 * shift.item()}
    )
