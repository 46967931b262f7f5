"""The rows of data under the headings, without notes, totals and footers."""

import logging
import re

import pandas as pd

from agecurve.data.user.dates import is_date
from agecurve.data.user.grid import Grid, shown
from agecurve.data.user.headings import ages, split_unit
from agecurve.data.user.layout import Layout
from agecurve.data.user.numbers import MISSING

log = logging.getLogger(__name__)

_SUMMARY = re.compile(r"((grand |sub)?totals?|sum|mean|average|all|all ages):?", re.I)
_COMMENT = re.compile(r"% |#(?!#+$|N/A$|[A-Z/0]+[!?]$)")  # but not Excel's errors
_NUMBER = re.compile(r"[+-]?[.,]?\d[\d.,' ]*(e[+-]?\d+)? ?%?", re.I)


def read_body(grid: Grid, layout: Layout) -> tuple[pd.DataFrame, dict[int, str]]:
    """The cells by row number and position, and the units that the headings give by position."""
    headings, refuse = grid.rows[layout.row], grid.origin.refuse
    width = max(position for position, heading in enumerate(headings) if heading) + 1
    units = {p: unit for p in layout.used if (unit := split_unit(layout.headings[p])[1])}
    lead = next(name for name in ("date", "year", "age", *layout.keys) if name in layout.keys)
    is_key = (lambda cell: ages(cell.lower()) is not None) if lead == "age" else _is_time
    used, kept, totals, note = layout.used, {}, [], None
    for row, cells in grid.rows.items():
        if row <= layout.row or cells == headings or _COMMENT.match(cells[0]):
            continue
        padded = cells + [""] * (width - len(cells))
        is_data = is_key(padded[layout.keys[lead]])
        labels = [padded[p] for p in layout.keys.values()] + ([] if is_data else padded[:1])
        if any(map(_SUMMARY.fullmatch, labels)):
            totals.append(row)
        elif is_data or _has_numbers(padded, layout, grid):
            if note:
                refuse(f"{shown(' '.join(grid.rows[note]).strip())} stands among the data", note)
            # In text, a number past the last heading may be the far half of 2,5.
            spills = any(cells[len(headings) :]) or any(map(_NUMBER.fullmatch, cells[width:]))
            if grid.separator and (spills or len(cells) < width):
                refuse(_ragged(len(cells), width, grid.separator), row)
            kept[row] = [padded[position] for position in used]
        elif kept:
            note = note or row  # a footer, unless more data follows
        else:
            units |= _units_row(padded, layout)
    if not kept:
        refuse("there are no rows of data under these headings", layout.row)
    if totals:
        log.info("%s: left out %d total(s), first row %d", grid.origin.name, len(totals), totals[0])
    return pd.DataFrame(list(kept.values()), list(kept), used, dtype="str"), units


def _is_time(cell: str) -> bool:
    return cell[:1].isalnum() and is_date(cell.rstrip("+-"))


def _has_numbers(cells: list[str], layout: Layout, grid: Grid) -> bool:
    """Whether a row without a proper key is data all the same, and so must be refused."""
    values = [cells[p] for p in layout.values if cells[p].lower() not in MISSING]
    numbers = sum(bool(_NUMBER.fullmatch(cell)) for cell in values)
    first = cells[0].lower()
    if first.endswith(":") or first.startswith(("source", "note", "unit", "multiplier")):
        return False
    return numbers > 0 and (grid.separator != " " or 2 * numbers > len(values))


def _units_row(cells: list[str], layout: Layout) -> dict[int, str]:
    return {p: unit for p in layout.used if (unit := split_unit(f"({cells[p].strip('()[]')})")[1])}


def _ragged(count: int, width: int, separator: str | None) -> str:
    cause = f"it has {count} cells under {width} headings"
    if count < width:
        return f"{cause}. A cell is lost, or the file is cut off"
    return cause + (". A comma within a number needs quotation marks" if separator == "," else "")
