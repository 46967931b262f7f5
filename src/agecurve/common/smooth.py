"""Evaluate a costly, smooth function at every whole number from a few of them."""

from collections.abc import Callable
from functools import cache

import numpy as np
from numpy.polynomial.chebyshev import chebpts2, chebvander
from numpy.typing import NDArray

from agecurve.common.arrays import Array

NODES = 10
NEGLIGIBLE = 1e-9


def smooth_rows(rows_at: Callable[[NDArray[np.integer]], Array], count: int) -> Array:
    """`rows_at(arange(count))`, from a polynomial through the rows nearest to Chebyshev's points.

    Unless the polynomial's last term is negligible in every column, all rows are computed.
    """
    if count > 2 * NODES:
        nodes, to_terms, to_rows = _interpolation(count)
        terms = to_terms @ rows_at(nodes)
        if np.abs(terms[-1]).max() < NEGLIGIBLE:
            return to_rows @ terms
    return rows_at(np.arange(count))


@cache
def _interpolation(count: int) -> tuple[NDArray[np.integer], Array, Array]:
    nodes = np.rint((chebpts2(NODES) + 1) / 2 * (count - 1)).astype(int)
    basis = chebvander(np.linspace(-1, 1, count), NODES - 1).astype(float)
    return nodes, np.linalg.inv(basis[nodes]), basis
