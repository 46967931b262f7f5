"""What the reader tells its user: each row and column left out, each assumption, each refusal."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any, NoReturn

import numpy as np
import pandas as pd

from agecurve.errors import InputError

# Where a record came from. `_column` is its heading in a wide file, and empty in a long one.
SOURCE = ["_file", "_row", "_column"]
_QUOTED = re.compile(r"""(?<!\w)(['"])(\\.|(?!\1)[^\\])*\1""")  # one cell, as `shown`


@dataclass(frozen=True)
class Note:
    """Rows without columns are left out whole, as are columns without rows.

    A note with neither is about the file. One that `warns` says why the numbers may be wrong.
    """

    file: str
    text: str
    rows: tuple[int, ...] = ()
    columns: tuple[str, ...] = ()
    warns: bool = False

    def __str__(self) -> str:
        return self.sentence()

    def sentence(self, most: int | None = None) -> str:
        """The note in words, naming at `most` so many ranges of rows, and columns."""
        parts = []
        if self.columns:
            parts.append(f"the columns {listed(map(shown, self.columns), most)}")
        if self.rows:
            count = "row" if len(self.rows) == 1 else f"{len(self.rows):,} rows,"
            parts.append(f"{count} {listed(_ranges(self.rows), most)}")
        left_out = f"left out {' of '.join(parts)}: " if parts else ""
        return f"{self.file}: {left_out}{self.text}"

    def record(self) -> dict[str, Any]:
        """As the provenance holds it."""
        places: dict[str, Any] = {"rows": ", ".join(_ranges(self.rows)), "columns": self.columns}
        extras = {key: value for key, value in (places | {"warns": self.warns}).items() if value}
        return {"file": self.file, "note": self.text} | extras


@dataclass(frozen=True)
class Origin:
    """A file, or a sheet or member of one.

    All origins of one reading share their `notes`, and the set of the user's keys that were
    `obeyed`. The messages of a `private` one quote no cell.
    """

    name: str
    notes: list[Note] = field(default_factory=list)
    obeyed: set[str] = field(default_factory=set)
    private: bool = False

    def named(self, name: str) -> "Origin":
        return replace(self, name=name)

    def note(self, text: str) -> None:
        self.notes.append(Note(self.name, self._worded(text)))

    def warn(self, text: str) -> None:
        """Tell of an assumption that could change a result."""
        if (note := Note(self.name, self._worded(text), warns=True)) not in self.notes:
            self.notes.append(note)

    def leave_out(self, why: str, rows: Iterable[int] = (), columns: Iterable[str] = ()) -> None:
        places = tuple(sorted(set(map(int, rows)))), tuple(dict.fromkeys(columns))
        note = Note(self.name, self._worded(why), *places)
        if note.rows or note.columns:
            self.notes.append(note)

    def keep(self, records: pd.DataFrame, wanted: pd.Series, why: str) -> pd.DataFrame:
        """The wanted records; the others are reported. No record may be dropped in another way."""
        if wanted.all():
            return records
        kept = records[wanted]
        for file, dropped in records.loc[~wanted, SOURCE].groupby("_file", sort=False):
            dropped = dropped[dropped["_row"] > 0]  # a derived record stands in no row
            in_part = dropped["_row"].isin(kept.loc[kept["_file"] == file, "_row"])
            origin, cells = self.named(str(file)), dropped[in_part]
            origin.leave_out(why, dropped.loc[~in_part, "_row"].unique())
            origin.leave_out(why, cells["_row"].unique(), cells["_column"].unique())
        return kept

    def refuse(self, cause: str, row: int | None = None) -> NoReturn:
        place = f"{self.name}, row {row}" if row else self.name
        raise InputError(f"{place}: {self._worded(cause)}.")

    def refuse_any(self, cells: pd.Series, wrong: pd.Series, cause: str) -> None:
        """Refuse the first wrong cell. Cells are indexed by their row's number."""
        if wrong.any():
            first = int(wrong.to_numpy().argmax())
            self.refuse(f"{shown(cells.iloc[first])} {cause}", cells.index[first])

    def refuse_record(self, record: pd.Series, cause: str) -> NoReturn:
        self.named(record["_file"]).refuse(cause, record["_row"])

    def _worded(self, text: str) -> str:
        return _QUOTED.sub("a cell", text) if self.private else text


def shown(cell: str) -> str:
    """A cell as a message quotes it."""
    return repr(cell if len(cell) <= 60 else f"{cell[:57]}...")


def listed(labels: Iterable[str], most: int | None = 8) -> str:
    distinct = list(dict.fromkeys(labels))
    more = len(distinct) - len(distinct[:most])
    return ", ".join(distinct[:most]) + (f" and {more:,} more" if more else "")


def _ranges(rows: tuple[int, ...]) -> list[str]:
    runs = np.split(np.array(rows), np.flatnonzero(np.diff(rows) > 1) + 1) if rows else []
    return [f"{run[0]}-{run[-1]}" if len(run) > 1 else f"{run[0]}" for run in runs]
