"""The exchange economy with a cyclical birth rate, for any length of life and of cycle.

Three ages and two cohorts give the economy of section 2; 15 and 10 give that of section 3.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize

from agecurve.common.arrays import Array
from agecurve.equity.certain import lifecycle, roots
from agecurve.errors import ConvergenceError, InputError


@dataclass(frozen=True)
class Economy:
    """Everything but the demography. ``discount`` (δ) and ``dividend`` (D) are per period."""

    wages: tuple[float, ...]  # w^i, one for each age of economic life
    dividend: float
    risk_aversion: float  # α
    discount: float

    def __post_init__(self) -> None:
        wages = np.asarray(self.wages, dtype=float)
        if len(wages) < 2 or not (np.isfinite(wages).all() and wages.min() >= 0 and wages.any()):
            raise InputError(f"wages: need two ages or more, none negative; got {self.wages}")
        for name in ("dividend", "risk_aversion", "discount"):
            if not 0 < getattr(self, name) < np.inf:
                raise InputError(f"{name}: must be positive; got {getattr(self, name)}")

    @property
    def ages(self) -> int:
        return len(self.wages)

    @property
    def weights(self) -> Array:
        """δ^(i-1), the weight of each age in lifetime utility."""
        return self.discount ** np.arange(self.ages, dtype=float)


class Equilibrium(NamedTuple):
    """A stationary cycle. Cohort k is the one that starts work in pyramid k."""

    equity_prices: Array  # (pyramid,)
    bond_prices: Array  # (pyramid,)
    consumption: Array  # (cohort, age)
    savings: Array  # (cohort, age)
    residual: float  # largest relative excess demand for goods, which Walras's law makes zero


def cohort_sizes(cohorts: ArrayLike) -> Array:
    """``cohorts`` as an array, refused unless all are positive."""
    sizes = np.asarray(cohorts, dtype=float)
    if sizes.ndim != 1 or not sizes.size or not (np.isfinite(sizes) & (sizes > 0)).all():
        raise InputError(f"cohorts: need a list of positive sizes; got {sizes}")
    return sizes


def _plan(economy: Economy, equity_prices: Array) -> lifecycle.LifePlan:
    bond_prices = lifecycle.no_arbitrage(equity_prices, economy.dividend)
    return lifecycle.plan(
        lifecycle.over_life(bond_prices, economy.ages),
        np.asarray(economy.wages),
        economy.weights,
        economy.risk_aversion,
    )


def _excess_savings(log_prices: Array, economy: Economy, cohorts: Array) -> Array:
    """Savings over the value of equity, less one: equations (14) and (15).

    The goods market also clears where equity has a negative value. This form has no such root.
    """
    prices = np.exp(log_prices)
    return lifecycle.aggregate(cohorts, _plan(economy, prices).savings) / prices - 1


def steady_price(economy: Economy, cohort: float) -> float:
    """The equity price, in goods, at which savings buy the equity when all cohorts are equal.

    It solves (14) with N = n: cohort × Σ_i s_i = q^e.

    Args:
        economy: Wages, dividend and preferences.
        cohort: The size of every cohort.
    """

    def excess(log_price: float) -> float:
        return _excess_savings(np.array([log_price]), economy, np.array([cohort]))[0]

    # Walk up from a zero interest rate, where equity is worth more than any savings.
    upper = np.log(economy.dividend) + 20
    for lower in upper - np.arange(0.5, 30, 0.5):
        with np.errstate(all="ignore"):
            if excess(lower) > 0:
                return float(np.exp(optimize.brentq(excess, lower, upper, xtol=1e-14)))
    raise ConvergenceError(f"found no steady state of {economy}: savings never buy the equity")


def solve(economy: Economy, cohorts: ArrayLike) -> Equilibrium:
    """The stationary equilibrium when the sizes of the entering cohorts repeat for ever.

    Each cohort maximises (1) within its budget (16), bond and equity earn the same (11), and in
    each pyramid k savings buy the one share of equity: Σ_i Δ_k^i s_i = q^e_k, as in (14) and (15).
    The market for goods (4) must then clear, which is checked.

    Args:
        economy: Wages, dividend and preferences, all per period.
        cohorts: The sizes over one cycle, such as (79, 52), in the unit that the dividend assumes.

    Returns:
        Prices in goods, and one agent's consumption and savings in goods a period.

    Raises:
        ConvergenceError: If no equilibrium is found on the way from equal cohorts.
    """
    sizes = cohort_sizes(cohorts)
    name = (
        f"the exchange economy with risk aversion {economy.risk_aversion:g} and cohorts "
        f"from {sizes.min():g} to {sizes.max():g}"
    )
    log_prices = roots.follow(
        lambda x, share: _excess_savings(x, economy, roots.level(sizes, share)),
        np.full(len(sizes), np.log(steady_price(economy, sizes.mean()))),
        name,
    )
    prices = np.exp(log_prices)
    consumption, savings = _plan(economy, prices)
    supply = lifecycle.aggregate(sizes, np.asarray(economy.wages)) + economy.dividend
    residual = float(np.abs(lifecycle.aggregate(sizes, consumption) / supply - 1).max())  # (4)
    roots.check_walras(residual, name)
    bond_prices = lifecycle.no_arbitrage(prices, economy.dividend)
    return Equilibrium(prices, bond_prices, consumption, savings, residual)
