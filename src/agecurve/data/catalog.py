"""The tidy tables by name."""

from functools import cache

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
