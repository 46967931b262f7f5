"""The maximum of the market's likelihood, and the covariance of that estimate."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize

from agecurve.common.arrays import Array
from agecurve.errors import ConvergenceError
from agecurve.pensions.market.estimation import coordinates
from agecurve.pensions.market.estimation.likelihood import value_and_gradient
from agecurve.pensions.market.estimation.sample import Sample
from agecurve.pensions.market.estimation.targets import Targets
from agecurve.pensions.market.term_structure import Market

FIRST_NOISE = 0.002  # the yields' error s.d. at the start; Table 1 has none
LEFT_TO_GAIN = 1e-6  # in log likelihood, by a Newton step from the maximum
SLOWEST_ROOT = 1e-3  # of K + Λ_1, a year; with less, long yields have no level
STEP = 1e-5  # of central differences

FREE = Targets()


class Fit(NamedTuple):
    """The maximum in `coordinates`. A number that a target holds has no variance."""

    numbers: Array
    covariance: Array  # the inverse of the observed information
    log_likelihood: float

    def standard_errors(self, function: Callable[[Array], Array]) -> Array:
        """Those of a `function` of the numbers, by the delta method: √diag(J V J')."""
        slopes = _jacobian(function, self.numbers)
        return np.sqrt(np.einsum("ij,jk,ik->i", slopes, self.covariance, slopes))


def first_guess() -> Array:
    """Table 1, in `coordinates`."""
    return coordinates.encode(Market(), FIRST_NOISE)


def fit_market(sample: Sample, targets: Targets = FREE) -> Fit:
    """Maximise the likelihood from Table 1 by BFGS, over the markets that meet the `targets`."""
    numbers, held = first_guess(), coordinates.of_targets(targets)
    free = np.ones(len(numbers), bool)
    free[: len(held)] = np.isnan(held)
    numbers[~free] = held[~np.isnan(held)]

    def cost(values: Array) -> tuple[float, Array]:
        numbers[free] = values
        value, gradient = map(np.asarray, value_and_gradient(numbers.copy(), sample))
        if not np.isfinite(value + gradient.sum()):
            return np.inf, np.zeros_like(values)
        return -float(value), -gradient[free]

    options = {"gtol": 1e-3, "hess_inv0": np.eye(free.sum()) / len(sample.yields)}
    found = minimize(cost, numbers[free], jac=True, method="BFGS", options=options).x
    information = _jacobian(lambda values: cost(values)[1], found)
    information = (information + information.T) / 2
    value, gradient = cost(found)
    _require_maximum(numbers, gradient, information)
    covariance = np.zeros((len(numbers), len(numbers)))
    covariance[np.ix_(free, free)] = np.linalg.inv(information)
    return Fit(numbers, covariance, -value)


def _require_maximum(numbers: Array, gradient: Array, information: Array) -> None:
    if coordinates.roots(numbers).min() < SLOWEST_ROOT:
        why = "long yields in this sample revert to no level"
    elif np.linalg.eigvalsh(information)[0] <= 0:
        why = "the likelihood is flat or still rises in some direction"
    elif (gain := gradient @ np.linalg.solve(information, gradient) / 2) > LEFT_TO_GAIN:
        why = f"the log likelihood could still gain {gain:.2g}"
    else:
        return
    raise ConvergenceError(
        f"The estimate of the market has not converged: {why}. Check the units of its tables, "
        "lengthen today.market_sample, or set today.market_model: paper."
    )


def _jacobian(function: Callable[[Array], Array], at: Array) -> Array:
    steps = STEP * np.eye(len(at))
    return np.array([function(at + step) - function(at - step) for step in steps]).T / (2 * STEP)
