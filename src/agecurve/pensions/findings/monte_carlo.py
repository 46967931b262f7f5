"""Statistics of scenarios, with their Monte Carlo errors."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from agecurve.common.arrays import Array

RESAMPLES = 200


def with_error(name: str, statistic: Callable[..., Any], *columns: ArrayLike) -> dict[str, float]:
    """`name`, a statistic of the scenarios, and `name_mcse`, its Monte Carlo standard error.

    The error is the statistic's standard deviation over 200 bootstrap resamples of the scenarios.

    Args:
        name: The id of the number.
        statistic: Takes one array for each column.
        columns: Each holds one value a scenario.
    """
    arrays = [np.asarray(column) for column in columns]
    rng, count = np.random.default_rng(0), len(arrays[0])
    picks = (rng.integers(count, size=count) for _ in range(RESAMPLES))
    resampled = [statistic(*(array[pick] for array in arrays)) for pick in picks]
    return {name: float(statistic(*arrays)), f"{name}_mcse": float(np.nanstd(resampled, ddof=1))}


def band_width(values: Array) -> float:
    """The width of the central 95% interval."""
    return float(np.ptp(np.quantile(values, [0.025, 0.975])))


def correlation(first: Array, second: Array) -> float:
    """Pearson's correlation."""
    x, y = first - first.mean(), second - second.mean()
    return float(x @ y / np.sqrt((x @ x) * (y @ y)))
