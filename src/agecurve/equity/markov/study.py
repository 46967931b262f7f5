"""From an economy to its moments: solve it, and check it off the grid."""

import logging
from typing import NamedTuple

import pandas as pd

from agecurve.equity.markov.accuracy import Accuracy, accuracy
from agecurve.equity.markov.economy import Economy
from agecurve.equity.markov.moments import Moments, moments
from agecurve.equity.markov.solver import Equilibrium, solve
from agecurve.errors import ConvergenceError

log = logging.getLogger(__name__)


class Check(NamedTuple):
    """The largest error allowed, and the simulation on which errors are measured."""

    tolerance: float = 1e-6
    histories: int = 500
    periods: int = 20
    seed: int = 0


class PriceRatios(NamedTuple):
    """The line below each panel of Table 4. The peak is (Δ₂, s₁) and the trough (Δ₁, s₄)."""

    price_ratio: float  # of the mean prices of the two pyramids
    peak_to_trough: float
    trough_to_peak: float


class Solved(NamedTuple):
    """An equilibrium that has passed its check."""

    equilibrium: Equilibrium
    accuracy: Accuracy
    moments: Moments

    @property
    def economy(self) -> Economy:
        return self.equilibrium.economy

    @property
    def means(self) -> pd.DataFrame:
        """By pyramid and shock, the mean equity price, and rate and premium in percent a year."""
        return self.moments.states[["pyramid", "state", "price", "rate", "premium"]]

    @property
    def peak(self) -> pd.Series:
        return self.moments.states.set_index(["pyramid", "state"]).loc[2, 1]

    @property
    def trough(self) -> pd.Series:
        return self.moments.states.set_index(["pyramid", "state"]).loc[1, self.economy.shocks]

    @property
    def price_ratios(self) -> PriceRatios:
        """Ratios of mean equity prices: Δ₂ over Δ₁, the peak over the trough, and its inverse."""
        low, high = self.moments.pyramids["price"]
        swing = self.peak["price"] / self.trough["price"]
        return PriceRatios(high / low, swing, 1 / swing)


def solve_and_check(name: str, economy: Economy, check: Check) -> Solved:
    """Solve conditions (i) to (iv) of Appendix B, test them off the grid, and take the moments.

    Args:
        name: What to call the economy in the log and in an error.
        economy: Preferences, endowments and trading restrictions.
        check: The largest relative error allowed, and the histories on which it is measured.

    Raises:
        ConvergenceError: With the name and the residual, unless the check is passed.
    """
    try:
        equilibrium = solve(economy, check.tolerance)
        errors = accuracy(equilibrium, check.histories, check.periods, check.seed)
        errors.require(check.tolerance)
        solved = Solved(equilibrium, errors, moments(equilibrium))
    except ConvergenceError as error:
        raise ConvergenceError(f"The economy '{name}' was not solved: {error}.") from None
    log.info("%s: %d nodes, largest error %.0e", name, len(equilibrium.policy), max(errors))
    return solved
