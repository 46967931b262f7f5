"""Conditions (i) to (iv) of Appendix B at one state, and their derivatives over a whole grid.

The endogenous state has two entries, both the log of a wage plus portfolio income, w^m + γ: the
mean over the middle-aged who may trade equity, and that of the restricted type. The middle-aged
have homothetic preferences and no later income, so all who trade equity save the same share of
their wealth in the same portfolio. Prices therefore depend on the second entry only in case B.
"""

from typing import NamedTuple

import jax
import jax.numpy as jnp
import numpy as np

import agecurve.common.float64  # noqa: F401
from agecurve.common.arrays import Array
from agecurve.equity.markov.economy import BOND, EQUITY, RESTRICTED, Economy, Index

# The unknowns at a state, which are the columns of a policy.
LOG_BOND_PRICE, LOG_EQUITY_PRICE = 0, 1
SAVING_ODDS = 2  # log of saving over consumption, of the middle-aged who trade equity
EQUITY_WEIGHT = 3  # the share of equity in that saving
TARGETS = slice(4, 8)  # of the young, in wage units: [type, (total saving, value of equity)]
NEXT_STATE = slice(8, None)  # [shock, 2]
ANTICIPATED = 3  # agents need this many leading columns at next period's states

# Without risk the two assets are one, and portfolios are indeterminate. A holding cost far below
# any accuracy that is asked for picks one of them.
HOLDING_COST = 1e-11
BATCH = 24  # states a call: every grid and case then shares one compiled kernel


class Parameters(NamedTuple):
    """An economy as arrays. With `openness` below 1 the young pay to hold assets."""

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


def parameters(economy: Economy, progress: float = 1.0) -> Parameters:
    """The economy at `progress` 1; at 0, one with log utility whose young do not trade."""
    share = economy.restricted_share * progress
    return Parameters(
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
    )


def _residuals(
    policy: jax.Array, ahead: jax.Array, exogenous: jax.Array, state: jax.Array, p: Parameters
) -> jax.Array:
    """One residual for each unknown, given the anticipated columns `ahead` [shock, 3]."""
    pyramid, shock = jnp.divmod(exogenous, len(p.probabilities))
    prices = jnp.exp(policy[:2])
    equity_return = (p.dividends + jnp.exp(ahead[:, LOG_EQUITY_PRICE])) / prices[EQUITY]
    bond_return = 1 / prices[BOND]
    bond_only = jnp.array([False, True]) & p.no_equity
    traders = jnp.where(bond_only, 0, p.type_shares)

    def valuation(growth: jax.Array) -> tuple[jax.Array, jax.Array]:
        """Log E[δ u'(c')/u'(c) R] for the bond, and equity's excess over it, from log c'/c."""
        kernel = p.discount * p.probabilities * jnp.exp(-p.risk_aversion * growth)
        total = kernel.sum(-1)
        excess = (kernel * equity_return).sum(-1) / (total * bond_return)
        return jnp.log(total * bond_return) / p.risk_aversion, jnp.log(excess) / p.risk_aversion

    def bond_only_odds(log_bond_price: jax.Array) -> jax.Array:
        """The closed form of (ii) for someone who holds only the bond."""
        return (jnp.log(p.discount) + (p.risk_aversion - 1) * log_bond_price) / p.risk_aversion

    # (ii) The middle-aged who trade equity.
    mix = jnp.array([1 - policy[EQUITY_WEIGHT], policy[EQUITY_WEIGHT]])
    portfolio_return = mix[BOND] * bond_return + mix[EQUITY] * equity_return
    middle_bond, middle_excess = valuation(policy[SAVING_ODDS] + jnp.log(portfolio_return))

    # (i) The young. The constrained hold their target cut back to 0 <= equity <= saving. What is
    # cut off measures the multipliers, so complementarity holds by construction.
    target_saving, target_equity = policy[TARGETS].reshape(2, 2).T
    constrained = jnp.array([False, True]) & p.no_shorts
    saving = jnp.where(constrained & (target_saving < 0), 0, target_saving)
    equity = jnp.where(constrained & (target_equity > saving), saving, target_equity)
    equity = jnp.where(constrained & (target_equity < 0), 0, equity)
    multiplier_gap = target_equity - equity  # the bond's multiplier less equity's
    bond_multiplier = saving - target_saving + jnp.where(multiplier_gap > 0, multiplier_gap, 0)
    bond = saving - equity
    values = jnp.column_stack([bond, equity]) * p.wage_unit
    wealth = p.middle_wages + values[:, :1] * bond_return + values[:, 1:] * equity_return
    odds_ahead = jnp.where(
        bond_only[:, None], bond_only_odds(ahead[:, LOG_BOND_PRICE]), ahead[:, SAVING_ODDS]
    )
    consumption = p.young_wages[shock] - values.sum(1, keepdims=True)
    young_bond, young_excess = valuation(
        jnp.log(wealth) - jnp.log1p(jnp.exp(odds_ahead)) - jnp.log(consumption)
    )
    cost = 0.1 * (1 - p.openness) ** 3 + HOLDING_COST
    saving_choice = p.openness * young_bond - cost * bond + bond_multiplier
    mix_choice = (
        p.openness * (young_excess - middle_excess) - cost * (equity - bond) - multiplier_gap
    )
    mix_choice = jnp.where(bond_only, target_equity, mix_choice)

    # (iii) Markets, in values over the value of equity.
    trader_saving = traders.sum() * jnp.exp(state[0]) * jax.nn.sigmoid(policy[SAVING_ODDS])
    bond_saving = jnp.exp(state[1]) * jax.nn.sigmoid(bond_only_odds(policy[LOG_BOND_PRICE]))
    middle = trader_saving * mix + (1 - traders.sum()) * bond_saving * jnp.array([1, 0])
    demand = p.young[pyramid] * (p.type_shares @ values) + p.young[1 - pyramid] * middle
    markets = demand / prices[EQUITY] - jnp.array([0, 1])

    # (iv) The states at which next period is anticipated are those that the portfolios bring.
    reached = jnp.log(jnp.stack([traders @ wealth / traders.sum(), wealth[RESTRICTED]], axis=1))
    expectations = policy[NEXT_STATE] - reached.ravel()

    middle_choice = jnp.array([middle_bond, middle_excess])
    return jnp.concatenate([markets, middle_choice, saving_choice, mix_choice, expectations])


@jax.jit
def _linearise(
    policy: jax.Array, ahead: jax.Array, exogenous: jax.Array, state: jax.Array, p: Parameters
) -> jax.Array:
    """[state, condition, (residual, derivatives)]. Inside, states run fastest, which vectorises."""

    def at_state(inputs: jax.Array, exogenous: jax.Array, state: jax.Array) -> jax.Array:
        own, anticipated = jnp.split(inputs, [policy.shape[1]])
        return _residuals(own, anticipated.reshape(ahead.shape[1:]), exogenous, state, p)

    inputs = jnp.hstack([policy, ahead.reshape(BATCH, -1)]).T
    everywhere = jax.vmap(at_state, in_axes=(1, 0, 0), out_axes=1)
    residuals, derivative = jax.linearize(lambda x: everywhere(x, exogenous, state), inputs)
    directions = jnp.broadcast_to(jnp.eye(len(inputs))[..., None], (len(inputs), *inputs.shape))
    return jnp.concatenate([residuals[None], jax.vmap(derivative)(directions)]).T


def linearise(
    policy: Array, ahead: Array, exogenous: Index, state: Array, p: Parameters
) -> tuple[Array, Array, Array]:
    """Residuals at many states, with their Jacobians in `policy` and in the flattened `ahead`.

    `exogenous` numbers the pairs of pyramid and shock, shocks running fastest.
    """
    count, unknowns = policy.shape
    batches = np.resize(np.arange(count), (-(-count // BATCH), BATCH))
    stacked = np.concatenate(
        [_linearise(policy[rows], ahead[rows], exogenous[rows], state[rows], p) for rows in batches]
    )[:count]
    return stacked[..., 0], stacked[..., 1 : 1 + unknowns], stacked[..., 1 + unknowns :]
