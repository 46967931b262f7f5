"""The tidy tables by name."""

from functools import cache

from agecurve.common.discover import declared, nearest
from agecurve.data.schema import Table
from agecurve.errors import InputError


@cache
def tables() -> dict[str, Table]:
    return dict(sorted({t.name: t for t in declared("agecurve.data.tables", Table)}.items()))


def table(name: str) -> Table:
    if name not in tables():
        raise InputError(f"there is no table {name}. The nearest is {nearest(name, tables())}.")
    return tables()[name]
