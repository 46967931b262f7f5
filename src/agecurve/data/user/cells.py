"""Turn the cells of a grid, long or wide, into rows of keys and values."""

import logging

import numpy as np
import pandas as pd

from agecurve.data.schema import Key, Table
from agecurve.data.user import units
from agecurve.data.user.body import read_body
from agecurve.data.user.grid import Grid, shown
from agecurve.data.user.headings import split_unit
from agecurve.data.user.hints import Hints
from agecurve.data.user.keys import read_key
from agecurve.data.user.layout import Layout
from agecurve.data.user.limits import MIN_YEARS
from agecurve.data.user.numbers import read_numbers

log = logging.getLogger(__name__)


def read_cells(grid: Grid, layout: Layout, table: Table, hints: Hints) -> pd.DataFrame:
    """The keys and values that the grid holds, indexed by the number of their row in it."""
    if layout.doubt:
        grid.origin.refuse(layout.doubt, layout.row)
    _tell_columns(grid, layout)
    body, column_units = read_body(grid, layout)
    if layout.periods:
        body[layout.keys["date"]] = _joined_dates(body, layout)
    declared = {"country": Key("country", "label")} | {key.name: key for key in table.keys}
    keys = pd.DataFrame(
        {
            name: read_key(declared[name], body[p], column_units.get(p), grid, table, hints)
            for name, p in layout.keys.items()
        }
    )
    columns = _numbers(body, column_units, _years_spanned(keys), grid, layout, table, hints)
    if layout.spread is None:
        frame = keys.assign(**{layout.values[p]: column for p, column in columns.items()})
        return frame.dropna(subset=list(keys))
    names = [split_unit(layout.headings[position])[0] for position in columns]
    headings = pd.Series(names, index=[layout.row] * len(names))
    spread = read_key(layout.spread, headings, None, grid, table, hints)
    frame = pd.concat([keys] * len(columns))
    frame[layout.spread.name] = np.repeat(spread.to_numpy(), len(keys))
    frame[table.values[0].name] = np.concatenate(list(columns.values()))
    return frame.dropna(subset=[*keys, layout.spread.name])


def _numbers(
    body: pd.DataFrame,
    column_units: dict[int, str],
    years: float,
    grid: Grid,
    layout: Layout,
    table: Table,
    hints: Hints,
) -> dict[int, pd.Series]:
    """Each column of values in the table's unit, by position."""
    values = {p: next(v for v in table.values if v.name == n) for p, n in layout.values.items()}
    cells = pd.concat([body[position] for position in values])
    highest = max(value.high for value in values.values())
    if hints.unit in ("basis_points", "per_thousand") or "basis_points" in column_units.values():
        highest = np.inf
    numbers = read_numbers(cells, highest, grid, hints)
    columns, unmarked = {}, {}
    for index, (position, value) in enumerate(values.items()):
        column = numbers.iloc[index * len(body) : (index + 1) * len(body)]
        unit = hints.unit or column_units.get(position)
        columns[position] = units.in_unit(column, body[position], value, unit, grid.origin)
        if "percent" in units.powers(value) and unit not in units.powers(value):
            unmarked[position] = column["number"].mask(column["percent"])
    # One maturity may stay near zero for years, so a short sample is judged as a whole.
    groups = [[p] for p in unmarked] if years >= MIN_YEARS else []
    for group in [list(unmarked), *groups] if unmarked else []:
        what = "value" if len(group) > 1 else f"value under {shown(layout.headings[group[0]])}"
        numbers, cells = (pd.concat([part[p] for p in group]) for part in (unmarked, body))
        units.refuse_fractions(numbers, cells, what, grid.origin, hints)
    return columns


def _years_spanned(keys: pd.DataFrame) -> float:
    years = keys["date"].dt.year if "date" in keys else keys.get("year", pd.Series([0]))
    return years.max() - years.min()


def _joined_dates(body: pd.DataFrame, layout: Layout) -> pd.Series:
    """Dates from separate columns for the year and the quarter, or the month and day."""
    year, *parts = (
        body[position].str.removesuffix(".0") for position in (layout.keys["date"], *layout.periods)
    )
    if split_unit(layout.headings[layout.periods[0]])[0] == "quarter":
        return year + "Q" + parts[0].str.lstrip("qQ")
    return year.str.cat(parts, sep="-")


def _tell_columns(grid: Grid, layout: Layout) -> None:
    name, used = grid.origin.name, set(layout.used)
    if layout.guessed:
        ((position, value),) = layout.values.items()
        log.info("%s: the column %s is read as %s", name, shown(layout.headings[position]), value)
    headings = grid.rows[layout.row]
    if unused := [shown(cell) for p, cell in enumerate(headings) if cell and p not in used]:
        more = f" and {len(unused) - 6} more" if len(unused) > 6 else ""
        log.info("%s: left out the columns %s%s", name, ", ".join(unused[:6]), more)
