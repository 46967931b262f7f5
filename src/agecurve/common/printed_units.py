"""The units in which Cai, Chen and Niu print the parameters (Table 1)."""

from typing import Any, NamedTuple


class Unit(NamedTuple):
    scale: float  # from the model's decimals a quarter
    label: str  # follows the parameter's symbol

    def of(self, values: Any) -> Any:
        """The model's values in this unit."""
        return values * self.scale


def printed_unit(parameter: str) -> Unit:
    if parameter == "noise":
        return Unit(4e4, ", bp a year")
    if parameter == "level_drift" or parameter.startswith("covariance_"):
        return Unit(1e4, " × 10⁴")
    return Unit(1, "")
