"""Bring a column to its table's unit, and refuse one whose unit is in doubt."""

import pandas as pd

from agecurve.data.checks import FRACTION_CEILING
from agecurve.data.schema import Value
from agecurve.data.user.grid import Origin
from agecurve.data.user.hints import Hints, state

_POWERS_OF_TEN = {
    "percent": {"percent": 0, "fraction": 2, "basis_points": -2},
    "people": {"ones": 0, "thousands": 3, "millions": 6},
    "person-years": {"ones": 0, "thousands": 3, "millions": 6},
    "constant": {"ones": 0, "thousands": 3, "millions": 6},
    "births": {"ones": 0, "per_thousand": -3},
}


def powers(value: Value) -> dict[str, int]:
    """The units in which a file may give this value, each as a power of ten of the table's."""
    return _POWERS_OF_TEN.get(value.unit.split()[0], {})


def in_unit(
    numbers: pd.DataFrame, cells: pd.Series, value: Value, unit: str | None, origin: Origin
) -> pd.Series:
    """`unit` is the column's, if known. A cell with a percent sign is in percent regardless."""
    number, signed, known = numbers["number"], numbers["percent"], powers(value)
    if "percent" not in known:
        origin.refuse_any(cells, signed, f"is a percentage, but {value.name} is in {value.unit}")
        if unit == "percent":
            origin.refuse(f"a heading says percent, but {value.name} is in {value.unit}")
    if not (power := known.get(unit or "", 0)):
        return number
    # Through text, so that 0.0525 gives the very number that 5.25 does.
    scaled = (number * 10.0**power).map("{:.15g}".format).astype(float)
    return scaled.where(~signed, number)


def refuse_fractions(
    numbers: pd.Series, cells: pd.Series, what: str, origin: Origin, hints: Hints
) -> None:
    """Refuse rates without a sign or stated unit that never reach the size of percentages."""
    largest = numbers.abs().max()
    if not hints.unit and 0 < largest < FRACTION_CEILING:
        cause = f"is the largest {what}, which looks like fractions where percent is expected. "
        cause += state("unit", "fraction", "percent")
        origin.refuse_any(cells, numbers.abs() == largest, cause)
