"""The two forecasts that need no sampler. Each takes yields (quarter, maturity) up to the origin,
and returns the forecast and the root mean square of its own past errors at that horizon."""

import numpy as np

from agecurve.yields.model.nelson_siegel import loadings


def _spread(errors: np.ndarray) -> np.ndarray:
    """The root mean square of each column, or NaN if it has no value."""
    counts = np.isfinite(errors).sum(axis=0)
    return np.sqrt(np.nansum(errors**2, axis=0) / np.where(counts, counts, np.nan))


def _latest(values: np.ndarray) -> np.ndarray:
    """Each missing value replaced by the last one before it in its column."""
    rows = np.arange(len(values))[:, None] * ~np.isnan(values)
    return np.take_along_axis(values, np.maximum.accumulate(rows), axis=0)


def random_walk(yields: np.ndarray, horizon: int) -> tuple[np.ndarray, np.ndarray]:
    """No change from the last observed yield."""
    latest = _latest(yields)
    return latest[-1], _spread(yields[horizon:] - latest[:-horizon])


def dynamic_nelson_siegel(
    yields: np.ndarray, horizon: int, maturities: np.ndarray, decay: float, joint: bool = False
) -> tuple[np.ndarray, np.ndarray]:
    """Diebold and Li (2006): fit the factors quarter by quarter at a fixed λ, then regress each
    on its own value `horizon` quarters before, or if `joint` on those of all three."""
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
