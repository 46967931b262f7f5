"""The three-period economy with capital and adjustment costs (section 3, Table 3)."""

from typing import NamedTuple

import numpy as np
from scipy import optimize

from agecurve.common.arrays import Array
from agecurve.equity.certain import exchange, lifecycle, roots
from agecurve.errors import ConvergenceError, InputError


class Firm(NamedTuple):
    """F(K, L) = A K^a L^(1-a), and the law of motion (9). Diamond's model has γ = 0."""

    productivity: float  # A
    capital_share: float  # a
    depreciation: float  # β
    adjustment_cost: float  # γ


class Equilibrium(NamedTuple):
    """Each field is by pyramid, but consumption and savings, which are by (cohort, age)."""

    equity_prices: Array
    bond_prices: Array
    capital: Array  # inherited from the period before
    output: Array
    investment: Array
    dividends: Array
    wage: Array  # of a unit of effective labour
    consumption: Array
    savings: Array
    residual: float  # largest relative excess demand for goods


def _allocate(
    economy: exchange.Economy, firm: Firm, cohorts: Array, capital: Array, prices: Array
) -> Equilibrium:
    """Output, pay and household plans at these capital stocks and equity prices."""
    efficiency = np.asarray(economy.wages) / max(economy.wages)
    labour = lifecycle.aggregate(cohorts, efficiency)  # (8)
    output = firm.productivity * capital**firm.capital_share * labour ** (1 - firm.capital_share)
    wage = (1 - firm.capital_share) * output / labour
    change = np.roll(capital, -1) - capital
    investment = change + firm.depreciation * capital + firm.adjustment_cost * change**2  # (9)
    dividends = output - wage * labour - investment  # (10)
    bond_prices = lifecycle.no_arbitrage(prices, dividends)  # (11)
    consumption, savings = lifecycle.plan(  # (12)
        lifecycle.over_life(bond_prices, economy.ages),
        efficiency * lifecycle.over_life(wage, economy.ages),
        economy.weights,
        economy.risk_aversion,
    )
    excess = (lifecycle.aggregate(cohorts, consumption) + investment) / output - 1
    return Equilibrium(
        prices,
        bond_prices,
        capital,
        output,
        investment,
        dividends,
        wage,
        consumption,
        savings,
        float(np.abs(excess).max()),
    )


def _conditions(logs: Array, economy: exchange.Economy, firm: Firm, cohorts: Array) -> Array:
    """Savings buy the firm, (14) and (15), and the firm's capital maximises its value.

    The second is F_K' = r + β + 2γ (2 + r) (K' - K), with primes for the next pyramid.
    """
    state = _allocate(economy, firm, cohorts, *np.exp(logs).reshape(2, -1))
    rate = 1 / state.bond_prices - 1
    change = np.roll(state.capital, -1) - state.capital
    marginal_product = np.roll(firm.capital_share * state.output / state.capital, -1)
    user_cost = rate + firm.depreciation + 2 * firm.adjustment_cost * (2 + rate) * change
    savings = lifecycle.aggregate(cohorts, state.savings)
    scale = (1 + firm.adjustment_cost * state.capital) / state.bond_prices
    return np.r_[savings / state.equity_prices - 1, (marginal_product - user_cost) / scale]


def _steady_capital(economy: exchange.Economy, firm: Firm, cohorts: Array) -> float:
    """With equal cohorts nothing adjusts, so the firm is worth its capital."""

    def excess_savings(log_capital: float) -> float:
        return _conditions(np.full(4, log_capital), economy, firm, cohorts)[0]

    # Walk down from a stock of capital that no savings can buy.
    upper = np.log(cohorts.sum()) + np.log(firm.productivity) / (1 - firm.capital_share) + 10
    for lower in upper - np.arange(0.5, 40, 0.5):
        with np.errstate(all="ignore"):
            if excess_savings(lower) > 0:
                return float(np.exp(optimize.brentq(excess_savings, lower, lower + 0.5)))
    raise ConvergenceError(f"found no steady state of the economy with {firm}")


def solve(economy: exchange.Economy, cohorts: tuple[float, float], firm: Firm) -> Equilibrium:
    """The stationary equilibrium of Table 3, followed from the steady state with equal cohorts.

        L = Σ_i Δ^i w^i / max w                 effective labour (8)
        K' = (1 - β) K + I - γ (K' - K)²        capital (9)
        D = A K^a L^(1-a) - w L - I             the dividend (10)

    Labour earns its marginal product w, and capital maximises the firm's value. Households choose
    within budgets (12), and their savings buy the firm, (14) and (15).

    Args:
        economy: The preferences. Its wages give only the relative efficiency of each age, since
            the firm sets the level of wages and the dividend.
        cohorts: The young of pyramids 1 and 2, (N, n).
        firm: A, a, β and γ, for a period of 20 years.

    Returns:
        Stocks and prices in goods, and flows in goods a period.

    Raises:
        ConvergenceError: If none is found, or if interest is negative on average, so that the
            firm's value (13) does not converge.
    """
    sizes = exchange.cohort_sizes(cohorts)
    if len(sizes) != 2:
        raise InputError("the economy with production has two cohorts")
    valid = 0 < firm.capital_share < 1 and 0 <= firm.depreciation <= 1
    if not (valid and firm.productivity > 0 and firm.adjustment_cost >= 0):
        raise InputError(f"{firm}: need A > 0, 0 < a < 1, 0 ≤ β ≤ 1 and γ ≥ 0")
    logs = roots.follow(
        lambda x, share: _conditions(x, economy, firm, roots.level(sizes, share)),
        np.full(4, np.log(_steady_capital(economy, firm, roots.level(sizes, 0)))),
        f"the economy with {firm}",
    )
    state = _allocate(economy, firm, sizes, *np.exp(logs).reshape(2, -1))
    roots.check_walras(state.residual, f"the economy with {firm}")
    if state.bond_prices.prod() >= 1:
        raise ConvergenceError(
            f"the economy with {firm} has no equilibrium in which the firm is worth its "
            "dividends (13): savings are so high that the interest rate is negative on average"
        )
    return state
