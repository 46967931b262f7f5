"""Residuals by age that correlate across ages, and from one year to the next.

    ε_t = root · z_t,    z_{j,t} = φ_j z_{j,t-1} + √(1 - φ_j²) e_{j,t},    e_{j,t} ~ N(0, 1).

The columns of the root are the residuals' principal components, so that root · root' is their
covariance. With every φ_j = 0 the years are independent, as in the paper.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from agecurve.common.arrays import Array


class Components(NamedTuple):
    """The `root` as (age, component), and the `scores` z as (year, component)."""

    root: Array
    scores: Array

    @property
    def persistence(self) -> Array:
        """φ = 1 - mean(Δz²) / 2, at which each score changes as much a year as it has done."""
        return np.clip(1 - np.mean(np.diff(self.scores, axis=0) ** 2, axis=0) / 2, -0.999, 0.999)


def principal_components(residuals: Array) -> Components:
    """Of `residuals` (year, age) about their means, largest first. Each score has variance one."""
    scores, sizes, directions = np.linalg.svd(
        residuals - residuals.mean(axis=0), full_matrices=False
    )
    # The same signs on every machine. Where a direction sums to zero, its largest age decides.
    sums = directions.sum(axis=1)
    largest = directions[np.arange(len(sums)), np.abs(directions).argmax(axis=1)]
    signs = np.sign(np.where(np.abs(sums) > 1e-8, sums, largest))
    kept, years = sizes > 1e-6 * sizes[0], np.sqrt(len(residuals) - 1)
    root = (directions.T * signs * sizes)[:, kept] / years
    return Components(root, (scores * signs)[:, kept] * years)


def scores_ahead(
    out: Array,
    rng: np.random.Generator,
    persistence: Array | None = None,
    start: Array | float | None = None,
    scale: Array | float = 1.0,
) -> Iterator[Array]:
    """Write one year's z after another to `out`, which is (component, scenario).

    Args:
        out: Holds the year before, so it must not be changed between years.
        rng: Gives one normal for each place of `out`, each year.
        persistence: φ, or None for independent years.
        start: z in the year before the first, or None to draw the first from N(0, 1).
        scale: Multiplies e, for all scenarios or for each.
    """
    if persistence is not None and start is not None:
        out.T[:] = start
    else:
        yield rng.standard_normal(out=out)
    while persistence is None:
        yield rng.standard_normal(out=out)
    assert persistence is not None
    size = np.sqrt(1 - persistence**2)[:, None] * scale
    while True:
        out *= persistence[:, None]
        out += size * rng.standard_normal(out.shape)
        yield out
