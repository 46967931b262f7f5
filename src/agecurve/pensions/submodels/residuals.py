"""Residuals by age that correlate across ages, and from one year to the next.

    ε_t = root · z_t,    z_t = Φ z_{t-1} + u_t,    u_t = Γ s_t + R e_t

The columns of the root are the residuals' principal components, and z their scores. The s_t are
the standardised shocks to some factors, and e_t is standard normal. The paper has Φ = 0, Γ = 0 and
R = I: every year is a new draw.
"""

from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

import numpy as np
import xarray as xr

from agecurve.common.arrays import Array

SLOW = np.cos(2 * np.pi / 10)  # the autocorrelation of a wave that takes ten years


class Components(NamedTuple):
    """The `root` as (age, component), and the `scores` z as (year, component)."""

    root: Array
    scores: Array


def principal_components(residuals: Array) -> Components:
    """Of `residuals` (year, age) about their means, largest first. Each score has variance one.

    ε_t - mean ε = root · z_t, so root · root' is the sample covariance, and the root has the unit
    of the residuals. A component whose s.d. is under a millionth of the first's is left out.
    """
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


class Persistent(NamedTuple):
    """The law of z: the square Φ, Γ as (component, shock), and R as (component, draw)."""

    persistence: Array
    on_shocks: Array
    on_draws: Array

    @classmethod
    def fitted(cls, scores: Array, shocks: Array) -> "Persistent":
        """Φ = Q diag(φ) Q'. Γ is the regression of u on s, and R R' its residual covariance.

        Q rotates the scores so that their changes are uncorrelated too, which sorts them from slow
        to fast. Then φ = 1 - var(Δz) / 2 gives any mix of ages, such as a life expectancy, the
        yearly changes that it has had. The fast ones are noise, and share their mean φ.

        `shocks` are (year, shock), from the second year of `scores`. Γ matters because each year's
        factor is set to match life expectancy at birth: where that takes the fit at one age away
        from the data, the residual brings it back.
        """
        changes = np.diff(scores, axis=0)
        variances, rotation = np.linalg.eigh(changes.T @ changes / len(changes))
        each = 1 - variances / 2
        if (fast := each < SLOW).any():
            each[fast] = each[fast].mean()
        persistence = (rotation * each) @ rotation.T
        innovations = scores[1:] - scores[:-1] @ persistence
        standard = (shocks - shocks.mean(axis=0)) / shocks.std(axis=0, ddof=1)
        on_shocks = np.linalg.lstsq(standard, innovations)[0]
        rest = principal_components(innovations - standard @ on_shocks)
        return cls(persistence, on_shocks.T, rest.root)

    @classmethod
    def of(cls, fit: xr.Dataset) -> "Persistent":
        return cls(*(fit[f"residual_{name}"].to_numpy() for name in cls._fields))

    @classmethod
    def alike(cls, persistence: float, components: int) -> "Persistent":
        """Independent scores with one φ, each of variance one in the long run.

        z_t = φ z_{t-1} + √(1 - φ²) e_t for each of the `components`, where φ is the `persistence`
        from one year to the next.
        """
        unit = np.eye(components)
        return cls(persistence * unit, unit[:, :0], np.sqrt(1 - persistence**2) * unit)

    def variables(self) -> dict[str, tuple]:
        """What `of` reads from a fit."""
        dimensions = [("draw", "last_draw"), ("draw", "factor_shock"), ("draw", "innovation")]
        parts = zip(self._fields, dimensions, self, strict=True)
        return {f"residual_{name}": (along, values) for name, along, values in parts}

    def ahead(
        self,
        out: Array,
        rng: np.random.Generator,
        start: Array | float | None,
        shocks: Array | None = None,
        scale: Array | float = 1.0,
    ) -> Iterator[Array]:
        """Write one year's z after another to `out`, which must not be changed in between.

        Args:
            out: As (component, scenario).
            rng: Gives e.
            start: z in the year before the first, or None to draw that from N(0, 1).
            shocks: s as (year, shock, scenario), if Γ has columns.
            scale: Multiplies e, for all scenarios or for each.
        """
        out.T[:] = rng.standard_normal(out.shape).T if start is None else start
        for year in count():
            out[:] = self.persistence @ out
            normals = rng.standard_normal((self.on_draws.shape[1], out.shape[1]))
            out += self.on_draws @ (scale * normals)
            if shocks is not None:
                out += self.on_shocks @ shocks[year]
            yield out


def independent(out: Array, rng: np.random.Generator) -> Iterator[Array]:
    """Write new standard normals to `out`, year after year."""
    while True:
        yield rng.standard_normal(out=out)
