"""Read a table's keys, from a column of a long file or from the headings of a wide one."""

import pandas as pd

from agecurve.data.schema import Key, Table
from agecurve.data.user.cells import labels
from agecurve.data.user.cells.dates import read_dates
from agecurve.data.user.cells.maturities import read_months
from agecurve.data.user.grids.grid import Grid
from agecurve.data.user.hints import Hints, state
from agecurve.data.user.layout import headings
from agecurve.data.user.report import Origin, shown

# ISO 5218 for men and women; the US Census, the UN and INSEE for both.
_NUMBERED_SEXES = {"1": "male", "2": "female", "0": "total", "3": "total", "9": "total"}
# Why a key may be NaN.
NO_PLACE = {
    "maturity": "no spot rate of a whole number of months",
    "year": "the territory before a change of borders",
}


def read_key(
    key: Key, cells: pd.Series, unit: str | None, grid: Grid, table: Table, hints: Hints
) -> pd.DataFrame:
    """The key's column, and with an age its `last_age`. NaN marks what has `NO_PLACE`."""
    origin = grid.origin
    if key.name == "sex":
        return _sexes(cells, table, origin).to_frame("sex")
    origin.refuse_any(cells, cells == "", f"is an empty {key.name}")
    if key.name == "age":
        return _ages(cells, origin)
    if key.kind == "label":
        cause = f"is in an unknown code page. {state('encoding', 'NAME')}"
        origin.refuse_any(cells, ~cells.str.isascii() & grid.encoding_is_guessed, cause)
        column = cells if key.name == "country" else _labels(key, cells, origin)
    elif key.name == "year":
        column = _years(cells, table, origin, hints)
    elif key.name == "maturity":
        distinct = cells.drop_duplicates()
        months = read_months(distinct, unit, table, origin, hints)
        column = cells.map(dict(zip(distinct, months, strict=True)))
    elif key.kind == "integer":
        pattern, cause = r"\.0$", "is not a whole number"
        if "quarters" in key.meaning:
            pattern += "| ?[qQ]$"
            cause += f". Give the {key.name} in quarters, such as 4 for a year"
        digits = cells.str.replace(pattern, "", regex=True)
        origin.refuse_any(cells, ~digits.str.fullmatch(r"-?\d{1,9}"), cause)
        column = digits.astype(int)
    else:
        if key.takes_years:
            cells = cells.str.replace(r"^(\d{4})(\.0)?$", r"\1-12-31", regex=True)
        column = read_dates(cells, origin, hints)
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


def _sexes(cells: pd.Series, table: Table, origin: Origin) -> pd.Series:
    codes = {cell: cell.removesuffix(".0") for cell in cells.unique()}
    sexes = {cell: labels.sex(cell) or _NUMBERED_SEXES.get(code) for cell, code in codes.items()}
    allowed = "F or M" if table.private else "F, M or T"
    remedy = f"Write {allowed}, or pick rows. {state('where', '{sex: VALUE}')}"
    if set(codes.values()) == {"0", "1"}:
        origin.refuse(f"sex 0 could be a sex or the total. {remedy}", cells.index[0])
    if len(sexes) > 1:
        origin.refuse_any(cells, cells.map(sexes).isna(), f"is not a sex. {remedy}")
    elif None in sexes.values() and cells.iloc[0]:
        origin.warn(f"the sex {shown(cells.iloc[0])} is read as both sexes together")
    if numbered := {"1", "2"} & set(codes.values()):
        matters = "sex" in table.key_names or len(numbered) == 1
        is_official = "total" in sexes.values()  # offices that number their total follow ISO 5218
        tell = origin.warn if matters and not is_official else origin.note
        tell("sex 1 is read as men, and 2 as women")
    return cells.map(sexes).fillna("total").astype("str")


def _years(cells: pd.Series, table: Table, origin: Origin, hints: Hints) -> pd.Series:
    """Where borders changed, the HMD gives `1959-` and `1959+`. The new territory is kept."""
    distinct = cells.drop_duplicates()
    new = distinct.map(lambda cell: headings.year(cell.lower()) or cell)
    new = new.str.replace(r"^(\d{4})[+-]$", r"\1", regex=True)
    dates = read_dates(new, origin, hints, years_suffice=True)
    if "1 January" in table.meaning and "age" in table.key_names and (dates.dt.month == 12).any():
        origin.warn(f"its dates are in December, but {table.name} takes them for 1 January before")
    years = dates.dt.year
    years = years.mask(distinct.str.fullmatch(r"\d{4}-").to_numpy())
    return cells.map(dict(zip(distinct, years, strict=True)))


def _ages(cells: pd.Series, origin: Origin) -> pd.DataFrame:
    distinct = cells.drop_duplicates()
    spans = distinct.str.lower().map(labels.ages)
    remedy = f"If it is none: {state('ignore', '[LABEL]')}"
    origin.refuse_any(distinct, spans.isna(), f"is not an age such as 5, 5-9 or 85+. {remedy}")
    found = pd.DataFrame(list(spans), list(distinct), ["age", "last_age"], dtype=float)
    return found.reindex(cells).set_axis(cells.index)
