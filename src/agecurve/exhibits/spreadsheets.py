"""The scenario set for spreadsheets: one variable a sheet or file, with scenarios in rows."""

import logging
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd

from agecurve import store
from agecurve.errors import InputError

if TYPE_CHECKING:
    import xarray as xr

MOST_CELLS = 50_000_000  # of a workbook; a larger one would not open

log = logging.getLogger(__name__)


def write_csv_files(scenarios: "xr.Dataset", folder: Path) -> None:
    """A file for each variable, and `contents.csv` with their meanings and units."""
    for name, variable in _sheets(scenarios):
        store.save(_rows(variable), folder / f"{name}.csv")
    store.save(_contents(scenarios), folder / "contents.csv")


def write_workbook(scenarios: "xr.Dataset", path: Path) -> None:
    """A sheet of contents, then one for each variable."""
    from openpyxl import Workbook

    if (cells := sum(variable.size for _, variable in _sheets(scenarios))) > MOST_CELLS:
        raise InputError(
            f"A workbook of these scenarios would have {cells:,} cells, and the limit is "
            f"{MOST_CELLS:,}. Build the target pensions_csv, or lower pensions.scenarios."
        )
    book = Workbook(write_only=True)

    def add(name: str, frame: pd.DataFrame) -> None:
        log.info("writing %s", name)
        sheet = book.create_sheet(name)
        sheet.freeze_panes = "B2"
        sheet.append(list(frame))
        for row in frame.itertuples(index=False, name=None):
            sheet.append(row)

    add("contents", _contents(scenarios))
    for name, variable in _sheets(scenarios):
        add(name, _rows(variable))
    with store.atomic(path) as scratch:
        book.save(scratch)


def _sheets(scenarios: "xr.Dataset") -> Iterator[tuple[str, "xr.DataArray"]]:
    """Each variable, split by maturity, age or factor where it has such a dimension."""
    for name, variable in scenarios.data_vars.items():
        if variable.ndim == 2:
            yield str(name), variable
            continue
        dimension = variable.dims[2]
        for label in variable[dimension].to_numpy():
            part = variable.sel({dimension: label}, drop=True)
            meaning = f"{variable.long_name}, {dimension} {label:.10g}"
            yield f"{name}_{label:.10g}", part.assign_attrs(long_name=meaning)


def _rows(variable: "xr.DataArray") -> pd.DataFrame:
    return pd.DataFrame(variable.to_pandas()).reset_index()


def _contents(scenarios: "xr.Dataset") -> pd.DataFrame:
    rows = [(name, part.long_name, part.units) for name, part in _sheets(scenarios)]
    return pd.DataFrame(rows, columns=["variable", "meaning", "units"])
