"""The shortest samples that the models accept, and the dates at which they are taken."""

from typing import Final, Literal

from agecurve.errors import InputError

MIN_QUARTERS = 60  # with yields, in the yields study
MIN_YEARS = 15  # of any submodel of the pensions study

PAPER_SAMPLE = ("1952Q2", "2018Q1")  # of the yields study
PAPER_ORIGIN = "1999Q4"  # the end of the first window of its forecast race
MIN_ORIGINS = 4
ROOM = 24  # quarters that a first origin of our choosing leaves in the sample, if it can

# How daily or monthly data become quarterly.
Timing = Literal["first_month", "last_month", "last_month_next_bill", "average"]
PAPER_TIMING: Final = "last_month_next_bill"  # identified by the moments of its Table 4


def without_look_ahead(timing: Timing) -> Timing:
    """The same dates, but with nothing taken from after the quarter's end."""
    return "last_month" if timing == PAPER_TIMING else timing


def quarter_number(quarter: str) -> int:
    """Quarters since the year 0."""
    return 4 * int(quarter[:4]) + int(quarter[5]) - 1


def first_window_end(sample: tuple[str, str], first_origin: str | None, horizon: int = 1) -> int:
    """The race's first origin, in quarters from the start of the sample.

    It must leave room for `MIN_ORIGINS` more, and for an outcome at the shortest `horizon`.
    """
    start, last, origin = map(quarter_number, (*sample, first_origin or PAPER_ORIGIN))
    end, first, earliest = last - start, origin - start, MIN_QUARTERS - 1
    needed = max(MIN_ORIGINS, horizon)
    if first_origin is None and not max(earliest, end // 2) <= first <= end - ROOM:
        first = max(earliest, min(end - ROOM, 3 * end // 4))
    if not earliest <= first <= end - needed:
        year, quarter = divmod(start + first, 4)
        raise InputError(
            f"The forecast race cannot start in {year}Q{quarter + 1}: a window needs "
            f"{MIN_QUARTERS} quarters from {sample[0]}, and {needed} more must follow by "
            f"{sample[1]}. Change forecasts.first_origin, forecasts.horizons or yields.sample."
        )
    return first
