"""Newton's method for a log density that is cheap in batches.

Gradient and Hessian come from one batch of finite differences, so nothing but the density itself
has to be compiled.
"""

from collections.abc import Callable

import numpy as np

from agecurve.errors import ConvergenceError

LogDensity = Callable[[np.ndarray], np.ndarray]  # points (coordinate, draw) -> (draw,)
# In any coordinate. Far out, a density may be all rounding error, and so seem higher than its mode.
LONGEST_STEP = 8.0


def _expand(density: LogDensity, point: np.ndarray, axes: np.ndarray) -> tuple[np.ndarray, ...]:
    """Value, gradient and Hessian along the columns of `axes`."""
    size, step = len(point), 0.01
    rows, columns = np.tril_indices(size, -1)
    offsets = np.hstack([np.zeros((size, 1)), axes, -axes, axes[:, rows] + axes[:, columns]])
    values = density(point[:, None] + step * offsets)
    with np.errstate(invalid="ignore"):
        up, down, both = np.split(values[1:] - values[0], [size, 2 * size])
        hessian = np.diag(up + down)
        hessian[rows, columns] = hessian[columns, rows] = both - up[rows] - up[columns]
        return values[0], (up - down) / (2 * step), hessian / step**2


def find_mode(
    density: LogDensity, start: np.ndarray, root: np.ndarray | None = None
) -> tuple[np.ndarray, np.ndarray]:
    """The mode, and a square root of the covariance of the normal approximation there.

    `start` and `root` are guesses of the two.
    """
    point, root = start, np.eye(len(start)) if root is None else root
    value, gradient, hessian = _expand(density, point, root)
    for _ in range(100):
        if not np.isfinite(hessian).all():
            break
        curvatures, directions = np.linalg.eigh(-hessian)
        # The symmetric root varies smoothly with the data, whatever signs LAPACK picks.
        rescale = directions * np.maximum(abs(curvatures), 0.1) ** -0.5 @ directions.T
        root, slope = root @ rescale, rescale @ gradient
        step, before = root @ slope, value
        if curvatures[0] > 0.1 and slope @ slope < 1:  # within a standard deviation
            return point + step, root
        step /= max(1, abs(step).max() / LONGEST_STEP)
        value, gradient, hessian = _expand(density, point + step, root)
        if not (value > before and np.isfinite(hessian).all()):  # the full step overshot
            trials = step[:, None] * np.geomspace(0.8, 1e-4, 40)
            step = trials[:, np.argmax(density(point[:, None] + trials))]
            value, gradient, hessian = _expand(density, point + step, root)
        point = point + step
    raise ConvergenceError(
        "The search for the posterior mode did not converge: the yields do not pin the model "
        "down. Use a longer sample, more maturities or a smaller kappa."
    )
