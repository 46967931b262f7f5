"""A file as rows of text cells, each row with the number under which its owner sees it."""

import datetime
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from agecurve.data.user.report import Origin

HEAD_ROWS = 200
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
class Grid:
    """All rows; or only the head, in which to seek the headings, and a way to `read_on`."""

    origin: Origin
    rows: dict[int, list[str]]  # stripped cells by row number, without the empty rows
    separator: str | None = None  # None if the file is no text
    encoding_is_guessed: bool = False
    sheet: str = ""
    read_on: Callable[[], "Grid"] | None = None
    stream: Callable[[], Iterable[tuple[int, list[str]]]] | None = None

    def whole(self) -> "Grid":
        return self.read_on() if self.read_on else self

    def each_row(self) -> Iterable[tuple[int, list[str]]]:
        """The rows of the `whole`, which a text need not hold all at once."""
        return self.stream() if self.stream else self.whole().rows.items()

    def text(self, before: int) -> str:
        """The rows above that one, with tabs between their cells."""
        return "\n".join("\t".join(cells) for row, cells in self.rows.items() if row < before)


def as_text(value: Any, number_format: str | None = None) -> str:
    """A typed cell as a spreadsheet shows it, at full precision."""
    if isinstance(value, datetime.date):
        return re.sub(r"T00:00:00([+-].*)?$", "", value.isoformat())
    if isinstance(value, bool) or not isinstance(value, int | float | Decimal):
        return "" if value is None else str(value).translate(PLAIN).strip()
    # A percent format shows a hundred times the value, unless the sign is quoted or escaped.
    percent = "%" in (number_format or "") and "%" in re.sub(r'".*?"|\\.', "", number_format or "")
    text = f"{Decimal(str(value)).scaleb(2 * percent).normalize():f}"
    padding = "0" if text[-4:-3] == "." else ""  # 1.234 alone could pass for a thousand
    return text + padding + "%" * percent
