"""Bring a column to its table's unit, and refuse one whose unit is in doubt."""

import pandas as pd

from agecurve.data.checks import FRACTION_CEILING
from agecurve.data.schema import Table, Value
from agecurve.data.user.grids.grid import Grid
from agecurve.data.user.hints import state
from agecurve.data.user.report import Origin

_POWERS_OF_TEN = {
    "percent": {"percent": 0, "fraction": 2, "basis_points": -2},
    "people": {"ones": 0, "thousands": 3, "millions": 6},
    "person-years": {"ones": 0, "thousands": 3, "millions": 6},
    "constant": {"ones": 0, "thousands": 3, "millions": 6},
    "births": {"ones": 0, "per_thousand": -3},
}
# The columns in which SDMX, Statistics Canada and Eurostat give the scale of a row.
_SCALES = {
    "unit_mult": {"3": "thousands", "6": "millions"},
    "scalar_factor": {"thousands": "thousands", "millions": "millions"},
    "unit": {"ths": "thousands", "ths_per": "thousands", "thousand": "thousands"}
    | {"thousands": "thousands", "thousand persons": "thousands", "mio_per": "millions"},
}


def is_count(value: Value) -> bool:
    return value.unit in ("people", "person-years")


def adds_up(table: Table) -> bool:
    return all(map(is_count, table.values))


def of_file(
    unused: dict[str, pd.Series], usual: str | None, table: Table, origin: Origin
) -> str | None:
    """The unit that a column of the file gives for all its rows, or else the publisher's."""
    for heading, cells in unused.items() if adds_up(table) else ():
        if scales := _SCALES.get(heading.lower()):
            codes = cells.str.lower().str.removesuffix(".0")
            odd = codes.str.fullmatch(r"-?[1-9]") & ~codes.isin(scales)
            origin.refuse_any(cells, odd, f"is an unknown {heading}. {state('unit', 'UNIT')}")
            found = codes.map(scales).fillna("")
            remedy = state("where", f"{{{heading}: {cells.iloc[0]}}}")
            origin.refuse_any(cells, found != found.iloc[0], f"is a second {heading}. {remedy}")
            usual = found.iloc[0] or usual
    if usual not in powers(table.values[0]):
        return None
    if powers(table.values[0])[usual]:
        origin.note(f"its numbers are read as {usual}")
    return usual


def powers(value: Value) -> dict[str, int]:
    """The units in which a file may give this value, each as a power of ten of the table's."""
    return _POWERS_OF_TEN.get(value.unit.split()[0], {"ones": 0} if "index" in value.unit else {})


def stated(unit: str, own: str | None, numbers: pd.DataFrame, grid: Grid) -> str:
    """The key `unit` prevails over the file's `own` word, but not over a cell's percent sign."""
    is_signed = numbers["percent"][numbers["number"].notna()].all()
    holds_fractions = unit == "fraction" and not grid.separator  # a workbook only shows the sign
    if not is_signed or unit == "percent" or holds_fractions:
        grid.origin.obeyed.add("unit")
    if own and own != unit and not is_signed:
        grid.origin.warn(f"by its headings it is in {own}, but it is read in {unit}, as stated")
    return unit


def in_unit(
    numbers: pd.DataFrame, cells: pd.Series, value: Value, unit: str | None, origin: Origin
) -> pd.Series:
    """`unit` is the column's, if known. A cell with a percent sign is in percent regardless."""
    number, signed, known = numbers["number"], numbers["percent"], powers(value)
    if "percent" not in known and value.unit != "any":
        origin.refuse_any(cells, signed, f"is a percentage, but {value.name} is in {value.unit}")
        if unit == "percent":
            origin.refuse(f"a heading says percent, but {value.name} is in {value.unit}")
    if not (power := known.get(unit or "", 0)):
        return number
    # Through text, so that 0.0525 gives the very number that 5.25 does.
    scaled = (number * 10.0**power).map("{:.15g}".format).astype(float)
    return scaled.where(~signed, number)


def refuse_fractions(numbers: pd.Series, cells: pd.Series, what: str, origin: Origin) -> None:
    """Refuse rates without a sign or stated unit that never reach the size of percentages."""
    largest = numbers.abs().max()
    if 0 < largest < FRACTION_CEILING:
        cause = f"is the largest {what}, which looks like fractions where percent is expected. "
        cause += state("unit", "fraction", "percent")
        origin.refuse_any(cells, numbers.abs() == largest, cause)
