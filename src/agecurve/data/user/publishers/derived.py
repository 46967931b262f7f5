"""Downloads that are no table of ours, but from which one follows as in the archive edition."""

import zipfile
from itertools import islice

import pandas as pd

from agecurve.data.catalog import US_TABLES
from agecurve.data.formats import start_curves
from agecurve.data.formats.shiller import read_shiller
from agecurve.data.formats.zero_curves import read_mcculloch_kwon
from agecurve.data.schema import Files, Table
from agecurve.data.tables.us.us_returns import december_to_december
from agecurve.data.user.cells.labels import country
from agecurve.data.user.grids.grid import Grid
from agecurve.data.user.grids.packed import Member
from agecurve.data.user.hints import Hints, state
from agecurve.data.user.report import Origin, listed, shown
from agecurve.errors import InputError

_SHILLER, _JST, _KWON = "us/shiller.xls", "jst/JSTdatasetR6.xlsx", "us/zeroyld1"
_CENTRAL_BANK, _EIOPA = "dnb/cp2022_2024q1_essentials.xlsx", "eiopa"
_EIOPA_SHEETS = (start_curves.EIOPA_SHEET, "RFR_spot_with_VA")
_BY_SHEET = {start_curves.PHI: _CENTRAL_BANK} | dict.fromkeys(_EIOPA_SHEETS, _EIOPA)
# What is true of each, and so may be stated.
_FACTS = {
    _SHILLER: {"country": "USA"},
    _JST: {},
    _KWON: {"country": "USA", "convention": "continuous", "bill_convention": "continuous"},
    _CENTRAL_BANK: {"country": "NLD", "convention": "continuous"},
    _EIOPA: {"convention": "yearly"},
}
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


def derive(member: Member, grids: list[Grid], table: Table, hints: Hints) -> pd.DataFrame | None:
    """The table, if the file is such a download. `grids` need only hold its first rows.

    Its yields are continuous zeros already, which the column `is_zero` says.
    """
    source = next(filter(None, map(_recognise, grids)), None)
    if source is None:
        return None
    origin = member.origin
    _compare_keys(source, grids, hints, origin)
    try:
        if (source, table.name) == (_EIOPA, "start_curve"):
            sheet, column = _eiopa_curve(grids, hints, origin)
            frame = start_curves.read_eiopa(member.content, sheet, column)
            how = f"the curve of {column} on the sheet {sheet}, converted from yearly compounding"
        elif (built := _build(source, member.content, table)) is not None:
            frame, how = built, "derived as in the archive edition"
        else:
            origin.refuse(f"this is {_NAMES[source]}, which does not give {table.name}")
    except InputError:
        raise
    except (ValueError, KeyError, IndexError, TypeError, zipfile.BadZipFile) as error:
        origin.refuse(f"it looks like {_NAMES[source]}, but departs from its layout ({error})")
    origin.note(
        f"this is {_NAMES[source]}: {table.name} is {how}, "
        "and the rows, columns and sheets that this does not need are passed over"
    )
    frame = frame[[name for name in frame if name in table.columns]].set_axis([0] * len(frame))
    return frame.assign(_file=origin.name, _row=0, _column="", is_zero=True)


def _compare_keys(source: str, grids: list[Grid], hints: Hints, origin: Origin) -> None:
    """The file is read by its publisher's rule, so a key can only agree with it."""
    name = _NAMES[source]
    for key, fact in _FACTS[source].items():
        stated = getattr(hints, key)
        if stated and (country(stated) if key == "country" else stated) != fact:
            origin.refuse(f"this is {name}, whose `{key}` is {fact} and not {stated}")
    if hints.unit in (("fraction",) if source == _EIOPA else ("percent", "ones")):
        origin.obeyed.add("unit")
    if hints.missing or hints.maturity_unit == "months":
        key = "missing" if hints.missing else "maturity_unit"
        origin.warn(f"this is {name}, for which `{key}` does not hold")
    sheets = [g.sheet for g in grids if g.sheet and (_recognise(g) or source == _CENTRAL_BANK)]
    if hints.sheet and sheets:
        if hints.sheet.lower() not in map(str.lower, sheets):
            origin.refuse(f"its data are on another sheet. {state('sheet', *sheets)}")
        origin.obeyed.add("sheet")


def _eiopa_curve(grids: list[Grid], hints: Hints, origin: Origin) -> tuple[str, str]:
    """The sheet and the column that the keys ask for."""
    spot = {grid.sheet.lower(): grid for grid in grids if grid.sheet in _EIOPA_SHEETS}
    if not (grid := spot.get((hints.sheet or start_curves.EIOPA_SHEET).lower())):
        origin.refuse(f"it has only the adjusted curves. {state('sheet', _EIOPA_SHEETS[1])}")
    names = list(filter(None, next(iter(grid.rows.values()))[2:]))
    asked = list(filter(None, [hints.columns.get("yield"), hints.country]))
    if not asked:
        remedy = state("country", "NLD") + ", or `columns: {yield: Euro}`"
        origin.warn(f"of EIOPA's curves, the euro's is taken. {remedy}")
    wanted = set(map(country, asked or [start_curves.EIOPA_COLUMN]))
    if not (found := [name for name in names if {country(name)} == wanted]):
        both = " and ".join(map(shown, asked or wanted))
        origin.refuse(f"no curve is that of {both}; it has {listed(names, None)}")
    origin.obeyed.add("columns yield")
    return grid.sheet, found[0]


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
    if (source, name) == (_KWON, "us_yields"):
        curves = read_mcculloch_kwon(content).drop(columns=0)
        return (
            curves.rename_axis(index="date", columns="maturity").stack().reset_index(name="yield")
        )
    return None
