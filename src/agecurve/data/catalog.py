"""The tidy tables by name."""

from collections.abc import Container
from functools import cache

from agecurve.common.countries import USA
from agecurve.common.discover import declared, declared_in, modules_below, nearest
from agecurve.data.schema import Table
from agecurve.errors import InputError

# The yields study's tables by their role, which is also the name for a user's files of any country.
US_TABLES = {
    "yields": "us_yields",
    "ages": "us_population",
    "cpi": "us_cpi",
    "activity": "us_activity",
}


@cache
def tables() -> dict[str, Table]:
    return dict(sorted({t.name: t for t in declared("agecurve.data.tables", Table)}.items()))


def table(name: str) -> Table:
    if name not in tables():
        raise InputError(f"there is no table {name}. The nearest is {nearest(name, tables())}.")
    return tables()[name]


def module_of(name: str) -> str:
    """A module that declares the table, or imports it from the one that does."""
    modules = modules_below("agecurve.data.tables")
    return next(m for m in modules if any(t.name == name for t in declared_in(m, Table)))


def country_table(country: str, role: str, edition: str, own: Container[str] = ()) -> str:
    """The table for a country's `role`: the user's `own`, the edition's, or the UN's ages."""
    if country == USA:
        return US_TABLES[role]
    named = f"{country.lower()}_{role}"
    if role in own:
        return role
    if named in own or (named in tables() and table(named).provider(edition)):
        return named
    return "world_ages" if role == "ages" else role
