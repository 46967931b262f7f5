"""Settle which country each row is of, and keep the rows that the table wants."""

import logging

import pandas as pd

from agecurve.data.countries import WHOLE_COUNTRIES
from agecurve.data.schema import Table
from agecurve.data.user.grid import Origin
from agecurve.data.user.hints import state

log = logging.getLogger(__name__)

GERMAN_PARTS = ("DEUTE", "DEUTW")
# As the titles of the HMD and the HFD spell them, with their codes for parts of a country.
CODES = {
    "australia": "AUS", "austria": "AUT", "belarus": "BLR", "belgium": "BEL", "bulgaria": "BGR",
    "canada": "CAN", "chile": "CHL", "croatia": "HRV", "czechia": "CZE", "czech republic": "CZE",
    "denmark": "DNK", "estonia": "EST", "finland": "FIN", "france": "FRA", "germany": "DEU",
    "greece": "GRC", "hong kong": "HKG", "hungary": "HUN", "iceland": "ISL", "ireland": "IRL",
    "israel": "ISR", "italy": "ITA", "japan": "JPN", "latvia": "LVA", "lithuania": "LTU",
    "luxembourg": "LUX", "netherlands": "NLD", "new zealand": "NZL", "norway": "NOR",
    "poland": "POL", "portugal": "PRT", "republic of korea": "KOR", "russia": "RUS",
    "slovakia": "SVK", "slovenia": "SVN", "spain": "ESP", "sweden": "SWE", "switzerland": "CHE",
    "taiwan": "TWN", "ukraine": "UKR", "united kingdom": "GBR", "united states": "USA",
    "united states of america": "USA", "u.s.a.": "USA", "u.k.": "GBR",
    "east germany": "DEUTE", "west germany": "DEUTW", "france, civilian population": "FRACNP",
    "england and wales": "GBRTENW", "england and wales, civilian population": "GBRCENW",
    "scotland": "GBR_SCO", "northern ireland": "GBR_NIR",
    "new zealand, maori": "NZL_MA", "new zealand, non-maori": "NZL_NM",
}  # fmt: skip


def code(name: str) -> str:
    """The ISO code of a country, the publisher's code of a part, or else the name in capitals."""
    name = name.lower().removeprefix("the ").replace("&", "and").removesuffix(", total population")
    found = CODES.get(name, name.upper())
    return WHOLE_COUNTRIES.get(found, found)


def select(
    frame: pd.DataFrame, table: Table, stated: str | None, origin: Origin, *, alone: bool
) -> pd.DataFrame:
    """Rows of the `stated` country, or of all if the table has that key. May be empty.

    A file that names no country is of the stated one. `alone` says that no other file was given.
    """
    keyed = "country" in table.key_names
    if "country" not in frame:
        if keyed and not stated:
            origin.refuse(f"nothing says which country it is of. {state('country', 'NLD')}")
        return frame.assign(country=code(stated)) if stated else frame
    names = frame["country"]
    frame = frame.assign(country=names.map({name: code(name) for name in names.unique()}))
    codes = frame["country"]
    if stated:
        parts = GERMAN_PARTS if code(stated) == "DEU" and adds_up(table) else ()
        if not (wanted := codes.isin([code(stated), *parts])).any() and alone:
            origin.refuse(f"it has no rows of {stated}, only of {listed(codes)}")
        frame = frame[wanted]
        return frame if parts else frame.assign(country=code(stated)[:3])
    if not keyed:
        return frame
    is_part = codes.isin([part for part in CODES.values() if len(part) > 3])
    unknown = ~is_part & ~codes.str.fullmatch("[A-Z]{3}")
    origin.refuse_any(names, unknown, "is not a country's ISO 3166 alpha-3 code, such as NLD")
    if (unused := is_part & ~(codes.isin(GERMAN_PARTS) & adds_up(table))).any():
        if unused.all() and alone:
            origin.refuse(f"it is of a part of a country. {state('country', codes.iloc[0])}")
        log.info("%s: left out parts of countries: %s", origin.name, listed(codes[unused]))
    return frame[~unused]


def unite(frame: pd.DataFrame, table: Table, origin: Origin) -> pd.DataFrame:
    """Add up East and West Germany, and make sure that a table of one country has but one."""
    if "country" not in frame:
        return frame
    if (is_part := frame["country"].isin(GERMAN_PARTS)).any():
        keys = [name for name in table.key_names if name != "country"]
        value, parts = table.values[0].name, frame[is_part]
        if parts["country"].nunique() == 1:
            part, cause = parts["country"].iloc[0], "it lacks the other half of Germany"
            origin.refuse(f"{cause}. {state('country', part)} to use it alone")
        parts = parts.drop_duplicates([*keys, "country", value]).groupby(keys, as_index=False)
        if (parts.size()["size"] > 2).any():
            origin.refuse("it has two different versions of East or West Germany")
        united = parts.first().assign(country="DEU")
        united[value] = parts[value].sum(min_count=2)[value]
        frame = frame[~is_part]
        whole_years = frame.loc[frame["country"] == "DEU", "year"]
        frame = pd.concat([frame, united[~united["year"].isin(whole_years)]], ignore_index=True)
    if "country" not in table.key_names and frame["country"].nunique() > 1:
        cause = f"it holds {listed(frame['country'])}, and {table.name} takes one country"
        origin.refuse(f"{cause}. {state('country', 'CODE')}")
    return frame


def adds_up(table: Table) -> bool:
    return len(table.values) == 1 and table.values[0].unit in ("people", "person-years")


def listed(codes: pd.Series) -> str:
    distinct = sorted(codes.unique())
    return ", ".join(distinct[:8]) + (f" and {len(distinct) - 8} more" if distinct[8:] else "")
