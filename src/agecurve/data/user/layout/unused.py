"""The columns that are not read. In a wide file, one of numbers may be a part of the table."""

import re

import pandas as pd

from agecurve.data.schema import Key, Table
from agecurve.data.user.cells import labels
from agecurve.data.user.grids.grid import Grid
from agecurve.data.user.hints import Hints, state
from agecurve.data.user.layout import headings
from agecurve.data.user.layout.columns import Layout
from agecurve.data.user.publishers import known
from agecurve.data.user.report import shown

# Headings that say that a column holds something else than one more age, maturity, year or country.
_OTHER_QUANTITY = re.compile(
    r"(?<![a-z])(fwd|forwards?|spread|slope|inflation|estimatesbase|census)(?![a-z])|^unnamed: 0$"
)
_ABOUT_THE_ROW = re.compile(  # `10y average` and `90+ total` are not
    r"(\D*[^a-z\d])?(totals?|sum|mean|average|median|code|id|index|notes?|flags?|decimals|unit|label)"
    r"([^a-z\d]\D*)?"
)
_NUMBER = r"[+-]?[.,]?\d[\d.,' ]*(e[+-]?\d+)?[ %*]*"


def unused_columns(
    body: pd.DataFrame, grid: Grid, layout: Layout, table: Table, hints: Hints
) -> dict[int, str]:
    """Tell how the columns are read, and give the headings of those that are not."""
    origin, written = grid.origin, dict(enumerate(grid.rows[layout.row]))
    if layout.guessed or layout.named:
        ((position, value),) = layout.values.items()
        text = f"the column {shown(written[position])} is read as "
        if layout.named:
            origin.note(f"{text}{layout.named}, by the name of its file or sheet")
        else:
            origin.warn(f"{text}{value}. {state('columns', f'{{{value}: {written[position]}}}')}")
    unused = {
        position: written.get(position) or f"number {position + 1}"
        for position in body.columns.difference(layout.used)
        if written.get(position) or (body[position] != "").any()
    }
    origin.obeyed.update(f"ignore {heading.lower()}" for heading in unused.values())
    if layout.spread and not layout.named:
        others = {p: h for p, h in unused.items() if not hints.ignores(h)}
        _doubt(layout.spread, others, body, grid, layout, table)
    origin.leave_out("the table does not use them", columns=unused.values())
    return unused


def _doubt(
    key: Key, unused: dict[int, str], body: pd.DataFrame, grid: Grid, layout: Layout, table: Table
) -> None:
    """Refuse numbers under a heading that is not understood."""
    publishers = known.recognise(grid, layout.labels)
    has_ids = all(map(known.of_series, layout.labels))
    for position, heading in unused.items():
        name = headings.split_unit(heading)[0]
        is_row_number = position < min(layout.used) and heading == f"number {position + 1}"
        is_our_value = headings.find(table, table.values[0].name, [name])
        is_understood = (
            position in layout.picks.values()
            or (headings.is_spoken_for(name) and not is_our_value)
            or labels.sex(name)
            or (key.name == "date" and headings.year(name))  # a year's mean beside its months
            or _OTHER_QUANTITY.search(name)
            or _ABOUT_THE_ROW.fullmatch(name)
            or any(re.fullmatch(one.other_series, name) for one in publishers)
        )
        if is_row_number or is_understood:
            continue
        if not body[position].str.fullmatch(_NUMBER, case=False).any():
            continue
        cause = f"the column {shown(heading)} holds numbers, and its heading is no {key.name} that "
        cause += "the reader knows"
        remedy = f"If {table.name} does not need it: {state('ignore', f'[{heading}]')}"
        # Beside both sexes it is no further sex, and among a publisher's ids it is another series.
        if key.name != "sex" and not (has_ids and re.fullmatch(r"[A-Z][A-Z\d_.]+", heading)):
            grid.origin.refuse(f"{cause}. Rename it. {remedy}", layout.row)
        grid.origin.warn(f"{cause}, so it is left out. {remedy}")
