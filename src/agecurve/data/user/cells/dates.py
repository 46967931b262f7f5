"""Read a column of dates. A period (a month, a quarter) becomes its first day."""

import datetime
import re
from functools import lru_cache

import numpy as np
import pandas as pd

from agecurve.data.user.cells.times import TIME, local_days
from agecurve.data.user.hints import Hints, state
from agecurve.data.user.report import Origin, shown

_MONTHS = "january february march april may june july august september october november december"
_Y, _M, _D = r"(?P<year>\d{4})", r"(?P<month>\d\d?)", r"(?P<day>\d\d?)"
_NAME, _Q, _GAP = r"(?P<name>[a-z]{3,9})\.?", r"(?P<quarter>[1-4])", r"[-/.,:_ ]"
_FORMS = {
    re.compile(pattern): form
    for form, patterns in {
        "day": (
            rf"{_Y}{_GAP}{_M}{_GAP}{_D}",
            rf"{_Y}(?P<month>\d\d)(?P<day>\d\d)",
            rf"{_D}{_GAP}*{_NAME}{_GAP}*{_Y}",
            rf"{_NAME}{_GAP}*{_D}{_GAP}+{_Y}",
            rf"{_Y}{_GAP}{_NAME}{_GAP}{_D}",
        ),
        "either order": (rf"{_D}{_GAP} ?{_M}{_GAP} ?{_Y}",),
        "quarter": (rf"{_Y}{_GAP}*q{_Q}", rf"q{_Q}{_GAP}*{_Y}", rf"{_Q}q{_GAP}*{_Y}"),
        "month": (
            rf"{_Y}(?:[-/]|{_GAP}?m){_M}",
            rf"{_Y}(?P<month>\d\d)",
            rf"{_M}[-/.]{_Y}",
            rf"{_NAME}{_GAP}*{_Y}",
            rf"{_Y}{_GAP}*{_NAME}",
        ),
        "year": (_Y,),
        "year.month": (rf"{_Y}[.:]{_M}",),
        "serial": (r"(?P<serial>\d{5})(?:\.\d+)?",),
    }.items()
    for pattern in patterns
}
_SHORT_YEAR = re.compile(rf"(?P<start>((\d\d?|{_NAME}){_GAP}+){{1,2}})(?P<year>\d\d)")
_EXCEL_ZERO = datetime.date(1899, 12, 30)
_FEWEST_STEPS = 4  # that can show a series to be irregular
_LONGEST_OUTLOOK = 50  # years; a date that could lie no further ahead is of a doubtful century
_LEAP_DAYS = 98 * 365
_YEARS = range(1600, 2401)


@lru_cache(maxsize=4096)
def is_date(cell: str) -> bool:
    """Whether the cell has the shape of a date, be it a possible one or not."""
    return bool(_parts(cell)[0])


def read_dates(
    cells: pd.Series, origin: Origin, hints: Hints, *, years_suffice: bool = False
) -> pd.Series:
    """The column as a whole settles what one cell cannot, such as the order of day and month."""
    distinct = cells.drop_duplicates()
    day_order: str | None = hints.day_order
    parts = {cell: _parts(cell) for cell in distinct}
    forms = distinct.map(lambda cell: parts[cell][0])
    origin.refuse_any(distinct, forms == "", "is not a date. Write it as 1952-06-30 or 1952Q2")
    if not years_suffice:
        origin.refuse_any(
            distinct, forms == "year", "is a year, where a month or quarter is needed"
        )
    if (forms == "serial").any():
        _check_serials(distinct[forms == "serial"], origin)
    if (dotted := distinct[forms == "year.month"]).size:
        _check_dotted(dotted, origin)
    if (open_order := distinct[forms == "either order"]).size:
        numbers = pd.DataFrame([parts[cell][1] for cell in open_order], open_order.index)
        if years_suffice and not day_order and not any("short" in p for _, p in parts.values()):
            day_order = "month_first" if (numbers["month"] > 12).any() else "day_first"  # same year
        day_order = day_order or _day_order(open_order, numbers, origin)
        days = [parts[cell][1]["day"] for cell in distinct[forms == "day"]]
        if days and max(days) <= 12:
            cause = (
                "is text among true dates that all fall before the 13th, so a spreadsheet may "
                "have swapped their day and month. Import the original again, as text"
            )
            origin.refuse_any(distinct, forms == "either order", cause)
    dates = {cell: _date(*parts[cell], day_order) for cell in distinct}
    impossible = distinct.map(lambda cell: dates[cell] is None)
    origin.refuse_any(distinct, impossible, "is not a possible date")
    found = cells.map(dates).astype("datetime64[s]")
    if short := [cell for cell in distinct if "short" in parts[cell][1]]:
        found = _in_centuries(found, cells, is_short := cells.isin(short), origin)
        first, last = (day.date() for day in found[is_short].agg(["min", "max"]))
        could_be_later = first.year + 100 < datetime.date.today().year + _LONGEST_OUTLOOK
        tell = origin.warn if could_be_later or years_suffice else origin.note
        tell(f"two-digit years are read so that no date is in the future: {first} to {last}")
    return local_days(found, cells, origin, hints.time_zone)


def _in_centuries(
    dates: pd.Series, cells: pd.Series, is_short: pd.Series, origin: Origin
) -> pd.Series:
    """A series that began over a century ago leaps from today back to then. Its start is older."""
    steps = dates.diff().dt.days.fillna(0).to_numpy()
    is_leap = (np.abs(steps) > _LEAP_DAYS) & is_short.to_numpy()
    if not is_leap.any():
        return dates
    direction = -np.sign(steps[is_leap][0])
    if is_leap.sum() > 1 or (steps[~is_leap] * direction < 0).any() or not is_short.all():
        cause = "is a century from the date above it. Write the years with four digits"
        origin.refuse_any(cells, pd.Series(is_leap), cause)
    is_older = (is_leap.cumsum() == 0) == (direction > 0)
    return dates.mask(is_older, dates - pd.DateOffset(years=100))


def _parts(cell: str) -> tuple[str, dict[str, int]]:
    cell = re.sub(r"^(\d{4,8})[.,]0+$", r"\1", TIME.sub("", cell.lower()))
    if short := _SHORT_YEAR.fullmatch(cell):
        form, found_parts = _parts(f"{short['start']}20{short['year']}")
        # 06-52 or 12.25 may be much else than a month and its year.
        if "day" in found_parts or short["name"]:
            return form, found_parts | {"short": True}
    for pattern, form in _FORMS.items():
        if not (found := pattern.fullmatch(cell)):
            continue
        parts = found.groupdict()
        if name := parts.pop("name", None):
            months = [n for n, month in enumerate(_MONTHS.split(), 1) if month.startswith(name)]
            if not months:
                continue
            parts["month"] = months[0]
        if form == "year.month":
            parts["month"] = parts["month"].ljust(2, "0")  # 1871.1 is October
        return form, {key: int(part) for key, part in parts.items()}
    return "", {}


def _date(form: str, parts: dict[str, int], day_order: str | None) -> datetime.date | None:
    if form == "serial":
        return _EXCEL_ZERO + datetime.timedelta(parts["serial"])
    month, day = parts.get("month", 3 * parts.get("quarter", 1) - 2), parts.get("day", 1)
    if form == "either order" and day_order == "month_first":
        month, day = day, month
    year, today = parts["year"], datetime.date.today()
    if form == "either order" and day_order == "year_first":
        year, day = 2000 + day, year - 2000
    if "short" in parts and (year, month, day) > (today.year, today.month, today.day):
        year -= 100
    try:
        return datetime.date(year, month, day) if year in _YEARS else None
    except ValueError:
        return None


def _day_order(cells: pd.Series, numbers: pd.DataFrame, origin: Origin) -> str:
    if "short" in numbers and _only_year_first(cells):
        return _assumed("year_first", origin)
    day_first, month_first = numbers["day"] > 12, numbers["month"] > 12
    if day_first.any() and (month_first & ~day_first).any():
        row = day_first.idxmax()
        cause = f"has its month first, but {shown(cells[row])} in row {row} has its day first"
        origin.refuse_any(cells, month_first & ~day_first, cause)
    if not day_first.any() and not month_first.any():
        regular = [order for order in ("day_first", "month_first") if _is_regular(cells, order)]
        if len(regular) == 1:
            return _assumed(regular[0], origin)
        cause = "could be day-first or month-first, and so could every other date. "
        cause += state("day_order", "day_first", "month_first")
        origin.refuse_any(cells, numbers["day"] != numbers["month"], cause)
    return "day_first" if day_first.any() else "month_first"


def _assumed(order: str, origin: Origin) -> str:
    text = f"dates are read as {order}, as only that makes a regular series"
    origin.warn(f"{text}. {state('day_order', order)}")
    return order


def _only_year_first(cells: pd.Series) -> bool:
    """As in 01-12-31, which is also a day of 1931."""
    fitting = [
        order
        for order in ("year_first", "day_first", "month_first")
        if all(_date(*_parts(cell), order) for cell in cells) and _is_regular(cells, order)
    ]
    return fitting == ["year_first"] and len(cells) > _FEWEST_STEPS


def _is_regular(cells: pd.Series, day_order: str) -> bool:
    """Whether no step is much longer than the usual one, but for a weekend or a lost period."""
    days = {date.toordinal() for cell in cells if (date := _date(*_parts(cell), day_order))}
    steps = np.diff(sorted(days))
    return len(steps) < _FEWEST_STEPS or steps.max() <= 3 * np.median(steps) + 4


def _check_serials(cells: pd.Series, origin: Origin) -> None:
    if (quarters := cells.str.fullmatch(r"(18|19|20|21)\d\d[1-4]")).all():
        cause = "could be a year and its quarter, or an Excel day number. Write it as 1952Q2"
        origin.refuse_any(cells, quarters, cause)
    first = _date(*_parts(cells.iloc[0]), None)
    origin.warn(f"dates are read as Excel's day numbers, so {cells.iloc[0]} is {first}")


def _check_dotted(cells: pd.Series, origin: Origin) -> None:
    """1952.06 is a month only among its like: 1952.25 and 1952.2 are other notations."""
    months = cells.str.fullmatch(r"\d{4}[.:](0[1-9]|1[012]?)")
    if not cells.str.contains(r"[.:]0[1-9]").any():
        months[:] = False
    cause = "could be a month, a quarter or a fraction of a year. Write it as 1952-06 or 1952Q2"
    origin.refuse_any(cells, ~months, cause)
