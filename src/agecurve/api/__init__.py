"""agecurve in a notebook: pandas and xarray in and out, in the units of the manual.

Keyword arguments are the settings of docs/reference/settings.md, checked in the same way. A bad one
raises `agecurve.errors.InputError`.
"""

from agecurve.api.results import load_result
from agecurve.api.schemes import compare_schemes

__all__ = ["compare_schemes", "load_result"]
