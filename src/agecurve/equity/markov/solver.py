"""The stationary Markov equilibrium of Appendix B, with no grid or start to be set by hand.

1. Start from an economy with a closed form: log utility, and young who do not trade.
2. On a coarse grid, move in steps to the economy asked for. The boxes follow the states reached.
3. Add nodes wherever the conditions fail between them, which closes in on the kinks of case C.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from agecurve.common.arrays import Array
from agecurve.equity.markov import conditions as column
from agecurve.equity.markov.conditions import Primitives, primitives
from agecurve.equity.markov.economy import Economy
from agecurve.equity.markov.grid import Grid
from agecurve.equity.markov.newton import newton, residuals
from agecurve.errors import ConvergenceError


class Attempt(NamedTuple):
    """A way to the economy. None can cross an economy whose equity is riskless, and other spreads
    lead round it.
    """

    nodes: int = 3  # on each side of the coarse grid
    spread: float = 1.0  # the multiple of its dividend risk from which it is approached
    careful: bool = True  # see `Primitives`


QUICK = Attempt(careful=False)
ATTEMPTS = (Attempt(), Attempt(spread=0.0), Attempt(spread=2.0), Attempt(nodes=7))
LITTLE_RISK = 0.1  # if no wage or dividend has a wider range in logs, `QUICK` is not tried
FINE_NODES = (9, 7)  # along the two sides of a cell
# On the way only. The coarse grid errs by about the first between its nodes.
QUICK_TOLERANCE, CAREFUL_TOLERANCE = 3e-3, 1e-6
LOOSE, TIGHT = 1.0, 0.1  # how far the states reached may lie outside a box, in its sides
SAFETY = 20  # a kink between two test points can err by several times what they show
MIN_STEP = 1e-3
MAX_NODES = 20_000
MAX_ROUNDS = 30
HUGE_POSITION = 100  # wages


@dataclass(frozen=True, eq=False)
class Equilibrium:
    """The function Φ of Appendix B: a policy [node, unknown] on a grid that it never leaves."""

    economy: Economy
    grid: Grid
    policy: Array


def solve(economy: Economy, tolerance: float = 1e-6) -> Equilibrium:
    """The fixed point (E) of Appendix B: prices and portfolios as functions of the state.

    The state is the pyramid, the shock and the wealth of the middle-aged. At each, the young (i)
    and the middle-aged (ii) maximise (1) within budgets (17), markets clear (iii), and the prices
    and savings that they expect are those that follow (iv).

    Args:
        economy: Preferences, endowments and trading restrictions, for periods of 20 years.
        tolerance: The largest relative error in those conditions, at and between the nodes.

    Raises:
        ConvergenceError: With the residual, if no equilibrium is found.
    """
    failures = []
    risk = np.ptp(np.log([economy.young_wages, economy.middle_wages, economy.dividends]), axis=1)
    for attempt in (QUICK, *ATTEMPTS) if risk.max() > LITTLE_RISK else ATTEMPTS:
        try:
            p = primitives(economy, careful=attempt.careful)
            return Equilibrium(
                economy, *_refine(p, *_approach(economy, attempt), tolerance / SAFETY)
            )
        except ConvergenceError as error:
            failures.append(error)
    raise failures[-len(ATTEMPTS)]  # that of the direct way, taken with care


def _closed_form(economy: Economy, nodes: int) -> tuple[Grid, Array]:
    """With log utility and no trade by the young, the middle-aged save δ/(1+δ), all in equity."""
    p = primitives(economy, progress=0.0)
    centre = np.log(np.tile(p.middle_wages, (2, 2))).T
    shape = (nodes, nodes if economy.case == "B" else 1)
    grid = Grid(centre - 0.1, centre + 0.1, np.arange(len(centre) + 1.0), shape)
    exogenous, state = grid.nodes
    pyramid = exogenous // economy.shocks
    saving_rate = p.discount / (1 + p.discount)
    price = p.young[1 - pyramid] * saving_rate * np.exp(state[:, 0])
    payoff = p.dividends + p.young[pyramid, None] * saving_rate * p.middle_wages

    policy = np.zeros((len(state), column.NEXT_STATE.start + 2 * economy.shocks))
    policy[:, column.LOG_BOND_PRICE] = np.log(price * (p.probabilities / payoff).sum(axis=1))
    policy[:, column.LOG_EQUITY_PRICE] = np.log(price)
    policy[:, column.SAVING_ODDS] = np.log(p.discount)
    policy[:, column.EQUITY_WEIGHT] = 1
    policy[:, column.NEXT_STATE] = centre[: economy.shocks].ravel()
    return grid, policy


def _approach(economy: Economy, attempt: Attempt) -> tuple[Grid, Array]:
    """From the closed form to the economy, by way of one with `spread` times its dividend risk."""
    nodes, spread, careful = attempt
    logs = np.log(economy.dividends)

    def with_spread(factor: float) -> Economy:
        dividends = economy.dividends * np.exp((factor - 1) * (logs - logs.mean()))
        return replace(economy, dividends=tuple(dividends))

    first = with_spread(spread)
    reached = _follow(lambda t: primitives(first, t, careful), *_closed_form(first, nodes))
    if spread == 1:
        return reached
    return _follow(lambda t: primitives(with_spread(t + (1 - t) * spread), 1, careful), *reached)


def _follow(path: Callable[[float], Primitives], grid: Grid, policy: Array) -> tuple[Grid, Array]:
    """Continuation from 0 to 1: steps grow when they succeed and halve when they fail.

    At high risk aversion the equilibrium can fold back at a wealth that is never reached. So once
    a step has failed, the boxes are kept tight around the states that are.
    """
    done, step, slack = 0.0, 0.5, LOOSE
    tolerance = CAREFUL_TOLERANCE if path(0).careful else QUICK_TOLERANCE
    while done < 1:
        goal = min(done + step, 1.0)
        try:
            fit = slack if goal < 1 else TIGHT
            grid, policy = _settle(path(goal), grid, policy, tolerance, fit)
            done, step = goal, step * 1.5
        except ConvergenceError as error:
            step = (goal - done) / 2
            if step < MIN_STEP:
                raise ConvergenceError(
                    f"{error}, {done:.1%} of the way from the log-utility economy"
                    + _hint(path(done), policy)
                ) from None
            if done and slack == LOOSE:
                slack = TIGHT
                with suppress(ConvergenceError):
                    grid, policy = _settle(path(done), grid, policy, tolerance, slack)
    return grid, policy


def _hint(p: Primitives, policy: Array) -> str:
    """What the last economy that was solved looks like."""
    position = np.abs(policy[:, column.TARGETS]).max()
    swing = np.exp(np.ptp(policy[:, column.LOG_EQUITY_PRICE]))
    hint = (
        f". By then, at a risk aversion of {p.risk_aversion:.3g}, equity prices swing "
        f"{swing:,.0f}-fold and the young would trade {position:.0f} times their wage"
    )
    if position > HUGE_POSITION > swing:
        hint += ", as happens when dividends offset the price and leave equity almost riskless"
    return hint


def _settle(
    p: Primitives, grid: Grid, policy: Array, tolerance: float, slack: float
) -> tuple[Grid, Array]:
    """Solve, moving the boxes until they hold next period's states, to `slack` of their sides.

    Unless that is `LOOSE`, they must also be less than twice as wide as they need to be.
    """
    used = np.array(grid.shape) > 1
    for _ in range(MAX_ROUNDS):
        policy, residual = newton(p, grid, policy, tolerance)
        if residual > tolerance:
            raise ConvergenceError(f"Newton's method stalled at a residual of {residual:.1e}")
        low, high = _reach(grid, policy)
        moved, side = _around(grid, low, high), grid.high - grid.low
        outside = (np.maximum(grid.low - low, high - grid.high) / side)[:, used].max()
        spare = (side / (moved.high - moved.low))[:, used].max()
        if outside <= slack and (slack == LOOSE or spare < 2):
            return grid, policy
        grid, policy = moved, grid.interpolate(policy, *moved.nodes)
    raise ConvergenceError(
        f"no bounded set of states was found: the residual is {residual:.1e} on the grid, "
        f"but the economy leaves it by {outside:.0%} of its width"
    )


def _reach(grid: Grid, policy: Array) -> tuple[Array, Array]:
    """The least and the greatest endogenous state with which each exogenous state is entered."""
    in_second = grid.nodes[0].searchsorted(len(grid.low) // 2)  # each pyramid leads to the other
    entries = policy[in_second:, column.NEXT_STATE], policy[:in_second, column.NEXT_STATE]
    low, high = np.array([(e.min(axis=0), e.max(axis=0)) for e in entries]).swapaxes(0, 1)
    return low.reshape(-1, 2), high.reshape(-1, 2)


def _around(grid: Grid, low: Array, high: Array) -> Grid:
    margin = 0.05 * (high - low) + 2 * QUICK_TOLERANCE
    return replace(grid, low=low - margin, high=high + margin)


def _refine(p: Primitives, grid: Grid, policy: Array, tolerance: float) -> tuple[Grid, Array]:
    """Cut the cells that err along the first side, and raise the degree along the second."""
    flat = grid.shape[1] == 1
    shape = (FINE_NODES[0], 1) if flat else FINE_NODES
    finer = replace(_around(grid, *_reach(grid, policy)), shape=shape)
    for _ in range(MAX_ROUNDS):
        start = grid.interpolate(policy, *finer.nodes)
        grid, policy = _settle(p, finer, start, tolerance / 20, slack=0.0)
        along = _cell_errors(p, grid, policy, side=0)
        across = 0.0 if flat else _cell_errors(p, grid, policy, side=1).max()
        residual = max(along.max(), across)
        if residual <= tolerance:
            return grid, policy
        finer = grid.split(along > tolerance, parts=4 if flat else 2)
        if across > tolerance:
            finer = replace(finer, shape=(grid.shape[0], grid.shape[1] + 3))
        if len(finer.nodes[0]) > MAX_NODES:
            break
    raise ConvergenceError(f"the residual between {len(policy)} nodes is still {residual:.1e}")


def _cell_errors(p: Primitives, grid: Grid, policy: Array, side: int) -> Array:
    errors = residuals(p, grid, policy, grid.between_nodes(side))
    return np.abs(np.nan_to_num(errors, nan=np.inf)).reshape(len(grid.edges) - 1, -1).max(axis=1)
