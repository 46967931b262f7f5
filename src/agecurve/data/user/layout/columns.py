"""Find the row of headings in a grid, and the columns that hold the table's keys and values."""

import re
from dataclasses import dataclass, field
from itertools import islice

from agecurve.data.schema import Key, Table
from agecurve.data.user.cells import labels
from agecurve.data.user.cells.dates import is_date
from agecurve.data.user.grids.grid import Grid
from agecurve.data.user.hints import Hints, state
from agecurve.data.user.layout import headings
from agecurve.data.user.publishers.known import of_series
from agecurve.data.user.report import shown

_SEARCHED_ROWS = 100
# Keys that a file may have though its table has not.
OPTIONAL_KEYS = {name: Key(name, "label") for name in ("country", "sex")}
_ROW_OF_MATURITIES = re.compile(
    r"(maturit(y|ies)|tenor|term)?[ ,(\[]*(in )?(?P<unit>years|months)?[)\]]?:?"
)


@dataclass
class Layout:
    """Columns are given by position. In a wide file, `spread` is the key that headings hold."""

    row: int
    headings: list[str]
    keys: dict[str, int] = field(default_factory=dict)
    periods: list[int] = field(default_factory=list)  # month or quarter, and day, beside a year
    values: dict[int, str] = field(default_factory=dict)
    spread: Key | None = None
    spread_unit: str | None = None
    picks: dict[str, int] = field(default_factory=dict)  # the columns that `where` names
    named: str | None = None  # the maturity, where only the name of the file or sheet gives it
    doubt: str = ""  # why these headings cannot be used, although they are the table's
    guessed: bool = False  # the only column beside the keys, under a name unknown to us

    @property
    def used(self) -> list[int]:
        return [*self.keys.values(), *self.periods, *self.values]

    @property
    def labels(self) -> list[str]:
        """The headings of the values, without their units."""
        return [headings.split_unit(self.headings[position])[0] for position in self.values]

    @property
    def score(self) -> int:
        return sum(bool(self.headings[position]) for position in self.used) - self.guessed


def time_key(table: Table) -> Key:
    return next((key for key in table.keys if key.name in ("date", "year")), table.keys[0])


def find_layout(grid: Grid, table: Table, hints: Hints) -> Layout | None:
    """The row above the data that names most of the table's columns."""
    best = None
    for row, cells in islice(grid.rows.items(), _SEARCHED_ROWS):
        if best and _is_data(cells, best):
            break
        if not best and len(cells) > 1 and is_date(cells[0]):  # data, under no headings of ours
            continue
        found = _match(row, cells, table, hints)
        if found and (best is None or found.score > best.score):
            best = found
    return best


def _is_data(cells: list[str], layout: Layout) -> bool:
    return any(is_date(cells[p]) for p in layout.keys.values() if p < len(cells))


def _match(row: int, written: list[str], table: Table, hints: Hints) -> Layout | None:
    cells = _renamed(written, hints)
    if cells is None:
        return None
    layout = Layout(row, cells)
    names = [headings.split_unit(cell)[0] for cell in cells]
    names = ["" if hints.ignores(cell) else name for cell, name in zip(written, names, strict=True)]

    def take(column: str) -> int | None:
        used = set(layout.used)
        free = ["" if position in used else name for position, name in enumerate(names)]
        stated = [p for p, name in enumerate(free) if name == column and column in hints.columns]
        found = stated or headings.find(table, column, free)
        if len(found) > 1:
            both = " and ".join(shown(cells[position]) for position in found[:2])
            layout.doubt = f"{both} could both be {column}. {state('columns', '{OURS: YOURS}')}"
        return found[0] if found else None

    time = time_key(table)
    if corner := _corner(cells, table):
        layout.keys[time.name], layout.spread_unit = corner
    if time.name == "date" and "date" not in names and "year" in names:
        parts: list[str] = [name for name in ("month", "day") if name in names] or ["quarter"]
        if parts[0] in names and parts[0] != "day":
            layout.keys["date"], layout.periods = names.index("year"), list(map(names.index, parts))
        elif time.takes_years:
            layout.keys["date"] = names.index("year")
    for column in dict.fromkeys([*table.key_names, *OPTIONAL_KEYS]):
        if column not in layout.keys and (position := take(column)) is not None:
            layout.keys[column] = position
    for value in table.values:
        if (position := take(value.name)) is not None:
            layout.values[position] = value.name

    for column in hints.where:
        spellings = (written, cells, names)
        found = [
            p for row in spellings for p, cell in enumerate(row) if cell.lower() == column.lower()
        ]
        if found or column in layout.keys:
            layout.picks[column] = found[0] if found else layout.keys[column]

    free = sorted(
        {p for p, name in enumerate(names) if name} - {*layout.used, *layout.picks.values()}
    )
    if len(table.values) == 1:
        _find_spread(layout, free, table)
    absent = [key for key in table.keys if key.name not in layout.keys and key != layout.spread]
    absent = [key for key in absent if key.name != "country"]  # a key or the title may give it
    blank = min(layout.used + free, default=0) - 1
    is_index = len(absent) == 1 and (absent[0] == time or layout.spread == time)
    if (
        is_index and layout.values and blank >= 0 and not hints.ignores(written[blank])
    ):  # a blank heading over the first column
        layout.keys[absent.pop().name] = blank
    if not layout.values and len(free) == 1 == len(table.values):
        name = names[free[0]]
        is_a_name = time.name == "maturity" if is_date(name) else name[0].isalpha()
        if is_a_name and not headings.is_spoken_for(name):
            layout.values, layout.guessed = {free[0]: table.values[0].name}, True
    return layout if layout.keys and layout.values and not absent else None


def _corner(cells: list[str], table: Table) -> tuple[int, str | None] | None:
    """A label such as `years:` before a row of maturities stands over the dates, with the unit."""
    filled = [position for position, cell in enumerate(cells) if cell]
    found = _ROW_OF_MATURITIES.fullmatch(cells[filled[0]].lower())
    maturity = next((key for key in table.keys if key.name == "maturity"), None)
    if not found or not maturity or time_key(table) == maturity or len(filled) < 2:
        return None
    rest = [cells[position] for position in filled[1:]]
    if all(headings.holds(maturity, table, cell) and not is_date(cell) for cell in rest):
        return filled[0], found["unit"]
    return None


def _find_spread(layout: Layout, free: list[int], table: Table) -> None:
    """Take the columns of a wide file as its values, if their headings hold one of the keys."""
    cells, value = layout.headings, table.values[0].name
    absent = {key.name: key for key in table.keys if key.name not in layout.keys}
    sexes = {labels.sex(headings.split_unit(cells[position])[0]) for position in free}
    if {"female", "male"} <= sexes and ("sex" in absent or not layout.values):
        absent = {"sex": absent.get("sex", OPTIONAL_KEYS["sex"])}
    for key in absent.values():
        spread = [position for position in free if headings.holds(key, table, cells[position])]
        if key.name == "date" and (len(spread) < 3 or not layout.keys):  # a title's date
            continue
        if key.name == "age":  # the file's own total, by which its ages are checked
            spans = {labels.ages(headings.split_unit(cells[p])[0]) for p in spread}
            is_wide = spans - {labels.ALL_AGES, labels.UNKNOWN_AGE}
            spread = sorted([*spread, *layout.values]) if is_wide else []
            for position in layout.values if is_wide else ():
                unit = headings.split_unit(cells[position])[1]
                cells[position] = f"total ({unit})" if unit else "total"
        if spread and (key.name != "country" or not layout.values):
            if key.name == "maturity":
                spread = _first_choices(
                    {p: headings.split_unit(cells[p])[0] for p in spread}, value
                )
            layout.spread, layout.values = key, dict.fromkeys(spread, value)
            return


def _first_choices(names: dict[int, str], value: str) -> list[int]:
    """Without the series that give way to another of their maturity."""
    seconds = [p for p, name in names.items() if (one := of_series(name)) and one.gives_way]
    taken = {headings.months(name, value) for p, name in names.items() if p not in seconds}
    return [p for p in names if p not in seconds or headings.months(names[p], value) not in taken]


def _renamed(cells: list[str], hints: Hints) -> list[str] | None:
    """Put our names in place of the user's. A column that had one of those names gives way."""
    ours = {theirs.lower(): name for name, theirs in hints.columns.items()}
    if ours and not any(cell.lower() in ours for cell in cells):
        return None

    def rename(cell: str) -> str:
        name, unit = headings.split_unit(cell)
        if cell.lower() in ours:
            return ours[cell.lower()] + (f" ({unit})" if unit else "")
        return f"other {cell}" if name in hints.columns else cell

    return list(map(rename, cells))
