"""The stationary Markov equilibrium of Appendix B, with no grid or start to be set by hand.

1. Start from an economy with a closed form: log utility, and young who do not trade.
2. On a coarse grid, move in steps to the economy asked for. The boxes follow the states reached.
3. Add nodes wherever the conditions fail between them, which closes in on the kinks of case C.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from agecurve.common.arrays import Array
from agecurve.equity.markov import conditions as column
from agecurve.equity.markov.conditions import Parameters, parameters
from agecurve.equity.markov.economy import Economy
from agecurve.equity.markov.grid import Grid
from agecurve.equity.markov.newton import conditions, newton, successors
from agecurve.errors import ConvergenceError

# Nodes a side on the way to the economy, and the spread of dividends from which it is approached.
# A path cannot cross an economy whose equity is riskless, and other spreads lead round it.
ATTEMPTS = ((3, 1.0), (3, 0.0), (3, 2.0), (7, 1.0))
FINE_NODES = (9, 7)  # along the two sides of a cell
COARSE_TOLERANCE = 1e-6
SAFETY = 20  # a kink between two test points can err by several times what they show
MIN_STEP = 1e-4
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
    """The equilibrium, with relative errors below `tolerance` at and between the nodes.

    Raises `ConvergenceError`, with the residual, if there is none to be found.
    """
    failures = []
    for nodes, spread in ATTEMPTS:
        try:
            grid, policy = _approach(economy, nodes, spread)
            grid, policy = _refine(parameters(economy), grid, policy, tolerance / SAFETY)
            return Equilibrium(economy, grid, policy)
        except ConvergenceError as error:
            failures.append(error)
    raise failures[0]


def _closed_form(economy: Economy, nodes: int) -> tuple[Grid, Array]:
    """With log utility and no trade by the young, the middle-aged save δ/(1+δ), all in equity."""
    p = parameters(economy, progress=0.0)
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


def _approach(economy: Economy, nodes: int, spread: float) -> tuple[Grid, Array]:
    """From the closed form to the economy, by way of one with `spread` times its dividend risk."""
    logs = np.log(economy.dividends)

    def with_spread(factor: float) -> Economy:
        dividends = economy.dividends * np.exp((factor - 1) * (logs - logs.mean()))
        return replace(economy, dividends=tuple(dividends))

    first = with_spread(spread)
    reached = _follow(lambda t: parameters(first, t), *_closed_form(first, nodes))
    if spread == 1:
        return reached
    return _follow(lambda t: parameters(with_spread(t + (1 - t) * spread)), *reached)


def _follow(path: Callable[[float], Parameters], grid: Grid, policy: Array) -> tuple[Grid, Array]:
    """Continuation from 0 to 1: steps grow when they succeed and halve when they fail."""
    done, step = 0.0, 0.5
    while done < 1:
        goal = min(done + step, 1.0)
        slack = 1.0 if goal < 1 else 0.1
        try:
            grid, policy = _settle(path(goal), grid, policy, COARSE_TOLERANCE, slack)
            done, step = goal, step * 1.5
        except ConvergenceError as error:
            step = (goal - done) / 2
            if step < MIN_STEP:
                raise ConvergenceError(
                    f"{error}, {done:.2%} of the way from the log-utility economy{_hint(policy)}"
                ) from None
    return grid, policy


def _hint(policy: Array) -> str:
    position = np.abs(policy[:, column.TARGETS]).max()
    if position < HUGE_POSITION:
        return ""
    return (
        f". The young by then trade {position:.0f} times their wage, as happens when dividends "
        "offset the equity price and leave equity almost riskless"
    )


def _settle(
    p: Parameters, grid: Grid, policy: Array, tolerance: float, slack: float
) -> tuple[Grid, Array]:
    """Solve, moving the boxes until they hold next period's states, to `slack` of their sides.

    With a `slack` below 1 they must also be less than twice as wide as they need to be.
    """
    used = np.array(grid.shape) > 1
    for _ in range(MAX_ROUNDS):
        policy, residual = newton(p, grid, policy, tolerance)
        if residual > tolerance:
            raise ConvergenceError(f"Newton's method stalled at a residual of {residual:.1e}")
        low, high = _reach(grid, policy)
        margin = 0.05 * (high - low) + 0.002
        side = grid.high - grid.low
        outside = (np.maximum(grid.low - low, high - grid.high) / side)[:, used].max()
        spare = (side / (high - low + 2 * margin))[:, used].max()
        if outside <= slack and (slack >= 1 or spare < 2):
            return grid, policy
        moved = replace(grid, low=low - margin, high=high + margin)
        grid, policy = moved, grid.interpolate(policy, *moved.nodes)
    raise ConvergenceError(
        f"no bounded set of states was found: the residual is {residual:.1e} on the grid, "
        f"but the economy leaves it by {outside:.0%} of its width"
    )


def _reach(grid: Grid, policy: Array) -> tuple[Array, Array]:
    """The least and the greatest endogenous state with which each exogenous state is entered."""
    exogenous, state = successors(grid.nodes[0], policy)
    entries = [state[exogenous == box] for box in range(len(grid.low))]
    return np.array([e.min(axis=0) for e in entries]), np.array([e.max(axis=0) for e in entries])


def _refine(p: Parameters, grid: Grid, policy: Array, tolerance: float) -> tuple[Grid, Array]:
    """Cut the cells that err along the first side, and raise the degree along the second."""
    flat = grid.shape[1] == 1
    finer = replace(grid, shape=(FINE_NODES[0], 1) if flat else FINE_NODES)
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


def _cell_errors(p: Parameters, grid: Grid, policy: Array, side: int) -> Array:
    residuals = conditions(p, grid, policy, grid.between_nodes(side)).residuals
    return np.abs(np.nan_to_num(residuals, nan=np.inf)).reshape(len(grid.edges) - 1, -1).max(axis=1)
