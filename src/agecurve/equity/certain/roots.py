"""Root finding for the economies without shocks. A failure raises; it never returns."""

from collections.abc import Callable

import numpy as np
from scipy import optimize

from agecurve.common.arrays import Array
from agecurve.errors import ConvergenceError

TOLERANCE = 1e-11
SMALLEST_STEP = 1e-3
LARGEST_MOVE = 2.0  # in logs: far away, rounding error has roots of its own
WALRAS_TOLERANCE = 1e-9


def follow(residuals: Callable[[Array, float], Array], start: Array, name: str) -> Array:
    """The x that solves `residuals(x, 1) = 0`, by continuation from an easy economy.

    The first step goes the whole way. Each failure halves the step.

    Args:
        residuals: The equilibrium conditions as relative errors, at x and at a share of the way
            from the easy economy (0) to the one wanted (1).
        start: The solution at 0, in logs.
        name: What to call the economy in an error.
    """
    solution, reached, step = start, 0.0, 1.0
    while reached < 1:
        target = min(1.0, reached + step)
        with np.errstate(all="ignore"):
            trial = optimize.root(residuals, solution, args=(target,), tol=1e-14)
        error = np.abs(trial.fun).max()
        if error <= TOLERANCE and np.abs(trial.x - solution).max() <= LARGEST_MOVE:
            solution, reached = trial.x, target
        elif (step := step / 2) < SMALLEST_STEP:
            raise ConvergenceError(
                f"found no equilibrium of {name}: the largest residual is {error:.1e} at "
                f"{target:.0%} of the way there. Move its parameters closer to the paper's."
            )
    return solution


def check_walras(residual: float, name: str) -> None:
    """Raise unless the market for goods (4) clears, to 1e-9 of output.

    The solvers clear only the market for savings, so by Walras's law this checks them.

    Args:
        residual: The largest excess demand for goods, over output.
        name: What to call the economy in an error.
    """
    if not residual <= WALRAS_TOLERANCE:
        raise ConvergenceError(f"in {name} the goods market is off by {residual:.1e} of output")


def level(sizes: Array, share: float) -> Array:
    """Cohort sizes drawn towards their mean: mean + share × (sizes - mean)."""
    return sizes.mean() + share * (sizes - sizes.mean())
