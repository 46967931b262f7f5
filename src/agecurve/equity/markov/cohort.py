"""What a cohort trades and consumes over its life under a policy: the budgets of equation (17).

This is the policy as agents would live it, away from the grid. It shares no equation with
`conditions`, so that the errors measured on it also check those.
"""

from typing import NamedTuple

import numpy as np
from scipy.special import expit

from agecurve.common.arrays import Array
from agecurve.equity.markov import conditions as column
from agecurve.equity.markov.economy import BOND, RESTRICTED, Index
from agecurve.equity.markov.newton import successors
from agecurve.equity.markov.solver import Equilibrium


class Cohort(NamedTuple):
    """Lives that start at many states. Holdings are values, price times units.

    Axes: the starting state; the shock of middle age and that of retirement, where the quantity
    depends on them; then type and asset.
    """

    prices: Array  # [start, asset], in youth
    payoffs: Array  # [start, shock, asset], V in middle age
    next_state: Array  # [start, shock, 2]
    young_holdings: Array  # [start, type, asset]
    young_consumption: Array  # [start, type]
    middle_prices: Array  # [start, shock, asset]
    middle_payoffs: Array  # [start, shock, shock, asset], V in retirement
    middle_holdings: Array  # [start, shock, type, asset]
    middle_consumption: Array  # [start, shock, type]
    retired_consumption: Array  # [start, shock, shock, type]

    @property
    def young_returns(self) -> Array:
        """Gross returns from youth to middle age, [start, shock, asset]."""
        return self.payoffs / self.prices[:, None]

    @property
    def middle_returns(self) -> Array:
        """Gross returns from middle age to retirement, [start, shock, shock, asset]."""
        return self.middle_payoffs / self.middle_prices[:, :, None]


def live(equilibrium: Equilibrium, exogenous: Index, state: Array) -> Cohort:
    """The lives of those who are young at the given states, by the budgets (17), in goods.

        c^y = w^y - q z^y        c^m = w^m + V z^y - q z^m        c^r = V z^m

    q holds the prices of bond and equity, V = (1, D + q^e) their payoffs, and z the units held.

    Args:
        equilibrium: The solved policy.
        exogenous: For each life, pyramid × the number of shocks + shock, counting from zero.
        state: For each life, the two log wealths of the middle-aged that `conditions` describes.
    """
    economy, grid, policy = equilibrium.economy, equilibrium.grid, equilibrium.policy
    shape = (len(state), economy.shocks)
    youth = grid.interpolate(policy, exogenous, state)
    next_exogenous, next_state = successors(exogenous, youth)
    middle_age = grid.interpolate(policy, next_exogenous, next_state)
    last_price = grid.interpolate(
        policy[:, column.LOG_EQUITY_PRICE], *successors(next_exogenous, middle_age)
    )
    middle_age = middle_age.reshape(*shape, -1)

    def payoff(log_equity_price: Array) -> Array:
        equity = np.exp(log_equity_price) + economy.dividends
        return np.stack([np.ones_like(equity), equity], axis=-1)

    prices, middle_prices = (
        np.exp(youth[:, column.LOG_PRICES]),
        np.exp(middle_age[..., column.LOG_PRICES]),
    )
    payoffs = payoff(middle_age[..., column.LOG_EQUITY_PRICE])
    middle_payoffs = payoff(last_price.reshape(*shape, -1))

    saving, equity = youth[:, column.TARGETS].reshape(-1, 2, 2).T * economy.wage_unit
    saving_rate = expit(middle_age[..., [column.SAVING_ODDS] * 2])
    equity_weight = middle_age[..., [column.EQUITY_WEIGHT] * 2]
    if economy.case == "B":
        equity[RESTRICTED] = equity_weight[..., RESTRICTED] = 0
        bond_price = middle_prices[..., BOND]
        growth = (economy.discount / bond_price) ** (1 / economy.risk_aversion)
        saving_rate[..., RESTRICTED] = bond_price * growth / (1 + bond_price * growth)
    elif economy.case == "C":
        saving[RESTRICTED] = np.maximum(saving[RESTRICTED], 0)
        equity[RESTRICTED] = np.clip(equity[RESTRICTED], 0, saving[RESTRICTED])
    young_holdings = np.array([saving - equity, equity]).T

    wage = np.take(economy.young_wages, exogenous % economy.shocks)
    portfolio_income = payoffs @ (young_holdings / prices[:, None]).swapaxes(-1, -2)
    wealth = np.array(economy.middle_wages)[:, None] + portfolio_income
    middle_holdings = (wealth * saving_rate)[..., None] * np.stack(
        [1 - equity_weight, equity_weight], axis=-1
    )
    middle_units = middle_holdings / middle_prices[:, :, None]
    return Cohort(
        prices=prices,
        payoffs=payoffs,
        next_state=next_state.reshape(*shape, 2),
        young_holdings=young_holdings,
        young_consumption=wage[:, None] - young_holdings.sum(-1),
        middle_prices=middle_prices,
        middle_payoffs=middle_payoffs,
        middle_holdings=middle_holdings,
        middle_consumption=wealth - middle_holdings.sum(-1),
        retired_consumption=middle_payoffs @ middle_units.swapaxes(-1, -2),
    )
