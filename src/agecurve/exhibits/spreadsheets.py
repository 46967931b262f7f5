"""The scenario set for spreadsheets: one variable a sheet or file, with scenarios in rows."""

import logging
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, product
from pathlib import Path
from typing import TYPE_CHECKING, Any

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
    require_room(sum(variable.size for _, variable in _sheets(scenarios)))
    frames = ((_sheet_name(name), _rows(variable)) for name, variable in _sheets(scenarios))
    contents = _contents(scenarios)
    contents["variable"] = contents["variable"].map(_sheet_name)
    sheets = (
        (name, chain([list(frame)], frame.itertuples(index=False, name=None)))
        for name, frame in chain([("contents", contents)], frames)
    )
    write_sheets(sheets, path, frozen="B2")


def require_room(cells: int) -> None:
    if cells > MOST_CELLS:
        raise InputError(
            f"A workbook of these scenarios would have {cells:,} cells, and the limit is "
            f"{MOST_CELLS:,}. Export CSV files (pensions_csv, today_csv), or lower `scenarios`."
        )


def write_sheets(
    sheets: Iterable[tuple[str, Iterable[Sequence[Any]]]], path: Path, frozen: str | None = None
) -> None:
    """A workbook from each sheet's name and rows, which are never all in memory."""
    from openpyxl import Workbook

    book = Workbook(write_only=True)
    for name, rows in sheets:
        log.info("writing %s", name)
        sheet = book.create_sheet(name)
        sheet.freeze_panes = frozen
        for row in rows:
            sheet.append(row)
    with store.atomic(path) as scratch:
        book.save(scratch)


def _sheet_name(name: str) -> str:
    """Excel allows 31 characters."""
    return name if len(name) <= 31 else name.replace("_female", "_f").replace("_male", "_m")


def _sheets(scenarios: "xr.Dataset") -> Iterator[tuple[str, "xr.DataArray"]]:
    """Each variable, split by sex, maturity, age or factor where it has such dimensions."""
    for name, variable in scenarios.data_vars.items():
        further = [
            dimension for dimension in variable.dims if dimension not in ("scenario", "year")
        ]
        for labels in product(*(variable[dimension].to_numpy() for dimension in further)):
            part = variable.sel(dict(zip(further, labels, strict=True)), drop=True)
            words = [label if isinstance(label, str) else f"{label:.10g}" for label in labels]
            meaning = ", ".join([variable.long_name, *map("{} {}".format, further, words)])
            yield "_".join([str(name), *words]), part.assign_attrs(long_name=meaning)


def _rows(variable: "xr.DataArray") -> pd.DataFrame:
    return pd.DataFrame(variable.to_pandas()).reset_index()


def _contents(scenarios: "xr.Dataset") -> pd.DataFrame:
    rows = [(name, part.long_name, part.units) for name, part in _sheets(scenarios)]
    return pd.DataFrame(rows, columns=["variable", "meaning", "units"])
