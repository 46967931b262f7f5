"""Read a table's keys, from a column of a long file or from the headings of a wide one."""

import logging

import numpy as np
import pandas as pd

from agecurve.data.schema import Key, Table
from agecurve.data.user import headings
from agecurve.data.user.dates import read_dates
from agecurve.data.user.grid import Grid, Origin
from agecurve.data.user.hints import Hints, state

log = logging.getLogger(__name__)

# CRSP's numbers for its Fama-Bliss discount bonds.
_CRSP_SERIES = {str(2000046 + years): f"{years}y" for years in range(1, 6)}
_LONGEST_MONTHS = 1200


def read_key(
    key: Key, cells: pd.Series, unit: str | None, grid: Grid, table: Table, hints: Hints
) -> pd.Series:
    """The key's values. NaN marks a row or column that the table has no place for."""
    origin = grid.origin
    origin.refuse_any(cells, cells == "", f"is an empty {key.name}")
    if key.kind == "label":
        cause = f"is in an unknown code page. {state('encoding', 'NAME')}"
        origin.refuse_any(cells, ~cells.str.isascii() & grid.encoding_is_guessed, cause)
        return cells if key.name == "country" else _labels(key, cells, origin)
    if key.name == "year":
        return _years(cells, origin, hints)
    if key.kind != "integer":
        dates = read_dates(cells, origin, hints.day_order)
        if key.kind == "date":
            return dates
        return dates.dt.to_period(key.kind[0].upper()).dt.start_time.astype("datetime64[s]")
    cells = cells.str.lower()
    distinct = cells.drop_duplicates()
    if key.name == "maturity":
        numbers = _months(distinct, hints.maturity_unit or unit, table, origin)
    elif key.name == "age":
        numbers = _ages(distinct, "group" in key.meaning, origin)
    else:
        origin.refuse_any(distinct, ~distinct.str.fullmatch(r"-?\d{1,9}"), "is not a whole number")
        numbers = distinct.astype(int)
    return cells.map(dict(zip(distinct, numbers, strict=True)))


def _labels(key: Key, cells: pd.Series, origin: Origin) -> pd.Series:
    """A label key whose meaning lists its labels allows those alone."""
    labels = cells.str.lower().str.replace(" ", "_")
    allowed = key.meaning.replace(" or ", ", ").split(", ")
    if len(allowed) < 2 or any(" " in label for label in allowed):
        return cells
    spelling = {label.lower(): label for label in allowed}
    origin.refuse_any(cells, ~labels.isin(spelling), f"is not one of {', '.join(allowed)}")
    return labels.map(spelling)


def _years(cells: pd.Series, origin: Origin, hints: Hints) -> pd.Series:
    """Where borders changed, the HMD gives `1959-` and `1959+`. The new territory is kept."""
    new = cells.str.replace(r"^(\d{4})[+-]$", r"\1", regex=True)
    # Either order of day and month gives the same year, so take one that is possible.
    order = hints.day_order or (
        "month_first" if new.str.match(r"\d\d?\D(1[3-9]|[23]\d)\D").any() else "day_first"
    )
    years = read_dates(new, origin, order, years_suffice=True).dt.year
    return years.mask(cells.str.fullmatch(r"\d{4}-"))


def _ages(cells: pd.Series, grouped: bool, origin: Origin) -> pd.Series:
    spans = cells.map(headings.ages)
    origin.refuse_any(cells, spans.isna(), "is not an age")
    first, last = spans.str[0], spans.str[1]
    if not grouped:
        origin.refuse_any(cells, last > first, "is a group of ages, where single ages are needed")
        if len(first) > 2 and np.median(np.diff(np.unique(first))) > 1:
            origin.refuse("its ages step by more than one year, where single ages are needed")
    return first


def _months(cells: pd.Series, unit: str | None, table: Table, origin: Origin) -> pd.Series:
    cells = cells.replace(_CRSP_SERIES)
    months = cells.map(lambda cell: headings.months(cell, table.values[0].name)).astype(float)
    bare = cells.map(headings.is_bare_number).astype(bool)
    origin.refuse_any(cells, months.isna() & ~bare, "is not a maturity such as 3m or 10y")
    numbers = cells.where(bare).str.replace(",", ".").astype(float)
    origin.refuse_any(cells, numbers > _LONGEST_MONTHS, "is not a maturity in months or years")
    if bare.any() and unit not in ("months", "years"):
        unit = _maturity_unit(numbers.dropna())
        cause = f"could be in months or in years. {state('maturity_unit', 'months', 'years')}"
        origin.refuse_any(cells, bare & (unit is None), cause)
        if unit == "years":
            log.info("%s: maturities are read as years", origin.name)
    months = months.fillna(numbers * (12 if unit == "years" else 1))
    whole = ((months - months.round()).abs() < 0.05) & (months > 0.5)  # 0.083 years is a month
    if not whole.all():
        odd = ", ".join(cells[~whole.to_numpy()])
        log.info("%s: left out maturities that are not whole months: %s", origin.name, odd)
    return months.round().where(whole)


def _maturity_unit(numbers: pd.Series) -> str | None:
    """No curve runs past 50 years or steps by threes and twelves of them, or by 0.25 months."""
    is_long = numbers.max() > 50 and numbers.max() % 12 == 0  # 365 would be days
    if is_long or ((numbers % 3 == 0).all() and (numbers % 12 == 0).any()):
        return "months"
    return "years" if (numbers == 0.25).any() and (numbers <= 50).all() else None
