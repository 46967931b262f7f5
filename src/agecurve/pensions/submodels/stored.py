"""Estimates as JSON text that reads well under version control, and back."""

import json
from collections.abc import Mapping
from typing import Any

import numpy as np
import xarray as xr

DIGITS = 10


def to_text(fits: Mapping[str, xr.Dataset], header: Mapping[str, Any]) -> str:
    """`header`, then under "estimates" each dataset with one line for each variable."""
    datasets = ",\n".join(
        f"  {json.dumps(name)}: {{\n"
        + ",\n".join(f"   {json.dumps(key)}: {_line(fit[key])}" for key in map(str, fit.variables))
        + "\n  }"
        for name, fit in fits.items()
    )
    fields = "".join(f" {json.dumps(key)}: {json.dumps(value)},\n" for key, value in header.items())
    return f'{{\n{fields} "estimates": {{\n{datasets}\n }}\n}}\n'


def from_record(record: Mapping[str, Any]) -> dict[str, xr.Dataset]:
    """The datasets of a parsed `to_text`."""
    return {
        name: xr.Dataset({key: (part["dims"], part["data"]) for key, part in variables.items()})
        for name, variables in record["estimates"].items()
    }


def _line(variable: xr.DataArray) -> str:
    values = variable.to_numpy()
    if values.dtype.kind == "f":
        values = np.char.mod(f"%.{DIGITS}g", values).astype(float)
    record = {"dims": variable.dims, "data": values.tolist()}
    return json.dumps(record, allow_nan=False, separators=(",", ":"))
