"""Send a fitted submodel, the paper's or a calibrated one, to a long-run level that is given."""

import numpy as np
import xarray as xr

from agecurve.pensions.submodels import migration
from agecurve.pensions.submodels.calibrated import migration as calibrated
from agecurve.pensions.submodels.calibrated.process import with_mean
from agecurve.pensions.submodels.dynamics import is_calibrated


def fertility_towards(fit: xr.Dataset, rate: float | None) -> xr.Dataset:
    """`rate` is in births per woman. The paper's fit has it already, from its estimation."""
    return with_mean(fit, np.log(rate)) if rate and is_calibrated(fit) else fit


def migration_towards(fit: xr.Dataset, persons: float | None, population: float) -> xr.Dataset:
    """`persons` is net migration a year, and `population` that of the first year."""
    if persons is None:
        return fit
    if is_calibrated(fit):
        return calibrated.with_long_run(fit, 1000 * persons / population)
    return migration.with_long_run(fit, persons)
