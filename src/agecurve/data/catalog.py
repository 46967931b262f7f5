"""The tidy tables by name."""

from functools import cache

from agecurve.common.countries import USA
from agecurve.common.discover import declared, nearest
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


def ages_of(country: str, edition: str) -> str:
    """The table of a country's ages: its own, if the edition has one, and else the UN's."""
    named = US_TABLES["ages"] if country == USA else f"{country.lower()}_ages"
    return named if named in tables() and table(named).provider(edition) else "world_ages"
