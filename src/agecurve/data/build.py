"""Build a tidy table from an edition's pinned sources."""

import pandas as pd

from agecurve.data.checks import checked
from agecurve.data.fetch import fetch, folders
from agecurve.data.schema import Files, Table
from agecurve.data.sources import pinned
from agecurve.errors import InputError


def build(table: Table, edition: str, cache: str | None, mirror: str | None) -> pd.DataFrame:
    if (provider := table.provider(edition)) is None:
        remedy = ' Pass data="archive".' if table.archive else ""
        raise InputError(f"The {edition} edition has no table {table.name}.{remedy}")
    paths = {name: fetch(pinned()[name], *folders(cache, mirror)) for name in provider.sources}
    return checked(provider.build(Files(paths)), table, f"The {edition} data")
