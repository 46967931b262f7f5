"""The submodels that the joint model joins, and their shocks."""

from typing import NamedTuple

import xarray as xr

from agecurve.pensions.scenarios.correlations import TERM_SHOCKS


class Estimates(NamedTuple):
    """The fitted submodels, in the order of Table 3."""

    group_mortality: xr.Dataset
    country_mortality: xr.Dataset
    fertility: xr.Dataset
    migration: xr.Dataset
    productivity: xr.Dataset
    wages: xr.Dataset
    term_factors: xr.Dataset


SHOCKS = (*(name for name in Estimates._fields if name != "term_factors"), *TERM_SHOCKS)
