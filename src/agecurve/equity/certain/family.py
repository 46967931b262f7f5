"""The three-period economy with children, bequests and social security (section 3, Table 2)."""

from typing import NamedTuple

import numpy as np

from agecurve.common.arrays import Array
from agecurve.equity.certain import exchange, lifecycle, roots
from agecurve.errors import InputError


class Family(NamedTuple):
    """With all three at zero this is the plain exchange economy."""

    bequest_share: float = 0.0  # β
    child_weight: float = 0.0  # η
    pension: float = 0.0  # θ


class Equilibrium(NamedTuple):
    """Cohort k is young, and two periods later retired, in pyramid k."""

    equity_prices: Array  # (pyramid,)
    bond_prices: Array  # (pyramid,)
    consumption: Array  # (cohort, age); that of the young includes their children's
    savings: Array  # (cohort, age)
    bequests: Array  # (cohort,) left by each retired agent
    taxes: Array  # (pyramid,) τ
    residual: float  # largest relative excess demand for goods


def _allocate(
    economy: exchange.Economy, family: Family, cohorts: Array, prices: Array
) -> Equilibrium:
    """What households do at these equity prices: maximise (6) subject to (7)."""
    beta, eta, pension = family
    alpha, wages = economy.risk_aversion, np.asarray(economy.wages)
    children = cohorts[::-1] / cohorts  # ν
    wage_bill = lifecycle.aggregate(cohorts, wages)
    taxes = cohorts * pension / wage_bill
    bond_prices = lifecycle.no_arbitrage(prices, economy.dividend)
    met = lifecycle.over_life(bond_prices, 3)

    # The retired split their outlay (1 - β) : β, so (6) is (1) with other weights on the ages.
    weights = np.tile(economy.weights, (2, 1))
    weights[:, 0] *= (1 + eta * children) ** (alpha - 1)
    weights[:, 2] *= ((1 - beta) ** (1 - beta) * beta**beta) ** (1 - alpha)

    # A cohort's bequest is linear in what it inherits from the other one.
    income = wages * (1 - lifecycle.over_life(taxes, 3)) + [0, 0, pension]
    per_bequest = np.outer(1 / children[::-1], [0, 1, 0])
    own = beta * lifecycle.plan(met, income, weights, alpha).consumption[:, 2]
    passed_on = beta * lifecycle.plan(met, per_bequest, weights, alpha).consumption[:, 2]
    bequests = (own + passed_on * own[::-1]) / (1 - passed_on.prod())

    income = income + per_bequest * bequests[::-1, None]
    outlay, savings = lifecycle.plan(met, income, weights, alpha)
    consumption = outlay * [1, 1, 1 - beta]
    excess = lifecycle.aggregate(cohorts, consumption) / (wage_bill + economy.dividend) - 1
    return Equilibrium(
        prices, bond_prices, consumption, savings, bequests, taxes, float(np.abs(excess).max())
    )


def solve(economy: exchange.Economy, cohorts: tuple[float, float], family: Family) -> Equilibrium:
    """The stationary equilibrium of Table 2, followed from that of the plain exchange economy.

    A parent of ν children, who leaves the bequest b, maximises

        u(c^y / (1 + ην)) + δ u(c^m) + δ² u((c^r)^(1-β) b^β)    (6)

    within budget (7): wages taxed at τ, an inheritance in middle age, and the pension θ. In each
    pyramid τ × total wages = θ × the retired, and savings buy the equity.

    Args:
        economy: Wages, dividend and preferences, for three ages of 20 years.
        cohorts: The young of pyramids 1 and 2, (N, n).
        family: β, η and θ. The pension is in goods a period, as wages are.

    Returns:
        Prices, consumption, savings and bequests in goods, and taxes as shares of wages.
    """
    sizes = exchange.cohort_sizes(cohorts)
    if economy.ages != 3 or len(sizes) != 2:
        raise InputError("the economy with families has three ages and two cohorts")
    if min(family) < 0 or family.bequest_share >= 1:
        raise InputError(f"{family}: none may be negative, and bequest_share must be below 1")
    tax = (sizes * family.pension / lifecycle.aggregate(sizes, np.asarray(economy.wages))).max()
    if tax >= 1:
        raise InputError(f"pension: {family.pension:g} would take {tax:.0%} of all wages")

    def excess_savings(log_prices: Array, share: float) -> Array:
        prices = np.exp(log_prices)
        partial = Family(*(share * value for value in family))
        savings = _allocate(economy, partial, sizes, prices).savings
        return lifecycle.aggregate(sizes, savings) / prices - 1

    start = np.log(exchange.solve(economy, sizes).equity_prices)
    name = f"the economy with {family}"
    state = _allocate(economy, family, sizes, np.exp(roots.follow(excess_savings, start, name)))
    roots.check_walras(state.residual, name)
    return state
