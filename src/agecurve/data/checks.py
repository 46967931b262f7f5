"""Check a tidy table for schema, units, gaps and duplicate keys."""

from collections.abc import Callable
from typing import NoReturn

import numpy as np
import pandas as pd

from agecurve.data.schema import PERCENT_A_YEAR, Key, Table, Value
from agecurve.errors import InputError

# A series of rates that never reaches this size is taken to be in fractions, not percent.
FRACTION_CEILING = 0.3
_DTYPES = {"integer": "int64", "label": "str"}


def checked(
    frame: pd.DataFrame,
    table: Table,
    origin: str,
    *,
    in_percent: bool = False,
    locate: Callable[[int], str] = lambda row: "",
) -> pd.DataFrame:
    """The table's columns, typed and sorted by key. `origin` names the data in any refusal.

    `in_percent` vouches that small rates are not fractions. `locate` tells where in a file a row
    of the sorted table came from.
    """
    check = _Check(table, origin, in_percent, locate)
    frame = frame.assign(
        **{v.name: np.nan for v in table.values if v.optional and v.name not in frame}
    )
    if missing := [name for name in table.columns if name not in frame]:
        check.refuse(
            f"it lacks {', '.join(missing)}. It needs the columns {', '.join(table.columns)}"
        )
    if frame.empty:
        check.refuse("it has no rows")
    frame = check.typed(frame[table.columns]).sort_values(table.key_names, ignore_index=True)
    check.unique(frame)
    for value in table.values:
        check.units(frame, value)
    for key in table.keys:
        if key.gapless:
            check.gapless(frame, key)
    return frame


class _Check:
    def __init__(
        self, table: Table, origin: str, in_percent: bool, locate: Callable[[int], str]
    ) -> None:
        self.table, self.origin, self.in_percent, self.locate = table, origin, in_percent, locate

    def refuse(self, cause: str) -> NoReturn:
        raise InputError(f"{self.origin} cannot serve as {self.table.name}: {cause}.")

    def place(self, frame: pd.DataFrame, row: int) -> str:
        cells = {name: frame[name].iloc[row] for name in self.table.key_names}
        keys = ", ".join(
            f"{name} {cell.date() if isinstance(cell, pd.Timestamp) else cell}"
            for name, cell in cells.items()
        )
        return f"{keys} ({source})" if (source := self.locate(row)) else keys

    def typed(self, frame: pd.DataFrame) -> pd.DataFrame:
        dtypes = {key.name: _DTYPES.get(key.kind, "datetime64[s]") for key in self.table.keys}
        columns = {}
        for name in frame:
            if name in dtypes and frame[name].isna().any():
                self.refuse(f"a row has no {name}")
            try:
                column = frame[name]
                if dtypes.get(name, "").startswith("datetime") and column.dtype.kind != "M":
                    column = column.map(lambda cell: pd.Period(str(cell)).start_time)  # as 1999Q4
                columns[name] = column.astype(dtypes.get(name, "float64"))
            except (TypeError, ValueError) as error:
                cause = f"column {name} has the wrong type ({error})"
                if name == "maturity":
                    cause += ". Give months, or let load_table read a file with labels such as 3m"
                self.refuse(cause)
            if dtypes.get(name) == "int64" and (columns[name] != frame[name].astype(float)).any():
                self.refuse(f"column {name} must hold whole numbers")
        return pd.DataFrame(columns)

    def unique(self, frame: pd.DataFrame) -> None:
        if (twice := frame.duplicated(self.table.key_names)).any():
            self.refuse(f"{self.place(frame, int(twice.argmax()))} occurs twice")

    def units(self, frame: pd.DataFrame, value: Value) -> None:
        column = frame[value.name]
        if not value.may_be_missing and column.isna().any():
            where = self.place(frame, int(column.isna().argmax()))
            self.refuse(f"{value.name} is missing at {where}")
        if (outside := (column < value.low) | (column > value.high) | np.isinf(column)).any():
            row = int(outside.argmax())
            self.refuse(
                f"{value.name} is {column.iloc[row]:g} at {self.place(frame, row)}, "
                f"outside {value.low:g} to {value.high:g} ({value.unit})"
            )
        if (
            value.unit == PERCENT_A_YEAR
            and not self.in_percent
            and column.abs().max() < FRACTION_CEILING
        ):
            self.refuse(
                f"{value.name} never exceeds {column.abs().max():g}, "
                f"which looks like fractions where {PERCENT_A_YEAR} is expected"
            )

    def gapless(self, frame: pd.DataFrame, key: Key) -> None:
        others = [name for name in self.table.key_names if name != key.name]
        if key.kind == "date":  # a maturity, say, may be missing for years
            others, frame = [], frame.sort_values(key.name)
        column = frame[key.name]
        if key.kind == "integer":
            position, step = column, 1
        else:
            position = 12 * column.dt.year + column.dt.month
            step = {"month": 1, "quarter": 3, "date": 12}[key.kind]
        groups = [frame[name] for name in others] or np.zeros(len(frame))
        if (gap := position.groupby(groups).diff() > step).any():
            self.refuse(f"{key.name} has a gap before {self.place(frame, int(gap.argmax()))}")
