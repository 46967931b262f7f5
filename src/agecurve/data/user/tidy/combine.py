"""Join the records of all files into one checked table."""

from functools import partial

import numpy as np
import pandas as pd

from agecurve.data.catalog import US_TABLES
from agecurve.data.checks import checked
from agecurve.data.schema import Table
from agecurve.data.user.cells.records import ASIDE
from agecurve.data.user.cells.units import adds_up
from agecurve.data.user.hints import Hints, state
from agecurve.data.user.layout.columns import time_key
from agecurve.data.user.layout.headings import split_unit
from agecurve.data.user.limits import MIN_YEARS
from agecurve.data.user.publishers.known import of_series
from agecurve.data.user.report import Origin
from agecurve.data.user.tidy import ages, sexes
from agecurve.data.user.tidy.conventions import converted
from agecurve.data.user.tidy.countries import unite
from agecurve.data.user.tidy.coverage import require_all_ages
from agecurve.data.user.tidy.plausible import require_plausible
from agecurve.data.user.tidy.series import require_one_series


def combine(parts: list[pd.DataFrame], table: Table, hints: Hints, origin: Origin) -> pd.DataFrame:
    """Each part may hold only some of the values."""
    keys, values = table.key_names, [value.name for value in table.values]
    records = pd.concat([part for part in parts if len(part)], ignore_index=True)
    records = records.assign(
        **{v.name: np.nan for v in table.values if v.optional and v.name not in records}
    )
    if lacking := [name for name in values if name not in records]:
        origin.refuse(
            f"no column holds {', '.join(lacking)}; {table.name} has the columns "
            f"{', '.join(table.columns)}. Add it, or list a second file that holds it"
        )
    records = records.astype({key.name: "int64" for key in table.keys if key.kind == "integer"})
    records = _first_choices(records, origin)
    finer = [name for name in dict.fromkeys([*keys, "country", "sex"]) if name in records]
    if "last_age" in records:
        records = _without_repeats(records, [*finer, "last_age"], table, origin)
        records = ages.settle(records, table, origin)
    records = _without_repeats(records, finer, table, origin)
    but_sex = [name for name in finer if name != "sex"]
    records = sexes.settle(records, but_sex, table, hints, origin)
    records = _without_repeats(unite(records, table, origin), keys, table, origin)
    if records[values].isna().all(axis=None):
        origin.refuse("every value is missing")
    records = _with_unpublished(_without_blanks(records, table, origin), table, origin)
    check = partial(
        checked,
        table=table,
        origin=origin.name,
        in_percent=True,
        locate=lambda row: _place(records.iloc[row], origin.name),
    )
    frame = check(records)
    if {"last_age", "year"} <= set(records) and adds_up(table):
        require_all_ages(records if "sex" in keys else records.assign(sex="total"), table, origin)
    require_plausible(records, table, hints, origin)
    require_one_series(records, table, hints, origin)
    zeros = converted(records, table, hints, origin)
    return frame if zeros is records else check(zeros)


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


def _place(record: pd.Series, origin: str) -> str:
    file = "" if record["_file"] == origin else record["_file"]
    return ", ".join(filter(None, [file, f"row {record['_row']}" if record["_row"] else ""]))


def _first_choices(records: pd.DataFrame, origin: Origin) -> pd.DataFrame:
    """Without a series that gives way to another file's of its maturity."""
    if "maturity" not in records:
        return records
    columns = records["_column"].dropna().unique()
    seconds = [c for c in columns if (one := of_series(split_unit(c)[0])) and one.gives_way]
    is_second = records["_column"].isin(seconds)
    taken = records["maturity"].isin(records.loc[~is_second, "maturity"])
    return origin.keep(records, ~(is_second & taken), "another file gives that maturity")


def _without_repeats(
    records: pd.DataFrame, keys: list[str], table: Table, origin: Origin
) -> pd.DataFrame:
    """A repeated row is harmless; a key with two different values is not."""
    if not records.duplicated(keys).any():
        return records
    values = [value.name for value in table.values]
    for name in values:
        distinct = records.dropna(subset=name).drop_duplicates([*keys, name])
        if (again := distinct.duplicated(keys)).any():
            group = distinct.groupby(keys, dropna=False).ngroup()
            first, second = (distinct[group == group[again].iloc[0]].iloc[n] for n in (0, 1))
            where = ", ".join(
                f"{k} {str(second[k]).removesuffix(' 00:00:00')}" for k in keys if k != "last_age"
            )
            origin.refuse_record(
                second,
                f"{where} has two values of {name}: {second[name]:.10g} here and "
                f"{first[name]:.10g} in {_place(first, second['_file']) or 'the same file'}. "
                + _way_out(first, second, records, table),
            )
    return origin.keep(records, ~records.duplicated([*keys, *values]), "given already")


def _way_out(first: pd.Series, second: pd.Series, records: pd.DataFrame, table: Table) -> str:
    """Name the column with the fewest labels that tells the two rows apart, if one does."""
    aside = [name for name in records if name.startswith(ASIDE)]
    if apart := [
        n for n in aside if pd.notna(first[n]) and pd.notna(second[n]) and first[n] != second[n]
    ]:
        column = min(apart, key=lambda name: records[name].nunique())
        heading = column.removeprefix(ASIDE)
        return state("where", *(f"{{{heading}: {row[column]}}}" for row in (first, second)))
    each = [key.kind if key.kind in ("month", "quarter") else key.name for key in table.keys]
    return f"The table takes one for each {' and '.join(each)}, so remove one of them"


def _without_blanks(records: pd.DataFrame, table: Table, origin: Origin) -> pd.DataFrame:
    """One record a key, in order, without the blank margins of a file.

    A blank among the data is kept, for the checks to judge.
    """
    keys, values = table.key_names, [value.name for value in table.values]
    records = records.sort_values(keys, ignore_index=True)
    merged = records
    if records.duplicated(keys).any():
        merged = records.assign(**records.groupby(keys)[values].transform("first"))
    wanted = _within_margins(merged, table)
    given = records[values].notna().any(axis=1)
    origin.keep(records, wanted | ~given, "at an end of the data, where another value is lacking")
    # A blank cell of a wide file is no loss, unless its whole row is blank.
    row_is_blank = ~given.groupby([records["_file"], records["_row"]]).transform("any")
    origin.keep(records, wanted | ~row_is_blank, "no value")
    return merged[wanted].drop_duplicates(keys, ignore_index=True)


def _with_unpublished(records: pd.DataFrame, table: Table, origin: Origin) -> pd.DataFrame:
    """The US price index of October 2025 was never published, and some files skip its row."""
    if US_TABLES.get(table.name, table.name) != "us_cpi":
        return records
    around = pd.date_range("2025-09", periods=3, freq="MS", unit="s")
    if list(around.isin(records["date"])) != [True, False, True]:
        return records
    origin.note("October 2025 has no row, and is read as missing")
    blank = pd.DataFrame({"date": around[1:2], "_file": origin.name, "_row": 0, "_column": ""})
    return pd.concat([records, blank]).sort_values("date", ignore_index=True)


def _within_margins(frame: pd.DataFrame, table: Table) -> pd.Series:
    steps = [key.name for key in table.keys if key.gapless and key.kind != "date"]
    needed = [value.name for value in table.values if not value.may_be_missing]
    given, every = frame[[value.name for value in table.values]].notna(), frame["_row"].notna()
    if not needed and time_key(table).kind != "date":
        return every
    whole = given[needed].all(axis=1) if needed else given.any(axis=1)
    keep = whole.copy() if steps else given.any(axis=1)
    for step in steps:
        others = [frame[key] for key in table.key_names if key != step] or [every]
        filled = frame[step].where(whole).groupby(others)
        keep |= frame[step].between(filled.transform("min"), filled.transform("max"))
    return keep if keep.any() else every
