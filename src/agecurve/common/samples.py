"""The shortest samples that the models accept, and the dates at which they are taken."""

from typing import Final, Literal

MIN_QUARTERS = 60  # with yields, in the yields study
MIN_YEARS = 15  # of any submodel of the pensions study

# How daily or monthly data become quarterly.
Timing = Literal["first_month", "last_month", "last_month_next_bill", "average"]
PAPER_TIMING: Final = "last_month_next_bill"  # identified by the moments of its Table 4


def without_look_ahead(timing: Timing) -> Timing:
    """The same dates, but with nothing taken from after the quarter's end."""
    return "last_month" if timing == PAPER_TIMING else timing
