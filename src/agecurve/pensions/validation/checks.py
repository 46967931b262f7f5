"""A check holds one number of a scenario set against the range in which it should lie."""

from typing import NamedTuple


class Check(NamedTuple):
    """One row of the validation. A value that is not a number fails."""

    id: str  # in values.json, such as "martingale_error_stocks"
    label: str  # what is measured, with its unit
    value: float
    low: float
    high: float

    @property
    def passed(self) -> bool:
        return bool(self.low <= self.value <= self.high)

    @property
    def failure(self) -> str:
        """The sentence for the report and the run's last lines."""
        return (
            f"A check of the scenarios fails. {self.label}: {self.value:.3g}, "
            f"outside {self.low:.3g} to {self.high:.3g}."
        )
