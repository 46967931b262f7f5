"""The time of day after a date, which may show that the date is another than it seems."""

import re

import pandas as pd

from agecurve.data.user.hints import state
from agecurve.data.user.report import Origin, shown

TIME = re.compile(
    r"(?<=\d)[t ](?P<time>\d\d?:\d\d(:\d\d(\.\d+)?)? ?([ap]m)?) ?"
    r"(?P<zone>z|utc|gmt|[+-]\d\d(:?\d\d)?)?$"
)


def local_days(days: pd.Series, cells: pd.Series, origin: Origin, zone: str | None) -> pd.Series:
    """East of Greenwich, a midnight that is written in UTC falls on the day before."""
    clocks = {cell: found for cell in cells.unique() if (found := TIME.search(cell.lower()))}
    if not clocks:
        return days
    texts = cells.map(
        {cell: f"2000-01-01 {found[0][1:].upper()}" for cell, found in clocks.items()}
    )
    times = pd.to_datetime(texts, utc=True, format="mixed", errors="coerce")
    times -= pd.Timestamp("2000-01-01", tz="UTC")
    if zone:
        local = (days + times).dt.tz_localize("UTC").dt.tz_convert(zone).dt.tz_localize(None)
        return local.dt.normalize().astype("datetime64[s]").fillna(days)
    zones = cells.map(
        {cell: (found["zone"] or "none").strip("+-0:") for cell, found in clocks.items()}
    )
    hours = times.dt.total_seconds() / 3600
    is_late = (hours >= 10) & (hours % 0.5 == 0) & zones.isin(["", "z", "utc", "gmt", "none"])
    is_late &= not days.dt.is_month_start.all()  # no series is dated on the second of each month
    weekdays = set(days[is_late].dt.day_of_week)
    if not weekdays or (4 in weekdays and max(weekdays) < 5 and is_late.sum() > 20):  # trading days
        return days
    cause = "may be the next day's midnight, written in UTC. "
    cause += state("time_zone", "Europe/Paris", "UTC")
    origin.refuse_any(cells, is_late & ((zones != "none") | (hours >= 21)), cause)
    if days[is_late].dt.is_month_end.all():
        origin.warn(f"{shown(cells[is_late].iloc[0])} is read as that day, but {cause}")
    return days
