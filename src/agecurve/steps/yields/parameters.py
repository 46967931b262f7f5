"""The numbers of Tables 1 and 2, and the diagnostics of both samplers."""

import xarray as xr

from agecurve.steps import Numbers
from agecurve.yields.findings.parameters import estimate_numbers, sampler_numbers


def parameters(fafns: xr.DataTree, afns: xr.DataTree, gibbs: xr.DataTree) -> Numbers:
    return estimate_numbers(fafns, afns) | sampler_numbers(fafns, afns, gibbs)
