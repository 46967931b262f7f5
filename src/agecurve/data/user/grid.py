"""A file as rows of text cells, each row with the number under which its owner sees it."""

from dataclasses import dataclass
from typing import NoReturn

import pandas as pd

from agecurve.errors import InputError

# Full-width forms, typographic minus signs and odd spaces become ASCII. Unicode's own
# normalisation is not used, as it would turn a footnote mark (5.2²) into a digit.
PLAIN = str.maketrans(
    {chr(code + 0xFEE0): chr(code) for code in range(0x21, 0x7F)}
    | dict.fromkeys("\u2212\u2013\u2014", "-")
    | dict.fromkeys("\u00a0\u2007\u2009\u202f\u3000", " ")
    | dict.fromkeys("\ufeff\u200b\u200e\u200f\x1a", "")
    | {"\u2019": "'"}
)


@dataclass(frozen=True)
class Origin:
    """Names a file, or a sheet of one, in a refusal."""

    name: str

    def refuse(self, cause: str, row: int | None = None) -> NoReturn:
        place = self.name if row is None else f"{self.name}, row {row}"
        raise InputError(f"{place}: {cause}.")

    def refuse_any(self, cells: pd.Series, wrong: pd.Series, cause: str) -> None:
        """Refuse the first wrong cell. Cells are indexed by their row's number."""
        if wrong.any():
            first = int(wrong.to_numpy().argmax())
            self.refuse(f"{shown(cells.iloc[first])} {cause}", cells.index[first])


@dataclass(frozen=True)
class Grid:
    origin: Origin
    rows: dict[int, list[str]]  # stripped cells by row number, without the empty rows
    separator: str | None = None  # None for a sheet
    encoding_is_guessed: bool = False


def shown(cell: str) -> str:
    """A cell as a message quotes it."""
    return repr(cell if len(cell) <= 60 else f"{cell[:57]}...")
