"""Newton's method for a log density that is cheap in batches.

Gradient and Hessian come from one batch of finite differences, so nothing but the density itself
has to be compiled.
"""

from collections.abc import Callable

import numpy as np

from agecurve.errors import ConvergenceError

LogDensity = Callable[[np.ndarray], np.ndarray]  # points (coordinate, draw) -> (draw,)


def _derivatives(
    density: LogDensity, point: np.ndarray, axes: np.ndarray
) -> tuple[np.ndarray, ...]:
    """Gradient and Hessian along the columns of `axes`."""
    size, step = len(point), 0.01
    rows, columns = np.tril_indices(size, -1)
    offsets = np.hstack([np.zeros((size, 1)), axes, -axes, axes[:, rows] + axes[:, columns]])
    values = density(point[:, None] + step * offsets)
    up, down, both = np.split(values[1:] - values[0], [size, 2 * size])
    hessian = np.diag(up + down)
    hessian[rows, columns] = hessian[columns, rows] = both - up[rows] - up[columns]
    return (up - down) / (2 * step), hessian / step**2


def find_mode(density: LogDensity, start: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The mode, and a square root of the covariance of the normal approximation there."""
    point, root = start, np.eye(len(start))
    lengths = np.geomspace(2, 1e-4, 40)
    for _ in range(100):
        with np.errstate(invalid="ignore"):
            gradient, hessian = _derivatives(density, point, root)
        if not np.isfinite(hessian).all():
            break
        curvatures, directions = np.linalg.eigh(-hessian)
        # The symmetric root varies smoothly with the data, whatever signs LAPACK picks.
        rescale = directions * np.maximum(abs(curvatures), 0.1) ** -0.5 @ directions.T
        root, step = root @ rescale, rescale @ gradient
        if curvatures[0] > 0.1 and step @ step < 0.01:
            return point + root @ step, root
        trials = point[:, None] + (root @ step)[:, None] * lengths
        point = trials[:, np.argmax(density(trials))]
    raise ConvergenceError(
        "The search for the posterior mode did not converge: the yields do not pin the model "
        "down. Use a longer sample, more maturities or a smaller kappa."
    )
