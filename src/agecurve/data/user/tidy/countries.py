"""Settle which country each record is of, and keep those that the table wants."""

import re

import pandas as pd

from agecurve.data.schema import Table
from agecurve.data.user.cells.labels import GERMAN_PARTS, PARTS, country, is_country
from agecurve.data.user.cells.units import adds_up
from agecurve.data.user.hints import state
from agecurve.data.user.report import Origin, listed, shown

# The codes of groups and regions, as `900`, `EU27_2020` and `NL11`, and the names of groups.
_GROUP = re.compile(
    r"E[AU]|X[A-Z]|EFTA|(EEA|[A-Z]{0,2})\d[A-Z\d_.]*|E[AU]_\w+|(?i:(.* )?(world|area|union|oecd|"
    r"countries|regions?|income|members|africa|americas?|asia|europe|oceania|caribbean|pacific)"
    r"(?![a-z]).*)"
)
_REUNITED = 1991  # Eurostat's DE is West Germany before this year, and DE_TOT is all of it


def select(
    records: pd.DataFrame, table: Table, stated: str | None, origin: Origin, *, alone: bool
) -> pd.DataFrame:
    """Records of the `stated` country, or of all if the table has that key. May be empty.

    A file that names no country is of the stated one. `alone` says that no other file was given.
    """
    keyed = "country" in table.key_names
    if records.empty:
        return records
    if "country" not in records:
        if stated and not is_country(country(stated)) and len(stated) != 3:
            origin.refuse(f"`country: {stated}` is no country's English name or ISO 3166 code")
        if keyed and not stated:
            origin.refuse(f"nothing says which country it is of. {state('country', 'NLD')}")
        return records.assign(country=country(stated)[:3]) if stated else records
    if adds_up(table) and "year" in records and country(stated or "DEU") == "DEU":
        records = _all_of_germany(records, origin)
    names = records["country"]
    records = records.assign(country=names.map({name: country(name) for name in names.unique()}))
    codes = records["country"]
    if stated:
        parts = GERMAN_PARTS if country(stated) == "DEU" and adds_up(table) else ()
        if not (wanted := codes.isin([country(stated), *parts])).any() and alone:
            origin.refuse(f"it has no rows of {stated}, only of {_listed(codes)}")
        records = origin.keep(records, wanted, f"not of {stated}, but {_listed(codes[~wanted])}")
        return records if parts else records.assign(country=country(stated)[:3])
    if not keyed:
        return records
    is_part = codes.isin(PARTS.values())
    unknown = ~is_part & ~codes.str.fullmatch("[A-Z]{3}")
    is_group = unknown & names.isin(list(filter(_GROUP.fullmatch, names.unique())))
    cause = "is no country's English name or ISO 3166 code. Write its code, or take one country. "
    cause += f"{state('country', 'NLD')}, or leave it out by `ignore`"
    origin.refuse_any(names, unknown & ~is_group, cause)
    unused = is_part & ~(codes.isin(GERMAN_PARTS) & adds_up(table))
    if unused.all() and alone:
        origin.refuse(f"it is of a part of a country. {state('country', codes.iloc[0])}")
    if odd := [code for code in codes[~unknown].unique() if not is_country(code)]:
        origin.note(f"kept as countries, though ISO 3166 has no such codes: {listed(odd)}")
    lone = codes[unused & ~codes.str[:3].isin(codes)]
    if len(lone) and not unused.all():
        origin.warn(f"{_listed(lone)} is left out as a part of a country, and no row has the whole")
    left_out = is_group | unused
    why = f"groups or parts of countries ({listed(map(shown, names[left_out].unique()))})"
    return origin.keep(records, ~left_out, why)


def _all_of_germany(records: pd.DataFrame, origin: Origin) -> pd.DataFrame:
    names = records["country"].str.lower()
    is_west = (names == "de") | names.str.contains("former territory of the frg")
    is_west &= records["year"] < _REUNITED
    if names.isin(["de_tot", "germany including former gdr"]).any():
        is_west |= (names == "germany") & (records["year"] < _REUNITED)
        return origin.keep(records, ~is_west, "West Germany, where the file has all Germany")
    if is_west.any():
        origin.warn(f"DE is read as Germany, but Eurostat's is West Germany before {_REUNITED}")
    return records


def unite(records: pd.DataFrame, table: Table, origin: Origin) -> pd.DataFrame:
    """Add up East and West Germany, and make sure that a table of one country has but one."""
    if "country" not in records:
        return records
    if (is_part := records["country"].isin(GERMAN_PARTS)).any():
        if records.loc[is_part, "country"].nunique() == 1:
            part, cause = records.loc[is_part, "country"].iloc[0], "it lacks the other half"
            origin.refuse(f"{cause} of Germany. {state('country', part)} to use it alone")
        covered = records["year"].isin(records.loc[records["country"] == "DEU", "year"])
        records = origin.keep(records, ~(is_part & covered), "a file of all Germany has the year")
        is_part = records["country"].isin(GERMAN_PARTS)
        united = _united(records[is_part], table, origin)
        records = pd.concat([records[~is_part], united], ignore_index=True)
    if "country" not in table.key_names and records["country"].nunique() > 1:
        cause = f"it holds {_listed(records['country'])}, and {table.name} takes one country"
        origin.refuse(f"{cause}. {state('country', 'CODE')}")
    return records


def _united(parts: pd.DataFrame, table: Table, origin: Origin) -> pd.DataFrame:
    keys = [name for name in table.key_names if name != "country"]
    values = [value.name for value in table.values]
    halves = parts.groupby(keys)[values]
    sums = halves.transform("sum").where(halves.transform("count") == 2)
    is_lost = (sums.isna() & parts[values].notna()).any(axis=1)
    origin.keep(parts, ~is_lost, "the other half of Germany has no value")
    return parts.assign(country="DEU", **sums).drop_duplicates(keys)


def _listed(codes: pd.Series) -> str:
    return listed(sorted(codes.dropna().unique()))
