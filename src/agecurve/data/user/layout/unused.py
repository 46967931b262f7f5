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
from agecurve.data.user.report import listed, shown

# Words that say that a column holds something else than one more age, maturity, year or country.
_SOMETHING_ELSE = re.compile(
    r"(?<![a-z])(fwd|forwards?|spread|slope|inflation|totals?|sum|mean|average|median|code|id|"
    r"index|unnamed|notes?|flags?|decimals|unit|label|estimatesbase|census)(?![a-z])"
)
_SAME_SIZE = 5  # the factor within which numbers are like those of the table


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
    """Refuse numbers like the table's under a heading that is not understood; warn of others."""
    publishers = known.recognise(grid, layout.labels)
    doubted = {}
    for position, heading in unused.items():
        name = headings.split_unit(heading)[0]
        is_row_number = position < min(layout.used) and heading == f"number {position + 1}"
        is_our_value = headings.find(table, table.values[0].name, [name])
        is_understood = (
            position in layout.picks.values()
            or (headings.is_spoken_for(name) and not is_our_value)
            or labels.sex(name)
            or (key.name == "date" and headings.year(name))  # a year's mean beside its months
            or _SOMETHING_ELSE.search(name)
            or any(re.fullmatch(one.other_series, name) for one in publishers)
        )
        if not is_row_number and not is_understood and (size := _size(body[position])) > 0:
            doubted[heading] = size
    if not doubted:
        return
    sizes = pd.Series([_size(body[position]) for position in layout.values])
    has_ids = all(map(known.of_series, layout.labels))  # then a series of ours would be known
    for heading, size in () if has_ids or key.name == "sex" else doubted.items():
        if (
            re.search(r"\d", heading)
            or sizes.min() / _SAME_SIZE <= size <= sizes.max() * _SAME_SIZE
        ):
            grid.origin.refuse(
                f"the column {shown(heading)} holds numbers, and its heading is no {key.name} that "
                f"the reader knows. Rename it. If {table.name} does not need it: "
                + state("ignore", f"[{heading}]"),
                layout.row,
            )
    text = f"the numbers under {listed(map(shown, doubted))} are left out, as that is no {key.name}"
    grid.origin.warn(f"{text}. {state('ignore', '[HEADING]')}")


def _size(cells: pd.Series) -> float:
    """The mean size of a column's numbers, whatever their decimal mark; NaN if it has none."""
    text = cells.str.replace(r"[ '%*]|[.,](?=\d{3}[.,])", "", regex=True).str.replace(",", ".")
    return float(pd.to_numeric(text, errors="coerce").abs().mean())
