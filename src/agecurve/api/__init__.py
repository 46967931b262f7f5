"""agecurve in a notebook: pandas and xarray in and out, in the units of the manual.

Keyword arguments are the settings of docs/reference/settings.md, checked in the same way. A bad one
raises `agecurve.errors.InputError`.
"""

from agecurve.api.results import load_result

__all__ = ["load_result"]
