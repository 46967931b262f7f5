"""Decode a text file, and split it into cells."""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from functools import partial
from itertools import islice

from agecurve.data.user.grids.grid import HEAD_ROWS, PLAIN, Grid
from agecurve.data.user.hints import state
from agecurve.data.user.report import Origin

_MARKS = {  # UTF-32 first: its little-endian mark begins with that of UTF-16
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_SEPARATORS = (",", ";", "\t", "|", " ")
_WEB_PAGE = re.compile(r"<(!doctype|html|head|body|\?xml|title|script|meta|h1|form)\b", re.I)


class Text:
    """A decoded file."""

    def __init__(self, content: bytes, origin: Origin, encoding: str | None) -> None:
        self.origin, self.guessed = origin, False
        text = self._decode(content, encoding)
        self.text = text if text.isascii() else text.translate(PLAIN)
        start = self.text[:2000].lstrip()
        if not start:
            origin.refuse("the file is empty")
        if "\0" in start:
            origin.refuse("this is not text, Excel, Parquet or Stata. Save it as one of those")
        if _WEB_PAGE.search(start):
            origin.refuse(
                "this is a web page (HTML or XML), not data; probably an error or login page. "
                "Log in if the publisher asks for it, and download the file again"
            )
        if re.match(r'[\[{]\s*["{\[]', start):
            origin.refuse(f"this is JSON, perhaps a server's error, not a table: {start[:80]!r}")

    @property
    def separators(self) -> tuple[str, ...]:
        """Those worth trying: the one that a first line names for Excel, else all."""
        declared = re.match(r'"?sep=(.)"?\s', self.text)
        return (declared[1],) if declared else _SEPARATORS

    def head(self, separator: str) -> Grid:
        return self._grid(separator, HEAD_ROWS)

    def _grid(self, separator: str, lines: int | None = None) -> Grid:
        read_on = partial(self._grid, separator) if lines else None
        rows, stream = dict(self._rows(separator, lines)), partial(self._rows, separator)
        return Grid(self.origin, rows, separator, self.guessed, read_on=read_on, stream=stream)

    def _rows(self, separator: str, lines: int | None = None) -> Iterator[tuple[int, list[str]]]:
        """The file, or its first `lines`, cut at `separator`. A space stands for any blanks."""
        # A StringIO would hold four bytes for each character.
        text = io.TextIOWrapper(io.BytesIO(self.text.encode()), "utf-8")
        source: Iterator[str] = islice(text, lines)
        if separator == " ":
            source = (line.expandtabs().strip() for line in source)
        reader = csv.reader(source, delimiter=separator, skipinitialspace=True)
        row = 1
        try:
            for cells in reader:
                if any(cells := [cell.strip() for cell in cells]):
                    yield row, cells
                if reader.line_num - row > 20 and lines is None:
                    self.origin.refuse("a quotation mark opens here and is not closed", row)
                row = reader.line_num + 1
        except csv.Error as error:
            if lines is None:
                self.origin.refuse(f"a quotation mark may be left open ({error})", row)

    def _decode(self, content: bytes, stated: str | None) -> str:
        encoding = next((name for mark, name in _MARKS.items() if content.startswith(mark)), stated)
        for name, high_bytes in (("utf-16-le", content[1:400:2]), ("utf-16-be", content[:400:2])):
            if not encoding and high_bytes.count(0) > 0.7 * len(high_bytes):
                encoding = name
        try:
            return content.decode(encoding or "utf-8")
        except UnicodeDecodeError as error:
            if encoding:
                row = content.count(b"\n", 0, error.start) + 1
                remedy = state("encoding", "NAME")
                self.origin.refuse(f"the text is not {encoding}, or is cut off. {remedy}", row)
        # Code pages agree on digits and separators, so the guess can touch labels only.
        self.guessed = True
        return content.decode("cp1252", errors="replace")
