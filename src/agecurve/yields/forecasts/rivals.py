"""The forecasters that need no sampler: the paper's two, and the list in which others join."""

from dataclasses import dataclass
from typing import Protocol, runtime_checkable

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from agecurve.yields.model.nelson_siegel import loadings


@runtime_checkable
class Forecaster(Protocol):
    """What a model needs to enter the race."""

    name: str  # in the exhibits

    def forecast(self, past: pd.DataFrame, horizon: int) -> ArrayLike | tuple[ArrayLike, ArrayLike]:
        """The yields `horizon` quarters after the last row of `past`, one for each column.

        `past` has quarters by maturities in quarters, in percent a year and NaN where missing.
        Return NaN for no forecast. A tuple (forecasts, standard deviations of their errors) gives
        normal intervals too.
        """


class RandomWalk:
    name = "Random walk"

    def forecast(self, past: pd.DataFrame, horizon: int) -> tuple[np.ndarray, np.ndarray]:
        return random_walk(past.to_numpy(), horizon)


@dataclass
class DynamicNelsonSiegel:
    decay: float
    joint: bool
    name = "DNS"

    def forecast(self, past: pd.DataFrame, horizon: int) -> tuple[np.ndarray, np.ndarray]:
        maturities = past.columns.to_numpy()
        return dynamic_nelson_siegel(past.to_numpy(), horizon, maturities, self.decay, self.joint)


PAPERS = (DynamicNelsonSiegel, RandomWalk)


def forecasters(dns_decay: float, dns_joint: bool) -> list[Forecaster]:
    """Those of every run. One that you add joins the exhibits, but not the paper's claims."""
    return [
        DynamicNelsonSiegel(dns_decay, dns_joint),
        RandomWalk(),
    ]


def _spread(errors: np.ndarray) -> np.ndarray:
    """The root mean square of each column, or NaN if it has no value."""
    counts = np.isfinite(errors).sum(axis=0)
    return np.sqrt(np.nansum(errors**2, axis=0) / np.where(counts, counts, np.nan))


def _latest(values: np.ndarray) -> np.ndarray:
    """Each missing value replaced by the last one before it in its column."""
    rows = np.arange(len(values))[:, None] * ~np.isnan(values)
    return np.take_along_axis(values, np.maximum.accumulate(rows), axis=0)


def random_walk(yields: np.ndarray, horizon: int) -> tuple[np.ndarray, np.ndarray]:
    """y[t+h] = y[t], the last observed of `yields` (quarter, maturity), h quarters ahead.

    Returns the forecast, and the root mean square of its own past errors, in the yields' unit.
    """
    latest = _latest(yields)
    return latest[-1], _spread(yields[horizon:] - latest[:-horizon])


def dynamic_nelson_siegel(
    yields: np.ndarray, horizon: int, maturities: np.ndarray, decay: float, joint: bool = False
) -> tuple[np.ndarray, np.ndarray]:
    """Diebold and Li (2006): fit the factors quarter by quarter at a fixed λ, then regress each
    on its own value `horizon` quarters before, or if `joint` on those of all three.

    Maturities are quarters and `decay` is λ a quarter. The rest is as in `random_walk`.
    """
    design, present = loadings(decay, maturities), ~np.isnan(yields)
    factors = np.full((len(yields), 3), np.nan)
    codes = present @ 2 ** np.arange(len(maturities))  # one for each pattern of missing yields
    for code in np.unique(codes[present.sum(axis=1) >= 3]):
        rows = codes == code
        pattern = present[rows.argmax()]
        factors[rows] = np.linalg.lstsq(design[pattern], yields[rows][:, pattern].T)[0].T
    past, future = factors[:-horizon], factors[horizon:]
    pairs = ~np.isnan(past + future).any(axis=1)
    known = np.column_stack([np.ones(len(yields)), _latest(factors)])
    predicted = np.empty_like(factors)
    for i in range(3):
        used = known if joint else known[:, [0, 1 + i]]
        predicted[:, i] = used @ np.linalg.lstsq(used[:-horizon][pairs], future[pairs, i])[0]
    curves = predicted @ design.T
    return curves[-1], _spread(yields[horizon:] - curves[:-horizon])
