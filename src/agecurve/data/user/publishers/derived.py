"""Downloads that are no table of ours, but from which one follows as in the archive edition."""

import zipfile
from collections.abc import Iterable
from itertools import islice

import pandas as pd

from agecurve.data.catalog import US_TABLES
from agecurve.data.formats import start_curves
from agecurve.data.formats.shiller import read_shiller
from agecurve.data.formats.zero_curves import read_mcculloch_kwon
from agecurve.data.schema import Files, Table
from agecurve.data.tables.us.us_returns import december_to_december
from agecurve.data.user.grids.grid import Grid
from agecurve.data.user.grids.packed import Member

_SHILLER, _JST, _KWON = "us/shiller.xls", "jst/JSTdatasetR6.xlsx", "us/zeroyld1"
_CENTRAL_BANK, _EIOPA = "dnb/cp2022_2024q1_essentials.xlsx", "eiopa"
_BY_SHEET = {start_curves.PHI: _CENTRAL_BANK, start_curves.EIOPA_SHEET: _EIOPA}
_NAMES = {
    _SHILLER: "Shiller's workbook",
    _JST: "the Macrohistory workbook",
    _KWON: "McCulloch and Kwon's file",
    _CENTRAL_BANK: "a scenario set in the Dutch central bank's layout",
    _EIOPA: "EIOPA's workbook of risk-free rates",
}


class _OneFile(Files):
    def __init__(self, content: bytes) -> None:
        self.content = content

    def read(self, name: str) -> bytes:
        return self.content


def derive(member: Member, grids: Iterable[Grid], table: Table) -> pd.DataFrame | None:
    """The table, if the file is such a download. `grids` need only hold its first rows."""
    source = next(filter(None, map(_recognise, grids)), None)
    if source is None:
        return None
    origin = member.origin
    try:
        frame = _build(source, member.content, table)
    except (ValueError, KeyError, IndexError, TypeError, zipfile.BadZipFile) as error:
        origin.refuse(f"it looks like {_NAMES[source]}, but departs from its layout ({error})")
    if frame is None:
        origin.refuse(f"this is {_NAMES[source]}, which does not give {table.name}")
    frame = frame[[name for name in frame if name in table.columns]]
    how = (
        "its euro curve without adjustment"
        if source == _EIOPA
        else "derived as in the archive edition"
    )
    origin.note(
        f"this is {_NAMES[source]}: {table.name} is {how}, "
        "and the rows, columns and sheets that this does not need are passed over"
    )
    return frame.set_axis([0] * len(frame)).assign(file=origin.name, row=0, column="")


def _recognise(grid: Grid) -> str | None:
    for cells in islice(grid.rows.values(), 10):
        if grid.separator is None and cells[:5] == ["Date", "P", "D", "E", "CPI"]:
            return _SHILLER
        if grid.separator is None and {"iso", "rgdpmad", "eq_capgain"} <= set(cells):
            return _JST
        if cells[:4] == ["YEAR", "MONTH", "NMATS", "NOBS"]:
            return _KWON
    return _BY_SHEET.get(grid.sheet)


def _build(source: str, content: bytes, table: Table) -> pd.DataFrame | None:
    name = US_TABLES.get(table.name, table.name)
    if table.archive and table.archive.sources == (source,):
        return table.archive.build(_OneFile(content))
    if (source, name) == (_SHILLER, "us_cpi"):
        return read_shiller(content).reset_index()
    if (source, name) == (_SHILLER, "us_returns"):  # bills must come from a second file
        yearly = december_to_december(read_shiller(content))
        return yearly.rename_axis("year").reset_index()
    if (source, name) == (_EIOPA, "start_curve"):
        return start_curves.read_eiopa(content)
    if (source, name) == (_KWON, "us_yields"):
        curves = read_mcculloch_kwon(content).drop(columns=0)
        return (
            curves.rename_axis(index="date", columns="maturity").stack().reset_index(name="yield")
        )
    return None
