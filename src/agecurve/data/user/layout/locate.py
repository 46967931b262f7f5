"""Choose the sheet of a workbook, or the separator of a text, under which it holds the table."""

import re
from dataclasses import replace
from typing import NoReturn

from agecurve.data.schema import Key, Table
from agecurve.data.user.cells.dates import is_date
from agecurve.data.user.grids.grid import Grid
from agecurve.data.user.grids.packed import Member
from agecurve.data.user.hints import Hints, state
from agecurve.data.user.layout import headings, quantity
from agecurve.data.user.layout.columns import Layout, find_layout
from agecurve.data.user.publishers import known
from agecurve.data.user.report import Origin, listed, shown

_Found = list[tuple[Grid, Layout]]
_MATURITY = re.compile(r"(?<![\d.,])\d{1,3}(?:\.\d+)?[ _-]?(?:m|mo|months?|y|yrs?|years?)(?![a-z])")


def locate(grids: list[Grid], member: Member, table: Table, hints: Hints, alone: bool) -> _Found:
    """One grid with its layout, or one sheet for each maturity; none if the headings are absent."""
    origin, sheets = member.origin, [grid.sheet for grid in grids if grid.sheet]
    if sheets and hints.sheet:
        grids = [grid for grid in grids if grid.sheet.lower() == hints.sheet.lower()]
        if not grids:
            origin.refuse(f"it has no sheet {hints.sheet}, only {', '.join(sheets)}")
        origin.obeyed.add("sheet")
    found = _candidates(grids, member.stem, table, hints)
    if not found and hints.columns and not alone:  # the names may be another file's
        found = _candidates(grids, member.stem, table, hints.model_copy(update={"columns": {}}))
    if not found:
        return []
    found = _best(_without_forwards(found) if known.is_curve(table) else found, table, origin)
    for grid, layout in found if known.is_curve(table) else ():
        quantity.doubt_curve(grid, layout, member.stem)
    if others := [sheet for sheet in sheets if sheet not in [grid.sheet for grid, _ in found]]:
        origin.note(f"passed over the sheets {listed(map(shown, others), None)}")
    if not hints.sheet and not known.recognise(found[0][0]):
        dated = [grid.sheet for grid in grids if grid.sheet in others and _is_dated(grid)]
        if dated := [sheet for sheet in dated if not re.search("fwd|forward", sheet, re.I)]:
            names, remedy = listed(map(shown, dated)), state("sheet", found[0][0].sheet)
            origin.warn(f"the sheets {names} hold dated rows too, and are passed over. {remedy}")
    return found


def _is_dated(grid: Grid) -> bool:
    return sum(is_date(cells[0]) and any(cells[1:]) for cells in grid.rows.values()) > 2


def refuse_headings(grids: list[Grid], table: Table, origin: Origin) -> NoReturn:
    row, cells = next((item for grid in grids for item in grid.rows.items()), (1, []))
    wide = f", or one column for each {table.wide}" if table.wide else ""
    if table.wide == "maturity":
        wide += ", such as 3m or 10y"
    optional = [value.name for value in table.values if value.optional]
    needed = [name for name in table.columns if name not in optional]
    absent = [name for name in needed if not headings.find(table, name, cells)]
    first = "" if table.private else f". Row {row} reads {shown(', '.join(cells))}"
    if first and len(absent) == 1 and len(needed) > 2:
        first += f", and lacks {absent[0]}"
    origin.refuse(
        f"no row holds the headings of {table.name}: {', '.join(needed)}{wide}. "
        f"{state('columns', '{OURS: YOURS}')} if yours have other names{first}"
    )


def _candidates(grids: list[Grid], stem: str, table: Table, hints: Hints) -> _Found:
    found = [(grid, layout) for grid in grids if (layout := find_layout(grid, table, hints))]
    if not found and table.key_names == ["maturity"]:  # one curve may stand in a dated row
        dated = replace(table, keys=(Key("date", "date"), *table.keys))
        return [(grid, layout) for grid in grids if (layout := find_layout(grid, dated, hints))]
    if found or table.wide != "maturity":
        return found
    return [(grid, layout) for grid in grids if (layout := _by_name(grid, stem, table, hints))]


def _by_name(grid: Grid, stem: str, table: Table, hints: Hints) -> Layout | None:
    """A single series, whose maturity stands in the name of its sheet or file: `bund_10y.csv`."""
    label = _maturity_in(grid.sheet, table) or _maturity_in(stem, table)
    (maturity,) = (key for key in table.keys if key.name == "maturity")
    series = replace(table, keys=tuple(key for key in table.keys if key != maturity))
    layout = find_layout(grid, series, hints) if label else None
    if not layout or layout.spread:
        return None
    (position,) = layout.values
    unit = headings.split_unit(layout.headings[position])[1]
    layout.headings[position] = f"{label} ({unit})" if unit else str(label)
    return replace(layout, spread=maturity, guessed=False, named=label)


def _maturity_in(name: str, table: Table) -> str | None:
    labels = [name.lower()] if known.of_series(name.lower()) else _MATURITY.findall(name.lower())
    if len(labels) != 1 or re.search("fwd|forward", name.lower()):
        return None
    return labels[0] if headings.months(labels[0], table.values[0].name) else None


def _without_forwards(found: _Found) -> _Found:
    spot = [pair for pair in found if not quantity.is_forward(*pair)]
    if not spot:
        found[0][0].origin.refuse("it holds forward rates, not yields. Take the spot curve")
    return spot


def _best(found: _Found, table: Table, origin: Origin) -> _Found:
    found = [pair for pair in found if not pair[1].guessed] or found
    if found[0][0].separator:  # blanks also part the words of a heading, so they come last
        marked = [pair for pair in found if pair[0].separator != " "] or found
        return [max(marked, key=lambda pair: pair[1].score)]
    for grid, layout in found:
        if grid.sheet and grid.sheet in [publisher.sheet for publisher in known.recognise(grid)]:
            return [(grid, layout)]
    if len({layout.named for _, layout in found}) < len(found):
        names = [grid.sheet for grid, _ in found]
        origin.refuse(f"several sheets could hold {table.name}. {state('sheet', *names)}")
    return found
