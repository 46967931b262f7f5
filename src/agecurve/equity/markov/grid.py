"""Piecewise Chebyshev interpolation on one box of endogenous states for each exogenous state."""

from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import NamedTuple, Self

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
def _cardinal(count: int) -> Array:
    """Chebyshev coefficients of the Lagrange polynomials on those points, then of their slopes."""
    values = np.linalg.inv(chebyshev.chebvander(2 * _lobatto(count) - 1, count - 1))
    slopes = np.zeros_like(values)
    slopes[: count - 1] = 2 * chebyshev.chebder(values)[: count - 1]
    return np.hstack([values, slopes])


def _basis(position: Array, count: int, slopes: bool) -> Array:
    """The Lagrange polynomials [point, (value, slope), node], as straight lines outside [0, 1]."""
    inside = np.minimum(np.maximum(position, 0), 1)
    terms = chebyshev.chebvander(2 * inside - 1, count - 1)
    basis = (terms @ _cardinal(count)).reshape(-1, 2, count)
    basis[:, 0] += basis[:, 1] * (position - inside)[:, None]
    return basis[:, : 1 + slopes]


class Stencil(NamedTuple):
    """The cell of each point, and weights [point, (value, slopes), node of that cell]."""

    cell: Index
    weights: Array
    cells: int

    def apply(self, values: Array) -> Array:
        """From values [node, ...] to [point, (value, slopes), ...]."""
        by_cell = values.reshape(self.cells, self.weights.shape[-1], -1)
        found = self.weights @ by_cell[self.cell]
        return found.reshape(*found.shape[:2], *values.shape[1:])

    def sparse(self) -> csr_array:
        """The matrix that takes values at the nodes to values at the points."""
        points, _, per_cell = self.weights.shape
        columns = (self.cell[:, None] * per_cell + np.arange(per_cell)).ravel()
        rows = np.arange(points + 1) * per_cell
        return csr_array(
            (self.weights[:, 0].ravel(), columns, rows), (points, self.cells * per_cell)
        )

    def dense(self) -> Array:
        """The same matrix in full."""
        matrix = np.zeros((len(self.cell), self.cells, self.weights.shape[-1]))
        matrix[np.arange(len(self.cell)), self.cell] = self.weights[:, 0]
        return matrix.reshape(len(self.cell), -1)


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

    def stencil(self, exogenous: Index, state: Array, slopes: bool = False) -> Stencil:
        """How values at the nodes give those at these points, with `slopes` along each side too.

        A side with one node has no slope.
        """
        size = self._sides[exogenous]
        along, across = ((state - self.low[exogenous]) / size).T
        key = exogenous + np.fmin(np.fmax(along, 0), 1 - 1e-12)  # NaN too finds a cell
        cell = self.edges.searchsorted(key, side="right") - 1
        start = self.edges[cell]
        width = self.edges[cell + 1] - start
        weights = _basis((exogenous - start + along) / width, self.shape[0], slopes)
        weights[:, 1:] /= (width * size[:, 0])[:, None, None]
        if self.shape[1] > 1:
            second = _basis(across, self.shape[1], slopes)
            second[:, 1:] /= size[:, 1, None, None]
            if slopes:  # the value, the slope along, the slope across
                weights, second = weights[:, [0, 1, 0]], second[:, [0, 0, 1]]
            weights = (weights[..., None] * second[:, :, None]).reshape(*second.shape[:2], -1)
        return Stencil(cell, weights, len(self.edges) - 1)

    def interpolate(self, values: Array, exogenous: Index, state: Array) -> Array:
        """Values [node, ...] carried to the given points."""
        return self.stencil(exogenous, state).apply(values)[:, 0]

    @cached_property
    def _sides(self) -> Array:
        return self.high - self.low

    def _points(self, first: Array, second: Array) -> tuple[Index, Array]:
        box = self.edges[:-1].astype(np.intp)
        along = (self.edges[:-1] - box)[:, None] + np.diff(self.edges)[:, None] * first
        position = np.stack(np.broadcast_arrays(along[:, :, None], second), axis=-1).reshape(-1, 2)
        exogenous = np.repeat(box, len(first) * len(second))
        return exogenous, self.low[exogenous] + self._sides[exogenous] * position
