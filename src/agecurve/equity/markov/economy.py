"""The three-period exchange economy with independent shocks to wages and dividends (section 4)."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from agecurve.common.arrays import Array
from agecurve.errors import InputError

Index = NDArray[np.intp]

UNRESTRICTED, RESTRICTED = 0, 1  # positions on every axis of types
BOND, EQUITY = 0, 1  # positions on every axis of assets


@dataclass(frozen=True)
class Economy:
    """Preferences, endowments and trading restrictions. The defaults are those of Table 4.

    In pyramid 1 the young and the retired are the `large` cohort (N) and the middle-aged the
    `small` one (n); pyramid 2 is the reverse. `risk_aversion` is α and `discount` is δ in
    equation (1). The four tuples have one entry for each shock. In case A everyone trades bond
    and equity freely. In case B a `restricted_share` of each cohort never holds equity. In case C
    that share can hold neither asset short while young.
    """

    large: float = 79.0
    small: float = 52.0
    risk_aversion: float = 4.0
    discount: float = 0.5
    probabilities: tuple[float, ...] = (0.4, 0.1, 0.1, 0.4)
    young_wages: tuple[float, ...] = (2.3, 2.3, 1.7, 1.7)
    middle_wages: tuple[float, ...] = (3.6, 3.6, 2.4, 2.4)
    dividends: tuple[float, ...] = (74.0, 50.0, 74.0, 50.0)
    case: Literal["A", "B", "C"] = "A"
    restricted_share: float = 0.0

    def __post_init__(self) -> None:
        by_shock = ("probabilities", "young_wages", "middle_wages", "dividends")
        for name in ("large", "small", "risk_aversion", "discount", *by_shock):
            value = getattr(self, name)
            if not np.all(np.isfinite(value) & np.greater(value, 0)):
                raise InputError(f"{name} must be positive and finite, not {value}")
        for name in by_shock:
            if np.shape(getattr(self, name)) != (self.shocks,):
                raise InputError(f"{name} needs one value for each of the {self.shocks} shocks")
        if abs(sum(self.probabilities) - 1) > 1e-9:
            raise InputError(f"probabilities must sum to 1, not {sum(self.probabilities):g}")
        if self.case not in ("A", "B", "C"):
            raise InputError(f"case must be A, B or C, not {self.case!r}")
        if not 0 <= self.restricted_share < 1:
            raise InputError(f"restricted_share must lie in [0, 1), not {self.restricted_share}")
        if self.case == "A" and self.restricted_share:
            raise InputError("case A restricts nobody: choose case B or C, or no restricted_share")

    @property
    def shocks(self) -> int:
        """The number of shocks."""
        return len(self.probabilities)

    @property
    def young(self) -> Array:
        """The number of young, and of retired, in each pyramid. Reversed, of the middle-aged."""
        return np.array([self.large, self.small], dtype=float)

    @property
    def type_shares(self) -> Array:
        """The unrestricted and the restricted share of a cohort."""
        return np.array([1 - self.restricted_share, self.restricted_share])

    @property
    def wage_unit(self) -> float:
        """The mean wage over a working life, in which the solver measures holdings."""
        return float(np.dot(self.probabilities, np.add(self.young_wages, self.middle_wages)) / 2)
