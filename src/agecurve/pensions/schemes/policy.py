"""How a collective fund indexes its pensions. Ratios and rates are fractions."""

from collections.abc import Sequence

import numpy as np

from agecurve.common.arrays import Array


def price_rises(inflation: Array) -> Array:
    """What full indexation grants on each 1 January, from log `inflation` as (year, scenario).

    It is last year's rise of prices above their highest level before. So pensions do not fall with
    prices, and the rise that undoes a fall is not granted.
    """
    highest = np.maximum.accumulate(inflation.cumsum(axis=0) - inflation)
    return np.expm1(np.diff(highest, axis=0, prepend=0.0))


def indexation(funding_ratio: Array, rise: Array, between: Sequence[float]) -> Array:
    """The factor on pensions, 1 + rise · clip((F - lower) / (upper - lower), 0, 1).

    Args:
        funding_ratio: F, assets over liability, as a fraction for each scenario.
        rise: What full indexation grants (`price_rises`), likewise.
        between: The lower and the upper F, at which indexation starts and is full. If they are
            equal, it is all or nothing.
    """
    lower, upper = between
    return 1 + rise * np.clip((funding_ratio - lower) / max(upper - lower, 1e-12), 0, 1)
