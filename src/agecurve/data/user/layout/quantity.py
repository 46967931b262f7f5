"""Whether the words around the numbers name another quantity or unit than the table's.

Forward rates look just like yields, and thousands like ones. Only such words tell.
"""

import re

import pandas as pd

from agecurve.data.schema import Table
from agecurve.data.user.cells import units
from agecurve.data.user.grids.grid import Grid
from agecurve.data.user.hints import Hints, state
from agecurve.data.user.layout.columns import Layout
from agecurve.data.user.publishers import known
from agecurve.data.user.report import Origin, shown

_FORWARD = re.compile(r"\bfwds?\b|\bforwards\b|\bforward[ _](curve|rate)", re.I)
_SPOT = re.compile(r"spot|zero|yield", re.I)
_NOT_NOMINAL_SPOT = re.compile(
    r"(?<![a-z])(fwds?|forwards?|(real|inflation)[ _](spot|zero|yield|curve)s?)(?![a-z])", re.I
)
_SCALE = re.compile(r"\b(thousands|millions)\b|\bx ?1[ ,.]?000\b", re.I)
_FORWARD_CODE = r"(ins_|instantaneous )?(fwd|forward)s?( rates?| curve)?"
_PAR_CODE = r"par([ _]yields?)?([ _](curve|rate))?"
_CHANGE_CODE = r"(\w+_)?[pr]ch_\w+|.*\b(rate of|percentage) change.*"
_RATE_CODE = r"pc|pc_\w+|rt|percent(age)?|%|rate|per [\d ,]+\w*"


def is_forward(grid: Grid, layout: Layout) -> bool:
    """By the sheet's name or, failing that, by the title."""
    texts = (grid.sheet, f"{grid.sheet}\n{grid.text(layout.row)}")
    return any(_FORWARD.search(text) and not _SPOT.search(text) for text in texts)


def doubt_curve(grid: Grid, layout: Layout, stem: str) -> None:
    """A title or a file's name may mention other curves in passing, so this only warns."""
    if any(map(known.of_series, layout.labels)):
        return
    if found := _NOT_NOMINAL_SPOT.search(f"{stem}\n{grid.sheet}\n{grid.text(layout.row)}"):
        text = f"its name or title says {shown(found[0])}, but it is read as nominal spot yields"
        grid.origin.warn(text)


def doubt_scale(grid: Grid, layout: Layout, table: Table) -> None:
    """For a file whose unit neither a key, a heading nor a column gives."""
    if units.adds_up(table) and (found := _SCALE.search(grid.text(layout.row))):
        remedy = state("unit", (found[1] or "thousands").lower(), "ones")
        text = f"its title says {shown(found[0])}, but its numbers are read as ones. {remedy}"
        grid.origin.warn(text)


def refuse_other_rows(
    unused: dict[str, pd.Series], table: Table, hints: Hints, origin: Origin
) -> None:
    """Rows that one of the unused columns marks as no observation of the table's quantity."""
    for heading, cells in unused.items():
        if heading.lower() == "action":  # of SDMX
            codes, meaning = r"d|delete", "marks a deleted observation"
        elif units.adds_up(table) and heading.lower() in ("unit", "unit_measure", "uom"):
            codes, meaning = _RATE_CODE, "marks a rate or a share, where counts are needed"
        elif "index" in table.values[0].unit and heading.lower() == "unit":  # of Eurostat
            codes, meaning = _CHANGE_CODE, "marks a rate of change, where an index is needed"
        elif known.is_curve(table):
            if not hints.convention and cells.str.fullmatch(_PAR_CODE, case=False).any():
                remedy = state("convention", "par_yearly", "par_half_yearly", "continuous")
                origin.warn(f"its column {heading} says par, but it is read as zeros. {remedy}")
            codes, meaning = _FORWARD_CODE, "marks a forward rate, where yields are needed"
        else:
            continue
        wrong = cells.str.fullmatch(codes, case=False)
        remedy = state("where", f"{{{heading}: {next(iter(cells[~wrong]), 'VALUE')}}}")
        origin.refuse_any(cells, wrong, f"{meaning}. To pick other rows: {remedy}")
