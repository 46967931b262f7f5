"""The sheets of an Excel workbook as text cells that say what Excel shows, at full precision."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import Any

from agecurve.data.user.grid import PLAIN, Grid, Origin
from agecurve.data.user.limits import MAX_CELLS, MAX_UNPACKED_MB
from agecurve.errors import InputError

_XLSX, _XLS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_Rows = Iterable[Iterable[tuple[Any, str]]]  # each cell's value and number format


def is_workbook(content: bytes) -> bool:
    return content.startswith((_XLSX, _XLS))


def sheets(content: bytes, origin: Origin) -> dict[str, Grid]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of styles and extensions, which are not read
            found = _xlsx(content, origin) if content.startswith(_XLSX) else _xls(content)
            return {
                name: _grid(rows, Origin(f"{origin.name}, sheet {name}")) for name, rows in found
            }
    except InputError:
        raise
    except Exception as error:  # a damaged workbook fails in the zip, XML or Excel layer alike
        origin.refuse(f"the workbook is damaged, cut off or locked by a password ({error})")


def _xlsx(content: bytes, origin: Origin) -> Iterator[tuple[str, _Rows]]:
    import openpyxl

    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if "xl/workbook.xml" not in archive.namelist():
            origin.refuse("this is a zip archive, not an xlsx workbook. Unpack it, or save as CSV")
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_MB * 1e6:
            origin.refuse(f"it unpacks to more than the limit of {MAX_UNPACKED_MB:,} MB")
    book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # some programs state too small a range
        rows = sheet.iter_rows(min_row=1, min_col=1)
        yield sheet.title, ([(cell.value, cell.number_format) for cell in row] for row in rows)


def _xls(content: bytes) -> Iterator[tuple[str, _Rows]]:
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

    for sheet in book.sheets():
        yield sheet.name, (map(read, row) for row in sheet.get_rows())


def _grid(rows: _Rows, origin: Origin) -> Grid:
    kept, count = {}, 0
    for number, row in enumerate(rows, start=1):
        if any(cells := [_text(*cell) for cell in row]):
            kept[number] = cells
        if (count := count + len(cells)) > MAX_CELLS:
            origin.refuse(f"it has more than the limit of {MAX_CELLS:,} cells")
    return Grid(origin, kept)


def _text(value: Any, number_format: str | None) -> str:
    if isinstance(value, datetime.date):
        return value.isoformat()[:10]
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value).translate(PLAIN).strip()
    # A percent format shows a hundred times the value, unless the sign is quoted or escaped.
    percent = "%" in (number_format or "") and "%" in re.sub(r'".*?"|\\.', "", number_format or "")
    text = f"{Decimal(repr(value)).scaleb(2 * percent).normalize():f}"
    padding = "0" if text[-4:-3] == "." else ""  # 1.234 alone could pass for a thousand
    return text + padding + "%" * percent
