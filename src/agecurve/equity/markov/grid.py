"""Piecewise Chebyshev interpolation on one box of endogenous states for each exogenous state."""

from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Self

import numpy as np
from numpy.polynomial import chebyshev
from numpy.typing import NDArray
from scipy.sparse import csr_array

from agecurve.common.arrays import Array
from agecurve.equity.markov.economy import Index


@cache
def _lobatto(count: int) -> Array:
    """Chebyshev extrema on [0, 1]. They include the ends, so neighbouring cells join up."""
    return (chebyshev.chebpts2(count) + 1) / 2 if count > 1 else np.array([0.5])


@cache
def _cardinal(count: int) -> tuple[Array, Array]:
    """Chebyshev coefficients of the Lagrange polynomials on those points, and of their slopes."""
    values = np.linalg.inv(chebyshev.chebvander(2 * _lobatto(count) - 1, count - 1))
    slopes = np.zeros_like(values)
    slopes[: count - 1] = 2 * chebyshev.chebder(values)[: count - 1]
    return values.astype(float), slopes


def _basis(position: Array, count: int) -> tuple[Array, Array]:
    """The Lagrange polynomials and their slopes, continued as straight lines outside [0, 1]."""
    inside = np.clip(position, 0, 1)
    terms = chebyshev.chebvander(2 * inside - 1, count - 1)
    values, slopes = (terms @ coefficients for coefficients in _cardinal(count))
    return values + slopes * (position - inside)[:, None], slopes


@dataclass(frozen=True, eq=False)
class Grid:
    """Boxes from `low` to `high` [exogenous state, 2], cut into cells along their first side.

    Cell edges run from 0 to the number of boxes: an edge at 2.25 lies a quarter of the way along
    box 2. Each cell holds `shape` nodes, and nodes are numbered cell by cell.
    """

    low: Array
    high: Array
    edges: Array
    shape: tuple[int, int]

    @cached_property
    def nodes(self) -> tuple[Index, Array]:
        """The exogenous and the endogenous state at each node."""
        return self._points(*map(_lobatto, self.shape))

    def between_nodes(self, side: int) -> tuple[Index, Array]:
        """Points halfway between neighbouring nodes along one side, cell by cell."""
        positions = [_lobatto(count) for count in self.shape]
        positions[side] = (positions[side][1:] + positions[side][:-1]) / 2
        return self._points(*positions)

    def split(self, cells: NDArray[np.bool_], parts: int) -> Self:
        """The grid with the chosen cells cut into equal parts."""
        cuts = np.linspace(self.edges[:-1][cells], self.edges[1:][cells], parts + 1)[1:-1]
        return replace(self, edges=np.union1d(self.edges, cuts))

    def weights(self, exogenous: Index, state: Array, slopes: bool = False) -> list[csr_array]:
        """The matrix that takes values at the nodes to values at the given points.

        With `slopes`, it is followed by those that give the derivatives along the two sides.
        """
        size = (self.high - self.low)[exogenous]
        along, across = ((state - self.low[exogenous]) / size).T
        key = exogenous + np.fmin(np.fmax(along, 0), 1 - 1e-12)  # NaN too finds a cell
        cell = np.searchsorted(self.edges, key, side="right") - 1
        width = np.diff(self.edges)[cell]
        first, first_slope = _basis((exogenous - self.edges[cell] + along) / width, self.shape[0])
        second, second_slope = _basis(across, self.shape[1])
        factors = [(first, second)]
        if slopes:
            factors.append((first_slope / (width * size[:, 0])[:, None], second))
            factors.append((first, second_slope / size[:, 1:]))

        per_cell = self.shape[0] * self.shape[1]
        columns = (cell[:, None] * per_cell + np.arange(per_cell)).ravel()
        rows = np.arange(len(cell) + 1) * per_cell
        shape = (len(cell), (len(self.edges) - 1) * per_cell)
        return [
            csr_array(((one[:, :, None] * two[:, None, :]).ravel(), columns, rows), shape=shape)
            for one, two in factors
        ]

    def interpolate(self, values: Array, exogenous: Index, state: Array) -> Array:
        """Values [node, ...] carried to the given points."""
        return self.weights(exogenous, state)[0] @ values

    def _points(self, first: Array, second: Array) -> tuple[Index, Array]:
        box = self.edges[:-1].astype(np.intp)
        along = (self.edges[:-1] - box)[:, None] + np.diff(self.edges)[:, None] * first
        position = np.stack(np.broadcast_arrays(along[:, :, None], second), axis=-1).reshape(-1, 2)
        exogenous = np.repeat(box, len(first) * len(second))
        return exogenous, self.low[exogenous] + (self.high - self.low)[exogenous] * position
