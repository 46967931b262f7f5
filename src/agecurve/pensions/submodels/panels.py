"""From tidy tables to complete panels, with years in rows. A gap is refused, and named."""

import logging
from collections.abc import Iterable, Sequence
from functools import reduce
from operator import add

import numpy as np
import pandas as pd

from agecurve.common.samples import MIN_YEARS
from agecurve.errors import InputError

Span = tuple[int, int]  # first and last, both included
OpenSpan = tuple[int, int | None]  # None: as far as the data go

STAND_IN = "NLD"  # the country to which the market is calibrated

log = logging.getLogger(__name__)


def inclusive(span: Span) -> range:
    """Every whole number of `span`."""
    return range(span[0], span[1] + 1)


def rows_of(table: pd.DataFrame, name: str, country: str) -> pd.DataFrame:
    """The rows of one country in the table called `name`."""
    own = (table["country"] == country).to_numpy()
    rows = table if own.all() else table[own]
    if rows.empty:
        present = ", ".join(sorted(table["country"].unique())[:40])
        remedy = f" Give your own under inputs.{name}_by_sex." if "sex" in table else ""
        raise InputError(
            f"Table {name} has no rows for country {country}. It has: {present}.{remedy}"
        )
    return rows


def covered(country: str, **tables: pd.DataFrame) -> Span:
    """The first and the last year for which all these tables, by name, have the country."""
    years = [rows_of(table, name, country).dropna()["year"] for name, table in tables.items()]
    if empty := [name for name, found in zip(tables, years, strict=True) if found.empty]:
        raise InputError(f"Table {empty[0]} has only missing values for {country}.")
    return max(int(found.min()) for found in years), min(int(found.max()) for found in years)


def within(years: OpenSpan, data: Span, what: str) -> Span:
    """`years`, or if their end is open, the part of them that the `data` cover."""
    if years[1] is not None:
        return years[0], years[1]
    return cut_to((years[0], data[1]), data, what)


def cut_to(years: Span, data: Span, what: str) -> Span:
    """The part of `years` that the `data` cover, with a warning if that is not all of them."""
    first, last = max(years[0], data[0]), min(years[1], data[1])
    if last - first + 1 < MIN_YEARS:
        raise InputError(
            f"The data for {what} cover {data[0]} to {data[1]}, and a fit needs {MIN_YEARS} years "
            f"of {years[0]} to {years[1]}."
        )
    if (first, last) != years:
        log.warning(
            "The data allow %s a sample of only %d to %d, in place of %d to %d.",
            *(what, first, last, *years),
        )
    return first, last


def with_group(own: pd.DataFrame, edition: pd.DataFrame | None) -> pd.DataFrame:
    """A user's table, with the `edition`'s rows of the countries that it lacks."""
    if edition is None:
        return own
    return pd.concat([own, edition[~edition["country"].isin(own["country"].unique())]])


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
    borrowed = rows_of(table, name, STAND_IN).assign(country=country)
    return pd.concat([table[table["country"] != country], borrowed]), {"stand_in": STAND_IN}


def by_age(
    table: pd.DataFrame, name: str, column: str, country: str, years: Span, ages: Iterable[int]
) -> pd.DataFrame:
    """One country's `column` with a row for every year and a column for every age.

    The sexes, where the table has them, are added.
    """
    rows = rows_of(table, name, country)
    panel = _sums(rows, column, years, ages, len(sexes(rows)) or 1)
    gaps = np.argwhere(~np.isfinite(panel.to_numpy()))
    if len(gaps):
        year, age = panel.index[gaps[0, 0]], panel.columns[gaps[0, 1]]
        raise InputError(
            f"Table {name} has no {column} for {country} at age {age} in {year}"
            + _extent(rows, years, len(gaps))
        )
    return panel


def pooled_by_age(
    table: pd.DataFrame, name: str, column: str, countries: Sequence[str], years: Span, ages: range
) -> pd.DataFrame:
    """The sum of the countries' `by_age`, in one pass unless some lack a value or a sex."""
    rows = table[table["country"].isin(countries)]
    panel = _sums(rows, column, years, ages, len(countries) * (len(sexes(rows)) or 1))
    if np.isfinite(panel.to_numpy()).all():
        return panel
    return reduce(add, (by_age(table, name, column, each, years, ages) for each in countries))


def _sums(
    rows: pd.DataFrame, column: str, years: Span, ages: Iterable[int], parts: int
) -> pd.DataFrame:
    """`column` added up by year and age. A cell with fewer than `parts` values is NaN."""
    index, columns = pd.Index(inclusive(years), name="year"), pd.Index(list(ages), name="age")
    row, place = rows["year"].to_numpy(int) - years[0], columns.get_indexer(pd.Index(rows["age"]))
    values = rows[column].to_numpy(float)
    kept = (row >= 0) & (row < len(index)) & (place >= 0) & ~np.isnan(values)
    cells, size = (row * len(columns) + place)[kept], len(index) * len(columns)
    complete = np.bincount(cells, minlength=size) >= parts
    sums = np.where(complete, np.bincount(cells, values[kept], size), np.nan)
    return pd.DataFrame(sums.reshape(len(index), len(columns)), index, columns)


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
