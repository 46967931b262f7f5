"""Turn the cells of a grid, long or wide, into records of keys and values."""

import numpy as np
import pandas as pd

from agecurve.data.schema import Key, Table
from agecurve.data.user.cells import units
from agecurve.data.user.cells.keys import NO_PLACE, read_key
from agecurve.data.user.cells.numbers import read_numbers
from agecurve.data.user.grids.grid import Grid
from agecurve.data.user.hints import Hints, state
from agecurve.data.user.layout import quantity
from agecurve.data.user.layout.body import pick_rows, read_body
from agecurve.data.user.layout.columns import OPTIONAL_KEYS, Layout
from agecurve.data.user.layout.headings import split_unit
from agecurve.data.user.layout.unused import unused_columns
from agecurve.data.user.limits import MIN_YEARS
from agecurve.data.user.report import listed, shown

ASIDE = "aside: "  # before the heading of an unused column that may tell two records apart


def read_records(
    grid: Grid, layout: Layout, table: Table, hints: Hints, usual_unit: str | None
) -> pd.DataFrame:
    """Keys, values and their `SOURCE`, indexed by row number. `usual_unit` is the publisher's."""
    origin = grid.origin
    if layout.doubt:
        origin.refuse(layout.doubt, layout.row)
    body, column_units = read_body(grid, layout, hints)
    if (body := pick_rows(body, grid, layout, hints.where)).empty:
        return pd.DataFrame()
    unused = unused_columns(body, grid, layout, table, hints)
    if layout.periods:
        body[layout.keys["date"]] = _joined_dates(body, layout)
    declared = OPTIONAL_KEYS | {key.name: key for key in table.keys}
    keys = pd.DataFrame(index=body.index)
    for name, position in layout.keys.items():
        if name not in declared:  # the date of a table that holds one curve
            cause = f"is a second date, and {table.name} takes one. "
            cause += state("where", f"{{date: {body[position].iloc[-1]}}}")
            origin.refuse_any(body[position], body[position] != body[position].iloc[0], cause)
            continue
        key = read_key(
            declared[name], body[position], column_units.get(position), grid, table, hints
        )
        _tell_no_place(name, body[position], key, grid)
        keys = keys.join(key)
    keys = keys.dropna()
    if (body := body.loc[keys.index]).empty:
        return pd.DataFrame()
    aside = {heading: body[position] for position, heading in unused.items()}
    quantity.refuse_other_rows(aside, table, hints, origin)
    unit = usual_unit if hints.unit else units.of_file(aside, usual_unit, table, origin)
    column_units = (dict.fromkeys(layout.values, unit) if unit else {}) | column_units
    if not hints.unit and column_units.keys().isdisjoint(layout.values):
        quantity.doubt_scale(grid, layout, table)
    columns = _numbers(body, column_units, _years_spanned(keys), grid, layout, table, hints)
    if keys.duplicated().any():
        keys = keys.assign(**{ASIDE + heading: body[p] for p, heading in unused.items()})
    keys = keys.assign(_file=origin.name, _row=keys.index)
    if layout.spread is None:
        return keys.assign(_column="", **{layout.values[p]: cells for p, cells in columns.items()})
    return _stacked(keys, columns, layout.spread, grid, layout, table, hints)


def _stacked(
    keys: pd.DataFrame,
    columns: dict[int, pd.Series],
    key: Key,
    grid: Grid,
    layout: Layout,
    table: Table,
    hints: Hints,
) -> pd.DataFrame:
    """One record for each cell of a wide file."""
    cells = pd.Series(layout.labels, index=[layout.row] * len(columns))
    spread = read_key(key, cells, layout.spread_unit, grid, table, hints)
    spread = spread.assign(_column=[grid.rows[layout.row][position] for position in columns])
    unplaced = spread.loc[spread[key.name].isna(), "_column"]
    grid.origin.leave_out(NO_PLACE.get(key.name, ""), columns=unplaced)
    if key.name == "maturity":  # the other keys' blanks are judged as gaps
        is_blank = [column.isna().all() for column in columns.values()]
        grid.origin.leave_out("no value", columns=spread.loc[is_blank, "_column"])
        if not table.values[0].may_be_missing and len(keys) == 1:  # not quoted on that day
            spread[key.name] = spread[key.name].mask(np.array(is_blank))
    records = pd.concat([keys] * len(columns))
    for name in spread:
        records[name] = spread[name].array.repeat(len(keys))
    records[table.values[0].name] = np.concatenate(list(columns.values()))
    return records.dropna(subset=key.name)


def _tell_no_place(name: str, cells: pd.Series, key: pd.DataFrame, grid: Grid) -> None:
    if len(cells := cells[key[name].isna()]):
        grid.origin.leave_out(f"{NO_PLACE[name]} ({listed(map(shown, cells))})", cells.index)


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
        unit = column_units.get(position)
        if hints.unit in units.powers(value):
            unit = units.stated(hints.unit, unit, column, grid)
        columns[position] = units.in_unit(column, body[position], value, unit, grid.origin)
        if "percent" in units.powers(value) and unit not in units.powers(value):
            unmarked[position] = column["number"].mask(column["percent"])
    # One maturity may stay near zero for years, so a short sample is judged as a whole.
    groups = [[p] for p in unmarked] if years >= MIN_YEARS else []
    for group in [list(unmarked), *groups] if unmarked else []:
        what = "value" if len(group) > 1 else f"value under {shown(layout.headings[group[0]])}"
        numbers, cells = (pd.concat([part[p] for p in group]) for part in (unmarked, body))
        units.refuse_fractions(numbers, cells, what, grid.origin)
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
