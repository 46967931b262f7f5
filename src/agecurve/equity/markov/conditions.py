"""Conditions (i) to (iv) of Appendix B at one state, and their derivatives over a whole grid.

The endogenous state has two entries, both the log of a wage plus portfolio income, w^m + γ: the
mean over the middle-aged who may trade equity, and that of the restricted type. The middle-aged
have homothetic preferences and no later income, so all who trade equity save the same share of
their wealth in the same portfolio. Prices therefore depend on the second entry only in case B.

This is NumPy, not JAX: a solve takes a hundredth of the time that compiling its conditions would.
"""

from typing import NamedTuple

import numpy as np

from agecurve.common.arrays import Array
from agecurve.equity.markov.economy import RESTRICTED, UNRESTRICTED, Economy, Index

# The unknowns at a state, which are the columns of a policy.
LOG_BOND_PRICE, LOG_EQUITY_PRICE = 0, 1
LOG_PRICES = slice(2)  # the same two, as an axis of assets
SAVING_ODDS = 2  # log of saving over consumption, of the middle-aged who trade equity
EQUITY_WEIGHT = 3  # the share of equity in that saving
TARGETS = slice(4, 8)  # of the young, in wage units: [type, (total saving, value of equity)]
CHOICES = TARGETS.stop
NEXT_STATE = slice(CHOICES, None)  # [shock, 2]

# Without risk the two assets are one, and portfolios are indeterminate. A holding cost far below
# any accuracy that is asked for picks one of them.
HOLDING_COST = 1e-11
NUDGE = 2.0**-25  # for the derivatives, which steer Newton's method, and no result.
BATCH = 72  # states at a time, so that the work stays in the processor's cache


class Primitives(NamedTuple):
    """An economy as arrays. With `openness` below 1 the young pay to hold assets.

    If `careful`, derivatives are exact, by complex steps. Forward differences take a third of the
    time, but are too rough where equity is almost riskless and portfolios almost indeterminate.
    """

    young: Array
    risk_aversion: float
    discount: float
    probabilities: Array
    young_wages: Array
    middle_wages: Array
    dividends: Array
    type_shares: Array
    wage_unit: float
    no_equity: bool
    no_shorts: bool
    openness: float
    careful: bool

    @property
    def anticipated(self) -> slice:
        """The columns of a policy that agents need at next period's states."""
        return slice(LOG_BOND_PRICE if self.no_equity else LOG_EQUITY_PRICE, SAVING_ODDS + 1)


def primitives(economy: Economy, progress: float = 1.0, careful: bool = False) -> Primitives:
    """An economy on the solver's path, with risk aversion α^progress.

    Args:
        economy: The end of the path.
        progress: 1 gives that economy. 0 gives one with log utility, in which nobody is restricted
            and the young do not trade.
        careful: Whether derivatives are exact; see `Primitives`.
    """
    share = economy.restricted_share * progress
    return Primitives(
        young=economy.young,
        risk_aversion=float(economy.risk_aversion**progress),
        discount=float(economy.discount),
        probabilities=np.array(economy.probabilities, dtype=float),
        young_wages=np.array(economy.young_wages, dtype=float),
        middle_wages=np.array(economy.middle_wages, dtype=float),
        dividends=np.array(economy.dividends, dtype=float),
        type_shares=np.array([1 - share, share]),
        wage_unit=economy.wage_unit,
        no_equity=economy.case == "B",
        no_shorts=economy.case == "C",
        openness=float(progress),
        careful=careful,
    )


def _bond_only_odds(p: Primitives, log_bond_price: Array) -> Array:
    """Condition (ii) with the bond alone: saving / consumption = (δ q^(α-1))^(1/α), in logs."""
    return (np.log(p.discount) + (p.risk_aversion - 1) * log_bond_price) / p.risk_aversion


def _held(p: Primitives, saving: Array, equity: Array) -> tuple[Array, Array]:
    """The targets of the young [type, ...], in case C cut back to 0 ≤ equity ≤ saving."""
    if p.no_shorts:
        saving, equity = saving.copy(), equity.copy()
        saving[RESTRICTED] = np.maximum(saving[RESTRICTED], 0)
        equity[RESTRICTED] = np.minimum(np.maximum(equity[RESTRICTED], 0), saving[RESTRICTED])
    return saving, equity


def _residuals(own: Array, ahead: Array, exogenous: Index, state: Array, p: Primitives) -> Array:
    """Conditions (i) to (iii) as relative errors, then the next states that (iv) asks for.

    `own` is [unknown, nudge, state], and `ahead` is [shock, anticipated column, nudge, state].
    """
    pyramid, shock = np.divmod(exogenous, len(p.probabilities))
    bond_price, equity_price = np.exp(own[LOG_BOND_PRICE]), np.exp(own[LOG_EQUITY_PRICE])
    *next_bond_price, next_equity_price, next_odds = ahead.swapaxes(0, 1)  # all in logs
    payoff = p.dividends[:, None, None] + np.exp(next_equity_price)
    relative = payoff * (bond_price / equity_price)  # equity's return over the bond's
    odds, weight = own[SAVING_ODDS], own[EQUITY_WEIGHT]
    discounts = p.discount * p.probabilities[:, None, None]

    def valuation(growth: Array) -> tuple[Array, Array]:
        """Log E[δ u'(c')/u'(c) R] / α for the bond, and equity's excess over it, from c'/c."""
        kernel = discounts * np.exp(-p.risk_aversion * np.log(growth))
        total = kernel.sum(axis=-3)
        excess = (kernel * relative).sum(axis=-3) / total
        return np.log(total / bond_price) / p.risk_aversion, np.log(excess) / p.risk_aversion

    # (ii) The middle-aged who trade equity.
    thrift = np.exp(odds)
    middle_bond, middle_excess = valuation((1 - weight + weight * relative) * (thrift / bond_price))

    # (i) The young. What the constraint cuts off a target measures the multipliers, so
    # complementarity holds by construction.
    target_saving, target_equity = own[TARGETS][0::2], own[TARGETS][1::2]
    saving, equity = _held(p, target_saving, target_equity)
    bond, multiplier_gap = saving - equity, target_equity - equity  # the bond's less equity's
    bond_multiplier = saving - target_saving + np.maximum(multiplier_gap, 0)
    income = (bond[:, None] + equity[:, None] * relative) * (p.wage_unit / bond_price)
    wealth = p.middle_wages[:, None, None] + income  # [type, shock, ...]
    growth = wealth / (p.young_wages[shock] - p.wage_unit * saving)[:, None]
    if p.no_equity:
        next_odds = np.stack([next_odds, _bond_only_odds(p, *next_bond_price)])
    young_bond, young_excess = valuation(growth / (1 + np.exp(next_odds)))
    cost = 0.1 * (1 - p.openness) ** 3 + HOLDING_COST
    saving_choice = p.openness * young_bond - cost * bond + bond_multiplier
    mix_choice = p.openness * (young_excess - middle_excess) - cost * (equity - bond)
    mix_choice -= multiplier_gap

    # (iii) Markets, in values over the value of equity.
    free, restricted = p.type_shares
    mean_wealth, restricted_wealth = np.exp(state.T)
    trader_saving = mean_wealth * thrift / (1 + thrift)
    bond_saving = 0.0
    if p.no_equity:
        mix_choice[RESTRICTED] = target_equity[RESTRICTED]
        trader_saving *= free
        bond_thrift = np.exp(_bond_only_odds(p, own[LOG_BOND_PRICE]))
        bond_saving = restricted * restricted_wealth * bond_thrift / (1 + bond_thrift)
        trader_wealth = wealth[UNRESTRICTED]
    else:
        trader_wealth = free * wealth[UNRESTRICTED] + restricted * wealth[RESTRICTED]
    young = p.young[pyramid] * p.wage_unit * p.type_shares[:, None, None]
    middle = p.young[1 - pyramid]
    bonds = (young * bond).sum(axis=0) + middle * (trader_saving * (1 - weight) + bond_saving)
    shares = (young * equity).sum(axis=0) + middle * trader_saving * weight

    reached = np.log(np.stack([trader_wealth, wealth[RESTRICTED]], axis=1))
    markets_and_middle = [
        bonds / equity_price,
        shares / equity_price - 1,
        middle_bond,
        middle_excess,
    ]
    return np.concatenate(
        [markets_and_middle, saving_choice, mix_choice, -reached.reshape(-1, *odds.shape)]
    )


def evaluate(
    policy: Array, ahead: Array, exogenous: Index, state: Array, p: Primitives, derivatives: bool
) -> Array:
    """The relative errors in conditions (i) to (iv) of Appendix B, at many states.

    (i) and (ii) are the Euler equations q u'(c) = δ E[u'(c') V] of the young and the middle-aged,
    (iii) clears the markets for bond and equity, and (iv) makes expectations correct.

    Args:
        policy: The unknowns, by [state, column].
        ahead: The anticipated columns at the next states, by [state, shock and column].
        exogenous: For each state, pyramid × the number of shocks + shock.
        state: The endogenous states, by [state, 2], in logs of goods.
        p: The economy.
        derivatives: Whether to add the derivatives: in the columns of `policy` before
            `NEXT_STATE`, and then in those of `ahead`.

    Returns:
        An array [state, condition, (residual, then any derivatives)].
    """
    inputs = np.concatenate([policy[:, :CHOICES].T, ahead.reshape(len(ahead), -1).T])
    nudge = 1j * NUDGE**2 if derivatives and p.careful else NUDGE
    nudges = nudge * np.eye(len(inputs), 1 + derivatives * len(inputs), k=1)[..., None]
    found = np.empty((*policy.shape, nudges.shape[1]))
    batch = BATCH if derivatives else BATCH * len(inputs)
    for start in range(0, len(policy), batch):
        rows = slice(start, start + batch)
        nudged = inputs[:, None, rows] + nudges
        anticipated = nudged[CHOICES:].reshape(len(p.probabilities), -1, *nudged.shape[1:])
        values = _residuals(nudged[:CHOICES], anticipated, exogenous[rows], state[rows], p)
        if derivatives:
            values[:, 1:] = (values[:, 1:] - values[:, :1]) * (1 / nudge)
        found[rows] = values.real.transpose(2, 0, 1)
    found[:, NEXT_STATE, 0] += policy[:, NEXT_STATE]  # (iv)
    return found
