"""SDMX and Eurostat files, rewritten as plain tables with one code or number in each cell."""

import re
from dataclasses import replace

from agecurve.data.user.grids.grid import Grid

_FLAG = re.compile(r"(?:(?<=\d) +|(?<=^:) *)[a-z@|]+$", re.I)
_LABEL = re.compile(r"^([a-z_][\w-]*|[\dqm-]+): ?.+", re.I)
_TENOR = re.compile(r"^([YM])(\d+)$")


def plain(grid: Grid) -> Grid:
    """Any other grid comes back as it is."""
    headings = next(iter(grid.rows.values()), [""])
    if grid.separator == "\t" and re.fullmatch(r"[\w,]+\\\w+", headings[0]):
        rows = _eurostat(grid)
    elif any(heading.startswith("OBS_VALUE") for heading in headings):
        rows = _codes(grid)
    else:
        return grid
    _, *body = rows.values()
    names = [name.lower() for name in rows[min(rows)]]
    for position in (p for p, name in enumerate(names) if name == "maturity"):
        for cells in (cells for cells in body if position < len(cells)):
            cells[position] = _TENOR.sub(r"\2\1", cells[position])
    read_on = (lambda: plain(grid.whole())) if grid.read_on else None
    return replace(grid, rows=rows, read_on=read_on, stream=None)


def _eurostat(grid: Grid) -> dict[int, list[str]]:
    """The keys share the first cell, and a value may carry flags, such as `p` for provisional."""
    rows, flagged = {}, 0
    for row, (keys, *values) in grid.rows.items():
        bare = [_FLAG.sub("", value) for value in values]
        flagged += sum(map(str.__ne__, values, bare))
        rows[row] = [*keys.partition("\\")[0].split(","), *bare]
    if flagged and not grid.read_on:
        grid.origin.note(f"{flagged:,} values are read without their flags")
    return rows


def _codes(grid: Grid) -> dict[int, list[str]]:
    """A code may have its label after a colon, or in the next column: `age,Age class`."""
    rows = {row: [_LABEL.sub(r"\1", cell) for cell in cells] for row, cells in grid.rows.items()}
    headings = rows[min(rows)]
    for position in range(1, len(headings)):
        code, heading = headings[position - 1 : position + 1]
        is_paired = "STRUCTURE_NAME" in headings and re.fullmatch(r"[a-z0-9_]+|[A-Z0-9_]+", code)
        is_label = is_paired and heading not in (heading.lower(), heading.upper())
        if is_label or heading != code == heading.upper().replace(" ", "_"):
            headings[position] = f"label of {code}"
    return rows
