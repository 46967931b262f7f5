"""The fixed point (E) of Appendix B on a given grid, by Newton's method on all nodes at once.

The paper iterates on the anticipations as if (E) were a contraction. Newton's method needs no such
property, and takes a handful of steps where that iteration takes hundreds.
"""

from collections.abc import Callable

import numpy as np
from scipy.linalg.lapack import dgetrf, dgetrs
from scipy.sparse.linalg import LinearOperator, gmres

from agecurve.common.arrays import Array
from agecurve.equity.markov.conditions import CHOICES, NEXT_STATE, Primitives, evaluate
from agecurve.equity.markov.economy import Index
from agecurve.equity.markov.grid import Grid, Stencil

MAX_STEPS = 15
MEMORY = 3
DIRECT_NODES = 100  # up to here a dense solve beats GMRES
STEP_LENGTHS = (1.0, 0.5, 0.25, 0.1)
NEAR = 0.1  # the residual below which a Jacobian is tried again

LinearSolve = Callable[[Array], Array]


def successors(exogenous: Index, policy: Array) -> tuple[Index, Array]:
    """Next period's states (Γ_s', k⁺, s') of condition (iv), shock by shock for each point.

    Args:
        exogenous: For each point, pyramid × the number of shocks + shock. Pyramids alternate.
        policy: The unknowns by [point, column], which include next period's log wealths.
    """
    state = policy[:, NEXT_STATE].reshape(-1, 2)
    shocks = len(state) // len(policy)
    next_pyramid = 1 - exogenous // shocks
    return (next_pyramid[:, None] * shocks + np.arange(shocks)).ravel(), state


def residuals(
    p: Primitives, grid: Grid, policy: Array, points: tuple[Index, Array] | None = None
) -> Array:
    """The relative errors in conditions (i) to (iv), by [point, condition].

    Args:
        p: The economy.
        grid: The nodes.
        policy: The unknowns, by [node, column].
        points: Exogenous and endogenous states at which to interpolate it; None takes the nodes.
    """
    exogenous, state = points or grid.nodes
    here = grid.interpolate(policy, *points) if points else policy
    ahead = grid.interpolate(policy[:, p.anticipated], *successors(exogenous, here))
    return evaluate(here, ahead.reshape(len(here), -1), exogenous, state, p, False)[..., 0]


def _linearise(p: Primitives, grid: Grid, policy: Array) -> tuple[Array, Callable[[], LinearSolve]]:
    """The conditions at the nodes, and a call that prepares Newton's step from there."""
    exogenous, state = grid.nodes
    stencil = grid.stencil(*successors(exogenous, policy), slopes=True)
    ahead = stencil.apply(policy[:, p.anticipated])
    ahead = ahead.reshape(len(policy), -1, *ahead.shape[1:])
    terms = evaluate(policy, ahead[:, :, 0], exogenous, state, p, derivatives=True)
    in_choices, in_ahead = terms[..., 1 : 1 + CHOICES], terms[..., 1 + CHOICES :]

    def prepare() -> LinearSolve:
        """Nodes meet only through anticipations, so each node's own unknowns are eliminated."""
        own = _own_inverse(in_choices, in_ahead, slopes=ahead[:, :, 1:])
        response = own @ in_ahead
        anticipate = _anticipations(response[:, p.anticipated], stencil)

        def step(residuals: Array) -> Array:
            alone = own @ residuals[..., None]
            return (response @ anticipate(alone[:, p.anticipated].ravel()) - alone)[..., 0]

        return step

    return terms[..., 0], prepare


def _own_inverse(in_choices: Array, in_ahead: Array, slopes: Array) -> Array:
    """The inverse Jacobian of each node's conditions in its own unknowns, next states included.

    On a flat grid nothing depends on the second entry of a state, which is then left to the end.
    """
    nodes, shocks, sides, anticipated = slopes.shape
    unknowns = CHOICES + 2 * shocks
    by_shock = in_ahead.reshape(nodes, unknowns, shocks, anticipated).swapaxes(1, 2)
    in_state = (by_shock @ slopes.swapaxes(-1, -2)).swapaxes(1, 2).reshape(nodes, unknowns, -1)
    jacobian = np.concatenate([in_choices, in_state], axis=-1)
    coupled = np.concatenate([np.arange(CHOICES), np.arange(CHOICES, unknowns, 2 // sides)])
    core = np.linalg.inv(jacobian[:, coupled] + np.diag(coupled >= CHOICES))
    columns = -jacobian @ core
    columns[:, coupled] = core
    inverse = np.tile(np.eye(unknowns), (nodes, 1, 1))
    inverse[..., coupled] = columns
    return inverse


def _anticipations(response: Array, stencil: Stencil) -> LinearSolve:
    """A call that solves x + response · x(next states) = b, and gives x at the next states."""
    nodes, anticipated, _ = response.shape
    size = nodes * anticipated
    weights = stencil.dense() if nodes <= DIRECT_NODES else stencil.sparse()

    def ahead(x: Array) -> Array:
        return (weights @ x.reshape(nodes, anticipated)).reshape(nodes, -1, 1)

    if isinstance(weights, np.ndarray):
        by_shock = response.reshape(nodes, anticipated, -1, anticipated)
        matrix = (weights.reshape(nodes, 1, -1, nodes).swapaxes(-1, -2) @ by_shock).reshape(
            size, -1
        )
        matrix.flat[:: size + 1] += 1
        factors, pivots, _ = dgetrf(matrix.T, overwrite_a=True)  # transposed, it needs no copy
        return lambda b: ahead(dgetrs(factors, pivots, b, trans=1)[0])

    def apply(x: Array) -> Array:
        return x + np.einsum("nij,njk->ni", response, ahead(x)).ravel()

    operator = LinearOperator((size, size), apply, dtype=float)
    return lambda b: ahead(gmres(operator, b, rtol=1e-6, restart=60, maxiter=2)[0])


def newton(p: Primitives, grid: Grid, policy: Array, tolerance: float) -> tuple[Array, float]:
    """Solve (E) on a grid: the policy reached, and its largest residual at the nodes.

    A step that crosses a constraint's kink often raises the residual on the way to the solution,
    so a step need only improve on the worst of the last few. Near the solution one Jacobian serves
    for as long as each step gains a digit.

    Args:
        p: The economy.
        grid: The nodes.
        policy: The first guess, by [node, column].
        tolerance: The relative error at which to stop. The caller checks that it was reached.
    """
    sizes = [np.inf]
    with np.errstate(all="ignore"):  # a step too far shows as a residual that is not finite
        errors, prepare = _linearise(p, grid, policy)
        while tolerance < (worst := np.abs(errors).max()) < np.inf and len(sizes) <= MAX_STEPS:
            sizes.append(float(np.linalg.norm(errors)))
            try:
                step = prepare()
            except np.linalg.LinAlgError:
                break
            direction = step(errors)
            near, last = policy + direction, worst
            while last < NEAR and not p.careful:
                errors = residuals(p, grid, near)
                if (left := np.abs(errors).max()) <= tolerance:
                    return near, float(left)
                if not left < last / 10:
                    break
                near, last = near + step(errors), left
            for length in STEP_LENGTHS:
                errors, prepare = _linearise(p, grid, policy + length * direction)
                if np.linalg.norm(errors) < max(sizes[-MEMORY:]):
                    policy = policy + length * direction
                    break
            else:
                break
    return policy, float(np.nan_to_num(worst, nan=np.inf))
