"""Join what the files hold into one checked table."""

import logging

import pandas as pd

from agecurve.data.checks import checked
from agecurve.data.schema import Table
from agecurve.data.user.countries import unite
from agecurve.data.user.grid import Origin
from agecurve.data.user.layout import time_key
from agecurve.data.user.limits import MIN_YEARS
from agecurve.errors import InputError

log = logging.getLogger(__name__)


def combine(parts: dict[str, pd.DataFrame], table: Table, origin: Origin) -> pd.DataFrame:
    """`parts` are by file, and indexed by row number. Each may hold only some of the values."""
    keys, values = table.key_names, [value.name for value in table.values]
    frame = pd.concat(
        [part.rename_axis("row").reset_index() for part in parts.values()], keys=parts
    )
    frame = frame.reset_index(level=0, names="file").reset_index(drop=True)
    if lacking := [name for name in values if name not in frame]:
        origin.refuse(
            f"no column holds {', '.join(lacking)}; {table.name} has the columns "
            f"{', '.join(table.columns)}. Add it, or list a second file that holds it"
        )
    frame = unite(frame, table, origin)
    frame = frame.astype({key.name: "int64" for key in table.keys if key.kind == "integer"})
    if frame.duplicated(keys).any():
        for name in values:
            _refuse_two_values(frame, table, name)
        frame = frame.groupby(keys, as_index=False).first()
    frame = _without_blanks(frame.sort_values(keys, ignore_index=True), table, origin.name)
    if frame[values].isna().all(axis=None):
        origin.refuse("every value is missing")

    def locate(row: int) -> str:
        return _place(frame.iloc[row], origin.name)

    return checked(frame, table, origin.name, in_percent=True, locate=locate)


def shortfall(frame: pd.DataFrame, table: Table) -> str | None:
    """Why the sample is too short for any study, if it is."""
    key = time_key(table)
    if key.name not in ("date", "year") or not key.gapless:
        return None
    times = frame[key.name] if key.name == "year" else frame[key.name].dt.date
    first, last = times.min(), times.max()
    years = (last - first if key.name == "year" else last.year - first.year) + 1
    if years >= MIN_YEARS:
        return None
    return (
        f"the sample is too short: it runs from {first} to {last}, and {table.name} needs at "
        f"least {MIN_YEARS} years"
    )


def _place(record: pd.Series, origin: str = "") -> str:
    file = "" if record["file"] == origin else record["file"]
    return ", ".join(filter(None, [file, f"row {record['row']}" if record["row"] else ""]))


def _refuse_two_values(frame: pd.DataFrame, table: Table, name: str) -> None:
    """A repeated row is harmless; a key with two different values is not."""
    keys = table.key_names
    each = [key.kind if key.kind in ("month", "quarter") else key.name for key in table.keys]
    distinct = frame.dropna(subset=name).drop_duplicates([*keys, name])
    if (again := distinct.duplicated(keys)).any():
        second = distinct[again].iloc[0]
        first = distinct[(distinct[keys] == second[keys]).all(axis=1)].iloc[0]
        where = ", ".join(f"{key} {str(second[key]).removesuffix(' 00:00:00')}" for key in keys)
        raise InputError(
            f"{_place(second)}: {where} has two values of {name}: {second[name]:.10g} here and "
            f"{first[name]:.10g} in {_place(first, second['file']) or 'the same file'}. "
            f"The table takes one for each {' and '.join(each)}."
        )


def _without_blanks(frame: pd.DataFrame, table: Table, origin: str) -> pd.DataFrame:
    """Drop the blank margins of a file. A blank among the data is kept, for the checks to judge."""
    steps = [key.name for key in table.keys if key.gapless and key.kind != "date"]
    needed = [value.name for value in table.values if not value.may_be_missing]
    given = frame[[value.name for value in table.values]].notna()
    if not needed and time_key(table).kind != "date":
        return frame
    whole = given[needed].all(axis=1) if needed else given.any(axis=1)
    keep = whole.copy() if steps else given.any(axis=1)
    for step in steps:
        others = [frame[key] for key in table.key_names if key != step] or [0 * frame.index]
        filled = frame[step].where(whole).groupby(others)
        keep |= frame[step].between(filled.transform("min"), filled.transform("max"))
    if not keep.any():
        return frame
    if partial := int((~keep & given.any(axis=1)).sum()):
        log.info("%s: left out %d rows at its ends that lack a value", origin, partial)
    return frame[keep].reset_index(drop=True)
