"""The demographic settings of `today` that its country's data can settle."""

from typing import Annotated

from pydantic import AfterValidator, Field

from agecurve.config import pensions
from agecurve.config.pensions import Year

USUAL_START = 2024  # after the Dutch data, and the date of the editions' start curve


def _if_closed(span: tuple[int, int | None]) -> tuple[int, int | None]:
    first, last = span
    return span if last is None else pensions.long_enough(pensions.ordered((first, last)))


OpenSample = Annotated[tuple[Year, Year | None], AfterValidator(_if_closed)]
_OPEN = "Sample. If its end is null, it is cut to the years before the start that the data have."


class Fertility(pensions.Fertility):
    years: OpenSample = Field((1960, None), description=_OPEN)  # type: ignore[assignment]
    long_run_rate: float | None = Field(  # type: ignore[assignment]
        None,
        ge=0.5,
        le=5,
        description="Long-run births per woman. With null, the calibrated model takes the "
        "geometric mean of the country's last rate and the group's, and the paper's takes 1.8.",
    )


class Migration(pensions.Migration):
    years: OpenSample = Field((1970, None), description=_OPEN)  # type: ignore[assignment]
