"""Appendix B of Geanakoplos, Magill and Quinzii done plainly, for case A.

Functions are piecewise linear on one grid of portfolio incomes γ. Each iteration solves a
two-period equilibrium at every node with one SciPy call, then renews the anticipations (Q, F).
Market clearing is substituted in, which leaves four unknowns, and each call starts from the node's
last solution.
"""

from typing import NamedTuple

import numpy as np
from scipy import optimize

from agecurve.common.arrays import Array
from agecurve.equity.markov.economy import Economy
from agecurve.errors import ConvergenceError

MAX_ITERATIONS = 1000


class Nodewise(NamedTuple):
    """Bond price, equity price, and the bond and equity units of the young: [k, s, node, 4]."""

    grid: Array
    choices: Array
    anticipated_prices: Array  # Q [k, s, node, shock]
    iterations: int


class Primitives(NamedTuple):
    """The economy as arrays, so that the inner function converts nothing."""

    young: Array
    risk_aversion: float
    weights: Array  # δ times the probabilities
    young_wages: Array
    middle_wages: Array
    dividends: Array

    @classmethod
    def of(cls, economy: Economy) -> "Primitives":
        by_shock = (economy.young_wages, economy.middle_wages, economy.dividends)
        weights = economy.discount * np.array(economy.probabilities)
        return cls(economy.young, economy.risk_aversion, weights, *map(np.array, by_shock))


def euler(x: Array, p: Primitives, k: int, s: int, income: float, q: Array, f: Array) -> Array:
    """The first-order conditions of (i) and (ii), given the anticipations `q` and `f`."""
    bond_price, equity_price, bond, equity = x
    middle_bond = -p.young[k] * bond / p.young[1 - k]
    middle_equity = (1 - p.young[k] * equity) / p.young[1 - k]
    payoff = p.dividends + q
    young_now = p.young_wages[s] - bond_price * bond - equity_price * equity
    middle_now = p.middle_wages[s] + income - bond_price * middle_bond
    middle_now -= equity_price * middle_equity
    young = (
        p.weights * (young_now / (p.middle_wages + bond + equity * payoff - f)) ** p.risk_aversion
    )
    middle = p.weights * (middle_now / (middle_bond + middle_equity * payoff)) ** p.risk_aversion
    values = (young.sum(), young @ payoff, middle.sum(), middle @ payoff)
    return np.log(np.divide(values, (bond_price, equity_price, bond_price, equity_price)))


def middle_saving(p: Primitives, choices: Array) -> Array:
    """f = q z^m, from market clearing; `choices` has the pyramid first."""
    bond_price, equity_price, bond, equity = choices.T
    saving = equity_price - p.young * (bond_price * bond + equity_price * equity)
    return (saving / p.young[::-1]).T


def solve(economy: Economy, nodes: int, tolerance: float) -> Nodewise:
    """Iterate until the anticipations change by less than `tolerance`, relatively."""
    p, shocks = Primitives.of(economy), economy.shocks
    grid = np.linspace(-0.1, 0.1, nodes) * economy.wage_unit
    shape = (2, shocks, nodes, shocks)
    f = np.broadcast_to(p.middle_wages / 3, shape).copy()
    q = f * p.young[:, None, None, None]
    choices = np.zeros((2, shocks, nodes, 4))
    choices[..., 0], choices[..., 1] = economy.discount, q[::-1, :, :, 0]
    for iteration in range(1, MAX_ITERATIONS + 1):
        for k, s, node in np.ndindex(2, shocks, nodes):
            at = (k, s, node)
            root = optimize.root(euler, choices[at], (p, k, s, grid[node], q[at], f[at]))
            if not np.abs(root.fun).max() < tolerance:
                raise ConvergenceError(f"node {at} failed in iteration {iteration}: {root.message}")
            choices[at] = root.x
        income = choices[..., 2:3] + choices[..., 3:] * (p.dividends + q)
        saving = middle_saving(p, choices)
        old, q, f = np.array([q, f]), np.empty(shape), np.empty(shape)
        for k, s in np.ndindex(2, shocks):
            q[k, ..., s] = np.interp(income[k, ..., s], grid, choices[1 - k, s, :, 1])
            f[k, ..., s] = np.interp(income[k, ..., s], grid, saving[1 - k, s])
        low, high = income.min(), income.max()
        if low < grid[0] or high > grid[-1] or high - low < 0.8 * np.ptp(grid):
            moved = np.linspace(low - 0.02 * (high - low), high + 0.02 * (high - low), nodes)
            choices, q, f = (_regrid(x, grid, moved) for x in (choices, q, f))
            grid = moved
        elif np.abs(np.array([q, f]) / old - 1).max() < tolerance:
            return Nodewise(grid, choices, q, iteration)
    raise ConvergenceError(f"the anticipations still move after {MAX_ITERATIONS} iterations")


def _regrid(values: Array, grid: Array, new: Array) -> Array:
    return np.apply_along_axis(lambda column: np.interp(new, grid, column), 2, values)


def history(economy: Economy, solution: Nodewise, periods: int) -> tuple[Array, float]:
    """Rows of (k, s, γ, equity price) along a simulated history, and its largest Euler error."""
    p, rng = Primitives.of(economy), np.random.default_rng(0)
    functions = np.concatenate([solution.choices, solution.anticipated_prices], axis=-1)

    def at(k: int, s: int, income: float) -> Array:
        return np.array([np.interp(income, solution.grid, f) for f in functions[k, s].T])

    k, s, income, rows, error = 0, 0, 0.0, [], 0.0
    for next_shock in rng.choice(economy.shocks, periods, p=economy.probabilities):
        choice, anticipated = np.split(at(k, s, income), [4])
        incomes = choice[2] + choice[3] * (p.dividends + anticipated)
        ahead = np.array([at(1 - k, shock, x)[:4] for shock, x in enumerate(incomes)])
        saving = middle_saving(p, np.array([ahead, ahead]))[1 - k]
        gaps = euler(choice, p, k, s, income, ahead[:, 1], saving)
        error = max(error, np.abs(np.expm1(gaps / p.risk_aversion)).max())
        rows.append((k, s, income, choice[1]))
        k, s, income = 1 - k, next_shock, incomes[next_shock]
    return np.array(rows), float(error)
