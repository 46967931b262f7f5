"""The fixed point (E) of Appendix B on a given grid, by Newton's method on all nodes at once.

The paper iterates on the anticipations as if (E) were a contraction. Newton's method needs no such
property, and takes a handful of steps where that iteration takes hundreds.
"""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.linalg import LinearOperator, gmres

from agecurve.common.arrays import Array
from agecurve.equity.markov.conditions import ANTICIPATED, NEXT_STATE, Parameters, linearise
from agecurve.equity.markov.economy import Index
from agecurve.equity.markov.grid import Grid

MAX_STEPS = 15
MEMORY = 3
DIRECT_NODES = 100  # up to here a dense solve beats GMRES
STEP_LENGTHS = (1.0, 0.5, 0.25, 0.1)


class Linearised(NamedTuple):
    """The conditions around a policy."""

    residuals: Array  # [point, unknown]
    own: Array  # their derivatives in the point's own unknowns, next period's states included
    ahead: Array  # and in the anticipated values
    weights: csr_array  # from nodes to next period's states


def successors(exogenous: Index, policy: Array) -> tuple[Index, Array]:
    """Next period's exogenous and endogenous states, shock by shock for each point."""
    state = policy[:, NEXT_STATE].reshape(-1, 2)
    shocks = len(state) // len(policy)
    next_pyramid = 1 - exogenous // shocks
    return (next_pyramid[:, None] * shocks + np.arange(shocks)).ravel(), state


def conditions(
    p: Parameters, grid: Grid, policy: Array, points: tuple[Index, Array] | None = None
) -> Linearised:
    """The conditions at the nodes or, with the policy interpolated, at other points."""
    exogenous, state = points or grid.nodes
    here = grid.interpolate(policy, *points) if points else policy
    weights = grid.weights(*successors(exogenous, here), slopes=True)
    anticipated = np.ascontiguousarray(policy[:, :ANTICIPATED])
    values, *slopes = ((w @ anticipated).reshape(len(here), -1, ANTICIPATED) for w in weights)
    residuals, own, ahead = linearise(here, values, exogenous, state, p)
    by_shock = ahead.reshape(*residuals.shape, -1, ANTICIPATED).swapaxes(1, 2)
    through_state = (by_shock @ np.stack(slopes, axis=-1)).swapaxes(1, 2)
    own[..., NEXT_STATE] += through_state.reshape(*residuals.shape, -1)
    return Linearised(residuals, own, ahead, weights[0])


def _direction(system: Linearised) -> Array:
    """The Newton step. Nodes meet only through anticipations, so the rest is eliminated first."""
    right = np.concatenate([system.residuals[..., None], system.ahead], axis=-1)
    local = -np.linalg.solve(system.own, right)
    alone, response = local[..., 0], local[..., 1:]

    def induced(change: Array, columns: slice) -> Array:
        ahead = (system.weights @ change.reshape(-1, ANTICIPATED)).reshape(len(alone), -1)
        return np.einsum("nij,nj->ni", response[:, columns], ahead)

    leading = slice(ANTICIPATED)
    target = alone[:, leading].ravel()
    if len(alone) <= DIRECT_NODES:
        weights = system.weights.toarray().reshape(len(alone), 1, -1, len(alone))
        by_shock = response[:, leading].reshape(len(alone), ANTICIPATED, -1, ANTICIPATED)
        coupling = (weights.swapaxes(-1, -2) @ by_shock).reshape(target.size, -1)
        change = np.linalg.solve(np.eye(target.size) - coupling, target)
    else:
        operator = LinearOperator(
            (target.size, target.size), lambda x: x - induced(x, leading).ravel(), dtype=float
        )
        change, _ = gmres(operator, target, rtol=1e-6, restart=60, maxiter=2)  # the caller checks
    return alone + induced(change, slice(None))


def newton(p: Parameters, grid: Grid, policy: Array, tolerance: float) -> tuple[Array, float]:
    """The policy reached from the given one, and its largest residual at the nodes.

    A step that crosses a constraint's kink often raises the residual on the way to the solution,
    so a step need only improve on the worst of the last few.
    """
    sizes = [np.inf]
    with np.errstate(all="ignore"):  # a step too far shows as a residual that is not finite
        system = conditions(p, grid, policy)
        if not np.isfinite(system.residuals).all():
            return policy, np.inf
        while len(sizes) <= MAX_STEPS and np.abs(system.residuals).max() > tolerance:
            sizes.append(float(np.linalg.norm(system.residuals)))
            try:
                direction = _direction(system)
            except np.linalg.LinAlgError:
                break
            for length in STEP_LENGTHS:
                trial = conditions(p, grid, policy + length * direction)
                if np.linalg.norm(trial.residuals) < max(sizes[-MEMORY:]):
                    policy, system = policy + length * direction, trial
                    break
            else:
                break
    return policy, float(np.abs(system.residuals).max())
