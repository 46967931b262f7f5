"""Read a user's files as a tidy table. What is ambiguous or wrong is refused, never guessed."""

import logging
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import pandas as pd

from agecurve.data.schema import Table
from agecurve.data.user import countries, publishers, units, workbook
from agecurve.data.user.cells import read_cells
from agecurve.data.user.combine import combine
from agecurve.data.user.files import require_readable
from agecurve.data.user.grid import Grid, Origin, shown
from agecurve.data.user.hints import Hints, state
from agecurve.data.user.hmd_titles import find_title
from agecurve.data.user.layout import SEARCHED_ROWS, Layout, expected, find_layout
from agecurve.data.user.text import Text

log = logging.getLogger(__name__)


def read_files(table: Table, paths: Sequence[Path], hints: Hints | None = None) -> pd.DataFrame:
    """One table from all the files. Among several, HMD files of another kind are passed over."""
    hints = hints or Hints()
    origin = Origin(str(paths[0]) + (f" and {len(paths) - 1} more" if paths[1:] else ""))
    allowed = dict.fromkeys(unit for value in table.values for unit in units.powers(value))
    if hints.unit and hints.unit not in allowed:
        choices = f"it is one of {', '.join(allowed)}" if allowed else "it takes none"
        origin.refuse(f"`unit: {hints.unit}` does not suit {table.name}; {choices}")
    parts = {str(path): _read(path, table, hints, alone=len(paths) == 1) for path in paths}
    found = {name: part for name, part in parts.items() if part is not None and len(part)}
    if not found:
        of_country = f" for {hints.country}" if hints.country else ""
        origin.refuse(f"nothing here holds {table.name}{of_country}")
    if unused := [name for name in parts if name not in found]:
        log.info("passed over %d file(s) of another kind or country, as %s", len(unused), unused[0])
    return combine(found, table, origin)


def _read(path: Path, table: Table, hints: Hints, alone: bool) -> pd.DataFrame | None:
    origin = Origin(str(path))
    require_readable(path)
    content = path.read_bytes()
    if workbook.is_workbook(content):
        text, heads = None, _sheets(workbook.sheets(content, origin), hints.sheet, origin)
    else:
        text = Text(content, origin, hints.encoding)
        heads = [text.grid(separator, 2 * SEARCHED_ROWS) for separator in text.separators]
    frame = publishers.derive(path, heads, table)
    if frame is None:
        title = next(filter(None, map(find_title, reversed(heads))), None)
        if title and not title.serves(table):
            if alone:
                origin.refuse(
                    f"its title says {shown(title.content)}, which is not {table.name}", 1
                )
            return None
        grid, layout = _locate(heads, table, hints, origin, alone)
        if text and grid.separator:
            grid = text.grid(grid.separator)
        frame = read_cells(grid, layout, table, hints)
        if title:
            _require_all_ages(frame, origin)
            if "1 July" in table.meaning:
                log.info("%s counts people on 1 January, and %s on 1 July", path, table.name)
        if title and title.country and "country" not in frame:
            is_known = countries.code(title.country) in countries.CODES.values()
            frame["country"] = title.country if is_known else hints.country or title.country
    return countries.select(frame, table, hints.country, origin, alone=alone)


def _sheets(sheets: dict[str, Grid], wanted: str | None, origin: Origin) -> list[Grid]:
    chosen = [grid for name, grid in sheets.items() if (wanted or name).lower() == name.lower()]
    if not chosen:
        origin.refuse(f"it has no sheet {wanted}, only {', '.join(sheets)}")
    return chosen


def _locate(
    grids: list[Grid], table: Table, hints: Hints, origin: Origin, alone: bool
) -> tuple[Grid, Layout]:
    """The one sheet that holds the table, or the separator under which a text best does."""
    found = [(grid, layout) for grid in grids if (layout := find_layout(grid, table, hints))]
    if not found and hints.columns and not alone:  # the names may be another file's
        return _locate(grids, table, replace(hints, columns={}), origin, alone)
    if not found:
        row, cells = next((item for grid in grids for item in grid.rows.items()), (1, []))
        origin.refuse(f"{expected(table)}. Row {row} reads {shown(', '.join(cells))}")
    found = [pair for pair in found if not pair[1].guessed] or found
    if found[0][0].separator:  # blanks also part the words of a heading, so they come last
        marked = [pair for pair in found if pair[0].separator != " "] or found
        return max(marked, key=lambda pair: pair[1].score)
    if len(found) > 1:
        names = [grid.origin.name.rpartition(", sheet ")[2] for grid, _ in found]
        origin.refuse(f"several sheets could hold {table.name}. {state('sheet', *names)}")
    return found[0]


def _require_all_ages(frame: pd.DataFrame, origin: Origin) -> None:
    """Every year of an HMD or HFD file ends in the same open age, unless the file is cut off."""
    if "age" in frame and frame["age"].iloc[-1] not in (frame["age"].min(), frame["age"].max()):
        origin.refuse(
            "the last year lacks its higher ages, so the file is cut off", frame.index[-1]
        )
