"""What the reader tells its user: each row and column left out, each assumption, each refusal."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any, NoReturn

import numpy as np
import pandas as pd

from agecurve.errors import InputError

# Where a record came from. `column` is its heading in a wide file, and empty in a long one.
SOURCE = ["file", "row", "column"]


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
        places = {"rows": ", ".join(_ranges(self.rows)), "columns": self.columns}
        return {"file": self.file, "note": self.text} | {k: v for k, v in places.items() if v}


@dataclass(frozen=True)
class Origin:
    """A file, or a sheet or member of one. All origins of one reading share their `notes`."""

    name: str
    notes: list[Note] = field(default_factory=list)

    def named(self, name: str) -> "Origin":
        return replace(self, name=name)

    def note(self, text: str, *, warns: bool = False) -> None:
        self.notes.append(Note(self.name, text, warns=warns))

    def leave_out(self, why: str, rows: Iterable[int] = (), columns: Iterable[str] = ()) -> None:
        note = Note(
            self.name, why, tuple(sorted(set(map(int, rows)))), tuple(dict.fromkeys(columns))
        )
        if note.rows or note.columns:
            self.notes.append(note)

    def keep(self, records: pd.DataFrame, wanted: pd.Series, why: str) -> pd.DataFrame:
        """The wanted records; the others are reported. No record may be dropped in another way."""
        if wanted.all():
            return records
        kept = records[wanted]
        for file, dropped in records.loc[~wanted, SOURCE].groupby("file", sort=False):
            dropped = dropped[dropped["row"] > 0]  # a derived record stands in no row
            in_part = dropped["row"].isin(kept.loc[kept["file"] == file, "row"])
            origin, cells = self.named(str(file)), dropped[in_part]
            origin.leave_out(why, dropped.loc[~in_part, "row"].unique())
            origin.leave_out(why, cells["row"].unique(), cells["column"].unique())
        return kept

    def refuse(self, cause: str, row: int | None = None) -> NoReturn:
        place = f"{self.name}, row {row}" if row else self.name
        raise InputError(f"{place}: {cause}.")

    def refuse_any(self, cells: pd.Series, wrong: pd.Series, cause: str) -> None:
        """Refuse the first wrong cell. Cells are indexed by their row's number."""
        if wrong.any():
            first = int(wrong.to_numpy().argmax())
            self.refuse(f"{shown(cells.iloc[first])} {cause}", cells.index[first])

    def refuse_record(self, record: pd.Series, cause: str) -> NoReturn:
        self.named(record["file"]).refuse(cause, record["row"])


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
