"""From tidy tables to complete panels, with years in rows. A gap is refused, and named."""

import logging
from collections.abc import Iterable

import numpy as np
import pandas as pd

from agecurve.errors import InputError

Span = tuple[int, int]  # first and last, both included

STAND_IN = "NLD"  # the country to which the market is calibrated

log = logging.getLogger(__name__)


def inclusive(span: Span) -> range:
    """Every whole number of `span`."""
    return range(span[0], span[1] + 1)


def rows_of(table: pd.DataFrame, name: str, country: str) -> pd.DataFrame:
    """The rows of one country in the table called `name`."""
    rows = table[table["country"] == country]
    if rows.empty:
        present = ", ".join(sorted(table["country"].unique())[:40])
        raise InputError(f"Table {name} has no rows for country {country}. It has: {present}.")
    return rows


def sexes(table: pd.DataFrame) -> list[str]:
    """The sexes that a table tells apart."""
    return sorted(table["sex"].unique()) if "sex" in table else []


def own_or_dutch(
    table: pd.DataFrame, name: str, country: str
) -> tuple[pd.DataFrame, dict[str, str]]:
    """The table, with the Dutch series for a country that has none, and attributes that say so."""
    present = set(table.dropna()["country"])
    if country in present or STAND_IN not in present:
        return table, {}
    log.warning(
        "Table %s has nothing for %s, so that of %s stands in. Give your own under inputs.%s.",
        *(name, country, STAND_IN, name),
    )
    borrowed = rows_of(table, name, STAND_IN).assign(country=country)
    return pd.concat([table[table["country"] != country], borrowed]), {"stand_in": STAND_IN}


def by_age(
    table: pd.DataFrame, name: str, column: str, country: str, years: Span, ages: Iterable[int]
) -> pd.DataFrame:
    """One country's `column` with a row for every year and a column for every age.

    The sexes, where the table has them, are added.
    """
    rows = rows_of(table, name, country)
    panel = rows.groupby(["year", "age"])[column].sum(min_count=len(sexes(rows)) or 1).unstack()
    panel = panel.reindex(index=inclusive(years), columns=list(ages)).astype(float)
    gaps = np.argwhere(~np.isfinite(panel.to_numpy()))
    if len(gaps):
        year, age = panel.index[gaps[0, 0]], panel.columns[gaps[0, 1]]
        raise InputError(
            f"Table {name} has no {column} for {country} at age {age} in {year}"
            + _extent(rows, years, len(gaps))
        )
    return panel


def by_year(table: pd.DataFrame, name: str, column: str, country: str, years: Span) -> pd.Series:
    """One country's `column` for every year."""
    rows = rows_of(table, name, country)
    series = rows.set_index("year")[column].reindex(inclusive(years)).astype(float)
    gaps = series.index[~np.isfinite(series)]
    if len(gaps):
        raise InputError(
            f"Table {name} has no {column} for {country} in {gaps[0]}"
            + _extent(rows, years, len(gaps))
        )
    return series


def growth(table: pd.DataFrame, name: str, column: str, country: str, years: Span) -> pd.Series:
    """Continuously compounded growth of a level, in percent a year."""
    level = by_year(table, name, column, country, (years[0] - 1, years[1]))
    if (level <= 0).any():
        raise InputError(
            f"Table {name}: {column} for {country} in {level.idxmin()} is {level.min():g}. "
            "It must be a positive level, not a growth rate."
        )
    return 100 * np.log(level).diff().iloc[1:]


def _extent(rows: pd.DataFrame, years: Span, gaps: int) -> str:
    more = f" ({gaps} values are missing in all)" if gaps > 1 else ""
    return (
        f"{more}. The study needs {years[0]} to {years[1]}; "
        f"the table runs from {rows['year'].min()} to {rows['year'].max()} for this country."
    )
