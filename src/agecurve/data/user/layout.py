"""Find the row of headings in a grid, and the columns that hold the table's keys and values."""

from dataclasses import dataclass, field
from itertools import islice

from agecurve.data.schema import Key, Table
from agecurve.data.user import headings
from agecurve.data.user.dates import is_date
from agecurve.data.user.grid import Grid, shown
from agecurve.data.user.hints import Hints, state

SEARCHED_ROWS = 100


@dataclass
class Layout:
    """Columns are given by position. In a wide file, `spread` is the key that headings hold."""

    row: int
    headings: list[str]
    keys: dict[str, int] = field(default_factory=dict)
    periods: list[int] = field(default_factory=list)  # month or quarter, and day, beside a year
    values: dict[int, str] = field(default_factory=dict)
    spread: Key | None = None
    doubt: str = ""  # why these headings cannot be used, although they are the table's
    guessed: bool = False  # the only column beside the keys, under a name unknown to us

    @property
    def used(self) -> list[int]:
        return [*self.keys.values(), *self.periods, *self.values]

    @property
    def score(self) -> int:
        return sum(bool(self.headings[position]) for position in self.used) - self.guessed


def time_key(table: Table) -> Key:
    return next((key for key in table.keys if key.name in ("date", "year")), table.keys[0])


def find_layout(grid: Grid, table: Table, hints: Hints) -> Layout | None:
    """The row above the data that names most of the table's columns."""
    best = None
    for row, cells in islice(grid.rows.items(), SEARCHED_ROWS):
        if best and _is_data(cells, best):
            break
        if not best and len(cells) > 1 and is_date(cells[0]):  # data, under no headings of ours
            continue
        found = _match(row, cells, table, hints)
        if found and (best is None or found.score > best.score):
            best = found
    return best


def expected(table: Table) -> str:
    wide = f", or one column for each {table.wide}" if table.wide else ""
    return (
        f"no row holds the headings of {table.name}: {', '.join(table.columns)}{wide}. "
        f"{state('columns', '{OURS: YOURS}')} if yours have other names"
    )


def _is_data(cells: list[str], layout: Layout) -> bool:
    return any(is_date(cells[p]) for p in layout.keys.values() if p < len(cells))


def _match(row: int, written: list[str], table: Table, hints: Hints) -> Layout | None:
    cells = _renamed(written, hints)
    if cells is None:
        return None
    layout = Layout(row, cells)
    names = [headings.split_unit(cell)[0] for cell in cells]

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
    if time.name == "date" and "date" not in names and "year" in names:
        parts: list[str] = [name for name in ("month", "day") if name in names] or ["quarter"]
        if parts[0] in names and parts[0] != "day":
            layout.keys["date"], layout.periods = names.index("year"), list(map(names.index, parts))
    for column in dict.fromkeys([*table.key_names, "country"]):  # a country may select rows
        if column not in layout.keys and (position := take(column)) is not None:
            layout.keys[column] = position
    for value in table.values:
        if (position := take(value.name)) is not None:
            layout.values[position] = value.name

    absent = [key for key in table.keys if key.name not in layout.keys]
    free = sorted({p for p, name in enumerate(names) if name} - set(layout.used))
    for key in absent if len(table.values) == 1 else []:
        spread = [p for p in free if headings.holds(key, table, cells[p])]
        if spread and (key.name != "country" or not layout.values):
            layout.spread, layout.values = key, dict.fromkeys(spread, table.values[0].name)
            absent.remove(key)
            break
    absent = [key for key in absent if key.name != "country"]  # a key or the title may give it
    corner = min(layout.used + free, default=0) - 1
    is_index = len(absent) == 1 and (absent[0] == time or layout.spread == time)
    if is_index and layout.values and corner >= 0:  # a blank heading over the first column
        layout.keys[absent.pop().name] = corner
    if not layout.values and len(free) == 1 == len(table.values):
        name = names[free[0]]
        if name[0].isalpha() and not is_date(name) and not headings.is_spoken_for(name):
            layout.values, layout.guessed = {free[0]: table.values[0].name}, True
    return layout if layout.values and not absent else None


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
