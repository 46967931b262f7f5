"""Read a table's keys, from a column of a long file or from the headings of a wide one."""

import pandas as pd

from agecurve.data.schema import Key, Table
from agecurve.data.user.cells import labels
from agecurve.data.user.cells.dates import read_dates
from agecurve.data.user.grids.grid import Grid
from agecurve.data.user.hints import Hints, state
from agecurve.data.user.layout import headings
from agecurve.data.user.publishers.known import is_other_series
from agecurve.data.user.report import Origin

_LONGEST_MONTHS = 1200
# ISO 5218 for men and women; the US Census, the UN and INSEE for both.
_NUMBERED_SEXES = {"1": "male", "2": "female", "0": "total", "3": "total", "9": "total"}
# Why a key may be NaN.
NO_PLACE = {
    "age": "the total of all ages, or an unknown age",
    "maturity": "no spot rate of a whole number of months",
    "year": "the territory before a change of borders",
}


def read_key(
    key: Key, cells: pd.Series, unit: str | None, grid: Grid, table: Table, hints: Hints
) -> pd.DataFrame:
    """The key's column, and with an age its `last_age`. NaN marks what has `NO_PLACE`."""
    origin = grid.origin
    if key.name == "sex":
        return _sexes(cells, origin).to_frame("sex")
    origin.refuse_any(cells, cells == "", f"is an empty {key.name}")
    if key.name == "age":
        return _ages(cells, origin)
    if key.kind == "label":
        cause = f"is in an unknown code page. {state('encoding', 'NAME')}"
        origin.refuse_any(cells, ~cells.str.isascii() & grid.encoding_is_guessed, cause)
        column = cells if key.name == "country" else _labels(key, cells, origin)
    elif key.name == "year":
        column = _years(cells, origin, hints)
    elif key.name == "maturity":
        distinct = cells.drop_duplicates()
        months = _months(distinct.str.lower(), hints.maturity_unit or unit, table, origin)
        column = cells.map(dict(zip(distinct, months, strict=True)))
    elif key.kind == "integer":
        origin.refuse_any(cells, ~cells.str.fullmatch(r"-?\d{1,9}"), "is not a whole number")
        column = cells.astype(int)
    else:
        column = read_dates(cells, origin, hints.day_order)
        if key.kind != "date":
            column = column.dt.to_period(key.kind[0].upper()).dt.start_time.astype("datetime64[s]")
    return column.to_frame(key.name)


def allowed_labels(key: Key) -> list[str]:
    """A label key whose meaning lists its labels allows those alone."""
    allowed = key.meaning.replace(" or ", ", ").split(", ")
    return [] if len(allowed) < 2 or any(" " in label for label in allowed) else allowed


def _labels(key: Key, cells: pd.Series, origin: Origin) -> pd.Series:
    if not (allowed := allowed_labels(key)):
        return cells
    written, spelling = cells.str.lower().str.replace(" ", "_"), {a.lower(): a for a in allowed}
    origin.refuse_any(cells, ~written.isin(spelling), f"is not one of {', '.join(allowed)}")
    return written.map(spelling)


def _sexes(cells: pd.Series, origin: Origin) -> pd.Series:
    codes = {cell: cell.removesuffix(".0") for cell in cells.unique()}
    sexes = {cell: labels.sex(cell) or _NUMBERED_SEXES.get(code) for cell, code in codes.items()}
    remedy = f"Write F, M or T, or pick rows. {state('where', '{sex: VALUE}')}"
    if set(codes.values()) == {"0", "1"}:
        origin.refuse(f"sex 0 could be a sex or the total. {remedy}", cells.index[0])
    if len(sexes) > 1:
        origin.refuse_any(cells, cells.map(sexes).isna(), f"is not a sex. {remedy}")
    if {"1", "2"} & set(codes.values()):
        origin.note("sex 1 is read as men, and 2 as women")
    return cells.map(sexes).fillna("total").astype("str")


def _years(cells: pd.Series, origin: Origin, hints: Hints) -> pd.Series:
    """Where borders changed, the HMD gives `1959-` and `1959+`. The new territory is kept."""
    distinct = cells.drop_duplicates()
    new = distinct.map(lambda cell: headings.year(cell.lower()) or cell)
    new = new.str.replace(r"^(\d{4})[+-]$", r"\1", regex=True)
    # Either order of day and month gives the same year, so take one that is possible.
    order = hints.day_order or (
        "month_first" if new.str.match(r"\d\d?\D(1[3-9]|[23]\d)\D").any() else "day_first"
    )
    years = read_dates(new, origin, order, years_suffice=True).dt.year
    years = years.mask(distinct.str.fullmatch(r"\d{4}-"))
    return cells.map(dict(zip(distinct, years, strict=True)))


def _ages(cells: pd.Series, origin: Origin) -> pd.DataFrame:
    distinct = cells.drop_duplicates()
    spans = distinct.str.lower().map(labels.ages)
    wrong = spans.isna() & ~distinct.str.lower().map(labels.is_no_age).astype(bool)
    origin.refuse_any(distinct, wrong, "is not an age such as 5, 5-9 or 85+")
    known = {
        cell: span for cell, span in zip(distinct, spans, strict=True) if isinstance(span, tuple)
    }
    found = pd.DataFrame(known.values(), list(known), ["age", "last_age"], dtype=float)
    return found.reindex(cells).set_axis(cells.index)


def _months(cells: pd.Series, unit: str | None, table: Table, origin: Origin) -> pd.Series:
    months = cells.map(lambda cell: headings.months(cell, table.values[0].name)).astype(float)
    bare = cells.map(headings.is_bare_number).astype(bool) & months.isna()
    wrong = months.isna() & ~bare & ~cells.map(is_other_series).astype(bool)
    remedy = f"To pick rows: {state('where', '{COLUMN: VALUE}')}"
    origin.refuse_any(cells, wrong, f"is not a maturity such as 3m or 10y. {remedy}")
    numbers = cells.where(bare).str.replace(",", ".").astype(float)
    origin.refuse_any(cells, numbers > _LONGEST_MONTHS, "is not a maturity in months or years")
    if bare.any() and unit not in ("months", "years"):
        unit = _maturity_unit(numbers.dropna())
        cause = f"could be in months or in years. {state('maturity_unit', 'months', 'years')}"
        origin.refuse_any(cells, bare & (unit is None), cause)
        origin.note(f"maturities are read as {unit}")
    months = months.fillna(numbers * (12 if unit == "years" else 1))
    whole = ((months - months.round()).abs() < 0.05) & (months > 0.5)  # 0.083 years is a month
    return months.round().where(whole)


def _maturity_unit(numbers: pd.Series) -> str | None:
    """No curve runs past 50 years or steps by threes and twelves of them, or by 0.25 months."""
    is_long = numbers.max() > 50 and numbers.max() % 12 == 0  # 365 would be days
    if is_long or ((numbers % 3 == 0).all() and (numbers % 12 == 0).any()):
        return "months"
    return "years" if (numbers == 0.25).any() and (numbers <= 50).all() else None
