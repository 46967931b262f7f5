"""The rows of data under the headings. Every other row is reported."""

import re
from collections import defaultdict

import pandas as pd

from agecurve.data.user.cells import labels
from agecurve.data.user.cells.dates import is_date
from agecurve.data.user.cells.numbers import MISSING
from agecurve.data.user.grids.grid import Grid
from agecurve.data.user.hints import Hints
from agecurve.data.user.layout.columns import Layout
from agecurve.data.user.layout.headings import is_bare_number, months, split_unit
from agecurve.data.user.report import listed, shown

_SUMMARY = re.compile(r"((grand |sub)?totals?|sum|mean|average|all|all ages):?", re.I)
_COMMENT = re.compile(r"% |#(?!#+$|N/A$|[A-Z/0]+[!?]$)")  # but not Excel's errors
_NUMBER = re.compile(r"[+-]?[.,]?\d[\d.,' ]*(e[+-]?\d+)? ?%?", re.I)
# A number with a footnote, a flag or a slip of the pen.
_LIKE_A_NUMBER = re.compile(
    r"(\W{0,2}|[lo]\.?)\d[\d.,' ]*(e[+-]?\d+|.?[\d.,]+)?\D{0,4}|-?\d+[.,]\d+ *[(\[].*", re.I
)
_LEADS = ("date", "origin", "year", "age", "maturity")  # the keys by which a row of data is known
# Labels of rows that hold a number about the data. Asked only of a row without a date or other key.
_REMARK = re.compile(
    r"\D*:$|(source|note|unit|unit multiplier|multiplier|decimal|dezimalstellen)s?\b"
)


def read_body(grid: Grid, layout: Layout, hints: Hints) -> tuple[pd.DataFrame, dict[int, str]]:
    """The cells by row number and position, and the units that the headings give by position."""
    headings, origin = grid.rows[layout.row], grid.origin
    width = max(position for position, heading in enumerate(headings) if heading) + 1
    units = {p: unit for p in layout.used if (unit := split_unit(layout.headings[p])[1])}
    lead = next(name for name in (*_LEADS, *layout.keys) if name in layout.keys)
    keys = [position for name, position in layout.keys.items() if name in (*_LEADS, "country")]
    kept: dict[int, list[str]] = {}
    others: dict[str, list[int]] = defaultdict(list)
    summaries: dict[int, str] = {}
    remark = None
    for row, cells in grid.rows.items():
        padded = cells + [""] * (width - len(cells))
        has_key = _is_key(lead, padded[layout.keys[lead]])
        if (
            hints.ignore
            and row > layout.row
            and (ignored := ignored_label(padded, layout, hints, grid))
        ):
            others["as `ignore` asks"].append(row)
            summaries[row] = ignored
            continue
        if row < layout.row and has_key and _is_full(padded, layout):
            origin.refuse(f"it looks like data, but the headings follow in row {layout.row}", row)
        if row < layout.row or _COMMENT.match(cells[0]) or cells == headings:
            others["titles, comments or headings"] += [row] * (row != layout.row)
            continue
        # The total of all ages is read, so that the ages can be checked against it.
        of_age = layout.keys.get("age", -1)
        is_age = has_key and of_age >= 0 and _is_key("age", padded[of_age])
        key_cells = (
            padded[p] for p in (keys if has_key else [0, *keys]) if p != of_age or not is_age
        )
        if summary := next(filter(_SUMMARY.fullmatch, key_cells), None):
            others["totals or averages"].append(row)
            summaries[row] = summary
        elif has_key or _has_numbers(padded, layout, grid, bool(kept)):
            if remark:
                text = " ".join(grid.rows[remark]).strip()
                origin.refuse(f"{shown(text)} stands among the data. Remove that row", remark)
            if grid.separator:
                require_width(cells, len(headings), width, grid, row)
            kept[row] = padded
        else:
            others["remarks or units"].append(row)
            if not kept:
                units |= _units_row(padded, layout)
            elif lead != "country":  # a footer, unless more data follows; regions may be blank
                remark = remark or row
    if not kept:
        origin.refuse("there are no rows of data under these headings", layout.row)
    for why, rows in others.items():
        starts = (shown(summaries.get(r) or next(filter(None, grid.rows[r]))[:24]) for r in rows)
        origin.leave_out(f"{why} ({listed(starts, 4)})", rows)
    return pd.DataFrame(list(kept.values()), list(kept), dtype="str").fillna(""), units


def pick_rows(
    body: pd.DataFrame, grid: Grid, layout: Layout, where: dict[str, tuple[str, ...]]
) -> pd.DataFrame:
    """The rows that the key `where` asks for."""
    for column, position in layout.picks.items():
        cells, values = body[position], where[column]
        wanted = cells.str.lower().str.removesuffix(".0")
        wanted = wanted.isin([value.strip().lower().removesuffix(".0") for value in values])
        why = f"{column} is {listed(map(shown, cells[~wanted]))}, not {' or '.join(values)}"
        grid.origin.leave_out(why, body.index[~wanted])
        body = body[wanted]
        if body.empty:
            break
    return body


def ignored_label(cells: list[str], layout: Layout, hints: Hints, grid: Grid) -> str | None:
    """The label for which the key `ignore` leaves out this row, if it does."""
    label = next(filter(hints.ignores, (cells[p] for p in [0, *layout.keys.values()])), None)
    if label:
        grid.origin.obeyed.add(f"ignore {label.lower()}")
    return label


def _is_key(name: str, cell: str) -> bool:
    if name == "age":
        return labels.ages(cell.lower()) is not None
    if name == "maturity":
        return is_bare_number(cell) or months(cell.lower(), "yield") is not None
    if name == "country":
        return labels.is_country(labels.country(cell))
    return cell[:1].isalnum() and is_date(cell.rstrip("+-"))


def _is_full(cells: list[str], layout: Layout) -> bool:
    return all(_NUMBER.fullmatch(cells[p]) for p in layout.values)


def _has_numbers(cells: list[str], layout: Layout, grid: Grid, is_late: bool) -> bool:
    """Whether a row without a known key is data all the same, to be read or refused.

    Above the data, a row may give a number for each column. One that `is_late` follows data.
    """
    values = [cells[p] for p in layout.values if cells[p].lower() not in MISSING]
    numbers = sum(bool(_LIKE_A_NUMBER.fullmatch(cell)) for cell in values)
    if _REMARK.match(cells[0].lower()) and not (is_late and numbers == len(layout.values) > 1):
        return False
    return numbers > 0 and (grid.separator != " " or 2 * numbers > len(values))


def _units_row(cells: list[str], layout: Layout) -> dict[int, str]:
    return {p: unit for p in layout.used if (unit := split_unit(f"({cells[p].strip('()[]')})")[1])}


def require_width(cells: list[str], headings: int, width: int, grid: Grid, row: int) -> None:
    cause = f"it has {len(cells)} cells under {width} headings"
    if len(cells) < width:
        grid.origin.refuse(f"{cause}. A cell is lost, or the file is cut off", row)
    # A number past the last heading may be the far half of 2,5.
    if any(cells[headings:]) or any(map(_NUMBER.fullmatch, cells[width:])):
        remedy = ". A comma within a number needs quotation marks" * (grid.separator == ",")
        grid.origin.refuse(cause + remedy, row)
