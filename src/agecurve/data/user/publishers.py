"""Downloads that are no table of ours, but from which one follows as in the archive edition."""

import zipfile
from collections.abc import Iterable
from itertools import islice
from pathlib import Path

import pandas as pd

from agecurve.data.formats.shiller import read_shiller
from agecurve.data.formats.zero_curves import read_mcculloch_kwon
from agecurve.data.schema import Files, Table
from agecurve.data.tables.us_returns import december_to_december
from agecurve.data.user.grid import Grid, Origin

_SHILLER, _JST, _KWON = "us/shiller.xls", "jst/JSTdatasetR6.xlsx", "us/zeroyld1"
_NAMES = {
    _SHILLER: "Shiller's workbook",
    _JST: "the Macrohistory workbook",
    _KWON: "McCulloch and Kwon's file",
}


def derive(path: Path, grids: Iterable[Grid], table: Table) -> pd.DataFrame | None:
    """The table, if the file is such a download. `grids` need only hold its first rows."""
    source = next(filter(None, map(_recognise, grids)), None)
    if source is None:
        return None
    origin = Origin(str(path))
    try:
        frame = _build(source, path, table)
    except (ValueError, KeyError, IndexError, TypeError, zipfile.BadZipFile) as error:
        origin.refuse(f"it looks like {_NAMES[source]}, but departs from its layout ({error})")
    if frame is None:
        origin.refuse(f"this is {_NAMES[source]}, which does not give {table.name}")
    frame = frame[[name for name in frame if name in table.columns]]
    return frame.set_axis([0] * len(frame))  # a derived row stands in no row of the file


def _recognise(grid: Grid) -> str | None:
    for cells in islice(grid.rows.values(), 10):
        if grid.separator is None and cells[:5] == ["Date", "P", "D", "E", "CPI"]:
            return _SHILLER
        if grid.separator is None and {"iso", "rgdpmad", "eq_capgain"} <= set(cells):
            return _JST
        if cells[:4] == ["YEAR", "MONTH", "NMATS", "NOBS"]:
            return _KWON
    return None


def _build(source: str, path: Path, table: Table) -> pd.DataFrame | None:
    if table.archive and table.archive.sources == (source,):
        return table.archive.build(Files({source: path}))
    if (source, table.name) == (_SHILLER, "us_cpi"):
        return read_shiller(path.read_bytes()).reset_index()
    if (source, table.name) == (_SHILLER, "us_returns"):  # bills must come from a second file
        yearly = december_to_december(read_shiller(path.read_bytes()))
        return yearly.rename_axis("year").reset_index()
    if (source, table.name) == (_KWON, "us_yields"):
        curves = read_mcculloch_kwon(path.read_bytes()).drop(columns=0)
        return (
            curves.rename_axis(index="date", columns="maturity").stack().reset_index(name="yield")
        )
    return None
