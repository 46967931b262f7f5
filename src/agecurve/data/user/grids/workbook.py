"""The sheets of an Excel workbook as text cells that say what Excel shows."""

import io
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import islice
from typing import Any

from agecurve.data.user.grids.grid import HEAD_ROWS, Grid, as_text
from agecurve.data.user.grids.packed import ZIP
from agecurve.data.user.limits import MAX_CELLS, MAX_UNPACKED_MB
from agecurve.data.user.report import Origin
from agecurve.errors import InputError

_XLS = b"\xd0\xcf\x11\xe0"
_Rows = Callable[[], Iterable[Iterable[tuple[Any, str]]]]  # each cell's value and number format


def is_workbook(content: bytes) -> bool:
    return content.startswith((ZIP, _XLS))


def sheets(content: bytes, origin: Origin) -> list[Grid]:
    """The head of each sheet."""
    with _refusing_damage(origin):
        found = _xlsx(content, origin) if content.startswith(ZIP) else _xls(content)
    return [
        _grid(rows, name, origin.named(f"{origin.name}, sheet {name}"), HEAD_ROWS)
        for name, rows in found.items()
    ]


@contextmanager
def _refusing_damage(origin: Origin) -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of styles and extensions, which are not read
            yield
    except InputError:
        raise
    except Exception as error:  # a damaged workbook fails in the zip, XML or Excel layer alike
        origin.refuse(f"the workbook is damaged, cut off or locked by a password ({error})")


def _xlsx(content: bytes, origin: Origin) -> dict[str, _Rows]:
    import openpyxl

    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_MB * 1e6:
            origin.refuse(f"it unpacks to more than the limit of {MAX_UNPACKED_MB:,} MB")
    book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)

    def rows(sheet: Any) -> Iterator[list[tuple[Any, str]]]:
        sheet.reset_dimensions()  # some programs state too small a range
        for row in sheet.iter_rows(min_row=1, min_col=1):
            yield [(cell.value, cell.value and cell.number_format) for cell in row]

    return {sheet.title: partial(rows, sheet) for sheet in book.worksheets}


def _xls(content: bytes) -> dict[str, _Rows]:
    import xlrd

    book = xlrd.open_workbook(file_contents=content, formatting_info=True, logfile=io.StringIO())

    def read(cell: Any) -> tuple[Any, str]:
        if cell.ctype == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(cell.value, book.datemode), ""
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value], ""
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return bool(cell.value), ""
        style = book.format_map.get(book.xf_list[cell.xf_index].format_key)
        return cell.value, style.format_str if style else ""

    def rows(sheet: Any) -> Iterator[Iterable[tuple[Any, str]]]:
        return (map(read, row) for row in sheet.get_rows())

    return {sheet.name: partial(rows, sheet) for sheet in book.sheets()}


def _grid(rows: _Rows, sheet: str, origin: Origin, most: int | None = None) -> Grid:
    kept, count = {}, 0
    with _refusing_damage(origin):
        for number, row in enumerate(islice(rows(), most), start=1):
            if any(cells := [as_text(*cell) for cell in row]):
                kept[number] = cells
            if (count := count + len(cells)) > MAX_CELLS:
                origin.refuse(f"it has more than the limit of {MAX_CELLS:,} cells")
    read_on = partial(_grid, rows, sheet, origin) if most else None
    return Grid(origin, kept, sheet=sheet, read_on=read_on)
