"""A table in which a row is a person. Each row is read or refused: none is merged or dropped."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

import numpy as np
import pandas as pd

from agecurve.data.schema import Key, Table, Value
from agecurve.data.user.cells.keys import read_key
from agecurve.data.user.cells.numbers import read_numbers
from agecurve.data.user.grids.grid import Grid
from agecurve.data.user.hints import Hints, state
from agecurve.data.user.layout.body import ignored_label, pick_rows, require_width
from agecurve.data.user.layout.columns import Layout
from agecurve.data.user.layout.headings import split_unit

_BLOCK = 20_000  # rows; as Python's strings, a million would take 400 MB
# Headings that may hold a count, or as well a member's number.
_LIKE_A_COUNT = ("n", "number", "members", "headcount", "lives", "people", "weight", "aantal")
# The year of 1970-03-01 or 1/3/1970, for which the order of day and month does not matter.
_DAY = r"^(?:(\d{4})[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.](?:\d\d?|[A-Za-z]{3})[-/.](\d{4}))([ T][\d:]+)?$"


def read_people(grid: Grid, layout: Layout, table: Table, hints: Hints) -> pd.DataFrame:
    """The table's columns, in the order of the file's rows."""
    origin, positions = grid.origin, {name: p for p, name in layout.values.items()} | layout.keys
    if layout.doubt:
        origin.refuse(layout.doubt, layout.row)
    if lacking := [v.name for v in table.values if not v.optional and v.name not in positions]:
        remedy = f"{state('columns', f'{{{lacking[0]}: YOURS}}')} if yours has another name"
        origin.refuse(f"no column holds {', '.join(lacking)}. {remedy}", layout.row)
    _check_members(grid, layout, hints)
    body = pick_rows(_body(grid, layout, hints), grid, layout, hints.where)
    frame = pd.DataFrame(np.nan, body.index, table.columns)
    columns: list[Key | Value] = [*table.keys, *table.values]
    for column in columns if len(body) else ():
        if column.name not in positions:
            continue
        cells = body[positions[column.name]]
        place = replace(grid, origin=origin.named(f"{origin.name}, column {column.name}"))
        if isinstance(column, Value):
            if unit := split_unit(layout.headings[positions[column.name]])[1]:
                place.origin.warn(f"its heading says {unit}, but it is read in {column.unit}")
            if column.name == "born":
                cells = cells.str.replace(_DAY, r"\1\2", regex=True)
            frame[column.name] = _numbers(cells, column, place, hints)
        else:
            sexes = read_key(column, cells, None, place, table, hints)[column.name]
            place.origin.refuse_any(cells, ~sexes.isin(["female", "male"]), "is neither F nor M")
            frame[column.name] = sexes
    return frame


def _check_members(grid: Grid, layout: Layout, hints: Hints) -> None:
    """Other columns are passed over in silence, which must not befall the ages or the counts."""
    found = set(layout.values.values())
    if not found & {"age", "born"}:
        remedy = f"{state('columns', '{age: YOURS}')} if yours has another name"
        grid.origin.refuse(f"no column holds age or born. {remedy}", layout.row)
    pension = next(layout.headings[p] for p, name in layout.values.items() if name == "pension")
    if re.search("month|maand|monat", pension.lower()):
        grid.origin.warn("the pensions' heading speaks of months, but they are read as yearly")
    for heading in () if "count" in found else layout.headings:
        if heading.lower() in _LIKE_A_COUNT and not hints.ignores(heading):
            grid.origin.warn(
                f"the column {heading} is not read, so each row is one member. "
                f"{state('columns', f'{{count: {heading}}}')} if it counts them"
            )


def _body(grid: Grid, layout: Layout, hints: Hints) -> pd.DataFrame:
    """Only the columns in use, so that names and numbers of identity go no further."""
    used, rows = {*layout.used, *layout.picks.values()}, _rows(grid, layout, hints)
    blocks: list[pd.DataFrame] = []
    while (block := dict(islice(rows, _BLOCK))) or not blocks:
        columns = {p: pd.array([cells[p] for cells in block.values()], dtype="str") for p in used}
        blocks.append(pd.DataFrame(columns, index=np.array(list(block), int)))
    return pd.concat(blocks)


def _rows(grid: Grid, layout: Layout, hints: Hints) -> Iterator[tuple[int, list[str]]]:
    headings, ignored = grid.rows[layout.row], []
    width = max(position for position, heading in enumerate(headings) if heading) + 1
    grid.origin.obeyed.update(f"ignore {heading.lower()}" for heading in headings)
    for row, cells in grid.each_row():
        if row <= layout.row:
            continue
        padded = cells if len(cells) >= width else cells + [""] * (width - len(cells))
        if hints.ignore and ignored_label(padded, layout, hints, grid):
            ignored.append(row)
            continue
        if grid.separator and len(cells) != width:
            require_width(cells, len(headings), width, grid, row)
        yield row, padded
    grid.origin.leave_out("above the headings", (row for row in grid.rows if row < layout.row))
    grid.origin.leave_out("as `ignore` asks", ignored)


def _numbers(cells: pd.Series, value: Value, grid: Grid, hints: Hints) -> pd.Series:
    found = read_numbers(cells, value.high, grid, hints)
    numbers = found["number"]
    wrong = found["percent"] | np.isinf(numbers) | (numbers < value.low) | (numbers > value.high)
    span = f"from {value.low:g} to {value.high:g}"
    if np.isinf(value.high):
        span = f"an amount of {value.low:g} or more"
    grid.origin.refuse_any(cells, wrong, f"is not {span}")
    if "whole" in value.unit:
        grid.origin.refuse_any(cells, numbers % 1 > 0, "is not a whole number")
    # A blank among counts is no count of one, but a column of blanks is an absent one.
    if not value.may_be_missing or (value.name == "count" and numbers.notna().any()):
        grid.origin.refuse_any(cells, numbers.isna(), "is blank")
    return numbers
