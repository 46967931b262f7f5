"""Parquet and Stata files as text cells. The headings are row 0, so rows count as viewers do."""

import io
import re

import pandas as pd

from agecurve.data.user import limits
from agecurve.data.user.grids.grid import Grid, as_text
from agecurve.data.user.grids.packed import require_size
from agecurve.data.user.report import Origin
from agecurve.errors import InputError

_PARQUET = b"PAR1"
_STATA = re.compile(rb"<stata_dta>|[\x66-\x73][\x01\x02]\x01")  # its release, byte order and type


def is_frame(content: bytes) -> bool:
    return content.startswith(_PARQUET) or bool(_STATA.match(content))


def grid(content: bytes, origin: Origin) -> Grid:
    is_parquet = content.startswith(_PARQUET)
    try:
        frame = _parquet(content, origin) if is_parquet else pd.read_stata(io.BytesIO(content))
    except InputError:
        raise
    except Exception as error:  # each layer of either library has errors of its own
        origin.refuse(f"this {'Parquet' if is_parquet else 'Stata'} file is damaged ({error})")
    _require_cells(frame.size, origin)
    if any(frame.index.names) or not pd.api.types.is_integer_dtype(frame.index):
        frame = frame.reset_index(names=[name or "" for name in frame.index.names])
    columns = [[as_text(name), *_texts(column)] for name, column in frame.items()]
    rows = enumerate(map(list, zip(*columns, strict=True)))
    return Grid(origin, {row: cells for row, cells in rows if any(cells)})


def _parquet(content: bytes, origin: Origin) -> pd.DataFrame:
    import pyarrow.parquet

    file = pyarrow.parquet.ParquetFile(io.BytesIO(content))
    about = file.metadata
    _require_cells(about.num_rows * about.num_columns, origin)
    groups = map(about.row_group, range(about.num_row_groups))
    require_size(sum(group.total_byte_size for group in groups), origin)
    return pd.read_parquet(io.BytesIO(content))  # which also knows pandas' own types


def _require_cells(count: int, origin: Origin) -> None:
    if count > limits.MAX_CELLS:
        origin.refuse(f"it has more than the limit of {limits.MAX_CELLS:,} cells")


def _texts(column: pd.Series) -> list[str]:
    if isinstance(column.dtype, pd.PeriodDtype) and "Q-" in column.dtype.name:
        column = column.dt.start_time  # the label of a fiscal quarter is not the calendar's
    if column.dtype == "float32":  # Stata's default; widened as it is, 2.34 would be 2.3399999
        column = pd.Series(column.to_numpy().astype(str).astype(float))
    return [as_text(cell) for cell in column.astype(object).where(column.notna(), None)]
