"""The numbers that the report and the manual quote."""

import xarray as xr

from agecurve.config.schemes import Schemes
from agecurve.pensions.findings.schemes import scheme_numbers
from agecurve.pensions.scenarios.model import Model
from agecurve.steps import Numbers


def findings(summary: xr.Dataset, risks: xr.Dataset, model: Model, schemes: Schemes) -> Numbers:
    first = int(summary["cohort"][0]) + schemes.entry_age - model.first_year
    shift = model.shift.mean([first], [schemes.pension_age - schemes.entry_age])
    return scheme_numbers(summary, risks) | {"curve_shift": 100 * shift.item()}
