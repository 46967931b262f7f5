"""How far a policy is from equilibrium at the states that simulated histories visit."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from agecurve.common.arrays import Array
from agecurve.equity.markov.cohort import Cohort, live
from agecurve.equity.markov.economy import BOND, EQUITY, RESTRICTED, Economy, Index
from agecurve.equity.markov.solver import Equilibrium
from agecurve.errors import ConvergenceError

BURN_IN = 8  # periods. Histories start inside the grid, so this only spreads them out.


class Accuracy(NamedTuple):
    """The largest errors along simulated histories. All are free of units.

    `euler`: the relative change in consumption that would make an Euler equation hold, over the
    assets that an agent trades freely. `complementarity`: for the constrained young, the smaller
    of holding over consumption and that change, which is zero only if neither is negative and one
    is zero. `bond_market`, `equity_market`: the value of excess demand over the value of equity.
    `goods_market`: excess demand over output. `walras`: the sum of the three excess demands in
    value, less the payoff on last period's, over output.
    """

    euler: float
    complementarity: float
    bond_market: float
    equity_market: float
    goods_market: float
    walras: float

    def require(self, tolerance: float) -> None:
        """Raise `ConvergenceError` unless every error is at most `tolerance`."""
        for name, error in self._asdict().items():
            if not error <= tolerance:
                raise ConvergenceError(
                    f"the {name} residual along simulated histories is {error:.1e}, "
                    f"above the tolerance of {tolerance:.1e}"
                )


def histories(
    equilibrium: Equilibrium, paths: int, periods: int, seed: int
) -> Iterator[tuple[Index, Cohort]]:
    """The exogenous state and the cohort born in each period, on many histories at once.

    Args:
        equilibrium: The solved policy.
        paths: The number of histories.
        periods: The number of 20-year periods in each, after `BURN_IN`.
        seed: Of the independent shocks.
    """
    economy, grid = equilibrium.economy, equilibrium.grid
    shocks = np.random.default_rng(seed).choice(
        economy.shocks, (BURN_IN + periods + 1, paths), p=economy.probabilities
    )
    exogenous = shocks[0]
    state = (grid.low + grid.high)[exogenous] / 2
    for period, shock in enumerate(shocks[1:], start=1):
        cohort = live(equilibrium, exogenous, state)
        if period > BURN_IN:
            yield exogenous, cohort
        exogenous = period % 2 * economy.shocks + shock
        state = cohort.next_state[np.arange(paths), shock]


def _euler_gaps(economy: Economy, now: Array, later: Array, returns: Array) -> Array:
    """The c that solves u'(c) = δ E[u'(c') R], over actual c, less 1: [..., type, asset].

    It is positive where the agent would like to hold less of the asset.
    """
    kernel = economy.discount * (later / now[..., None, :]) ** -economy.risk_aversion
    value = (kernel * np.array(economy.probabilities)[:, None]).swapaxes(-1, -2) @ returns
    return value ** (-1 / economy.risk_aversion) - 1


def _choice_errors(economy: Economy, life: Cohort) -> tuple[float, float]:
    young = _euler_gaps(
        economy, life.young_consumption, life.middle_consumption, life.young_returns
    )
    middle = _euler_gaps(
        economy, life.middle_consumption, life.retired_consumption, life.middle_returns
    )
    complementarity = np.zeros(1)
    if economy.case == "B":
        young[..., RESTRICTED, EQUITY] = middle[..., RESTRICTED, EQUITY] = 0
    elif economy.case == "C":
        held = life.young_holdings[:, RESTRICTED] / life.young_consumption[:, RESTRICTED, None]
        complementarity = np.minimum(held, young[:, RESTRICTED])
        young = young[:, :RESTRICTED]
    return np.abs(np.append(young, middle)).max(), np.abs(complementarity).max()


def accuracy(
    equilibrium: Equilibrium, paths: int = 500, periods: int = 20, seed: int = 0
) -> Accuracy:
    """The largest errors in conditions (i) to (iii) of Appendix B along simulated histories.

    `Accuracy` defines each error. The arguments are those of `histories`.
    """
    economy = equilibrium.economy
    exogenous, lives = zip(*histories(equilibrium, paths, periods + 2, seed), strict=True)
    pyramids, shocks = np.divmod(exogenous, economy.shocks)
    path, shares = np.arange(paths), economy.type_shares

    def excess_demand(period: int) -> Array:
        """Units of bond and equity."""
        young, middle = economy.young[[pyramids[period], 1 - pyramids[period]], None]
        value = young * (shares @ lives[period].young_holdings)
        value += middle * (shares @ lives[period - 1].middle_holdings[path, shocks[period]])
        return value / lives[period].prices - [0, 1]

    errors = []
    for period in range(2, periods + 2):
        (oldest, older, newborn), shock = lives[period - 2 : period + 1], shocks[period]
        young, middle = economy.young[[pyramids[period], 1 - pyramids[period]]]
        output = (
            young * np.take(economy.young_wages, shock)
            + middle * np.take(economy.middle_wages, shock)
            + np.take(economy.dividends, shock)
        )
        retired = oldest.retired_consumption[path, shocks[period - 1], shock]
        goods = young * ((newborn.young_consumption + retired) @ shares) - output
        goods += middle * (older.middle_consumption[path, shock] @ shares)
        assets = newborn.prices * excess_demand(period)
        inherited = older.payoffs[path, shock] * excess_demand(period - 1)
        markets = (
            assets[:, BOND] / newborn.prices[:, EQUITY],
            assets[:, EQUITY] / newborn.prices[:, EQUITY],
            goods / output,
            (goods + assets.sum(1) - inherited.sum(1)) / output,
        )
        errors.append([*_choice_errors(economy, newborn), *np.abs(markets).max(axis=1)])
    return Accuracy(*np.max(errors, axis=0).tolist())
