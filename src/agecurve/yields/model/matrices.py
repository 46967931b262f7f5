"""Algebra on small matrices whose last axis runs over draws, in NumPy or JAX alike.

Everything is written as sums of elementwise products, which become vector instructions across the
draws. A batched LAPACK call on 3 x 3 matrices is two orders of magnitude slower.
"""

from collections.abc import Callable, Iterable
from functools import partial, reduce
from operator import add, mul
from typing import TypeAlias, TypeVar

import jax
import jax.numpy as jnp
import numpy as np
from jax import lax

from agecurve.common.array_ops import library

Batch: TypeAlias = np.ndarray | jax.Array  # its last axis runs over draws
Tree = TypeVar("Tree")
Found = TypeVar("Found")

LANES = 40  # draws worked on together: their matrices fit the CPU's first cache


def by_lanes(function: Callable[[Tree], Found], draws: Tree, count: Batch | int) -> Found:
    """The function of the first `count` draws, LANES at a time. Later results are 0."""
    function = jax.jit(function, inline=True)  # so that it is traced once

    def some(start: Batch | int) -> Tree:
        return jax.tree.map(lambda x: lax.dynamic_slice_in_dim(x, start, LANES, -1), draws)

    def step(group: Batch, found: Found) -> Found:
        put = partial(lax.dynamic_update_slice_in_dim, start_index=LANES * group, axis=-1)
        return jax.tree.map(put, found, function(some(LANES * group)))

    size, shapes = jax.tree.leaves(draws)[0].shape[-1], jax.eval_shape(function, some(0))
    empty = jax.tree.map(lambda x: jnp.zeros((*x.shape[:-1], size)), shapes)
    return lax.fori_loop(0, (count + LANES - 1) // LANES, step, empty)


def repeat(going: Callable[[tuple], Batch], step: Callable[[tuple], tuple], state: tuple) -> tuple:
    """Take steps while the state is `going`. Its last entry is an array of the library to use."""
    if library(state[-1]) is not np:
        return lax.while_loop(going, step, state)
    while going(state):
        state = step(state)
    return state


def total(terms: Iterable[Batch]) -> Batch:
    """Sum over a short first axis."""
    return reduce(add, terms)


def transpose(matrix: Batch) -> Batch:
    return matrix.swapaxes(0, 1)


def apply(matrix: Batch, vector: Batch) -> Batch:
    """Matrix (i, j, draw) times vector (j, draw)."""
    if library(matrix) is library(vector) is np:
        return np.einsum("ij...,j...->i...", matrix, vector)
    return total(map(mul, transpose(matrix), vector))


def combine(weights: Batch, rows: Batch) -> Batch:
    """`weights @ rows`, in a form that a `kernel` takes."""
    if library(rows) is np:
        return weights @ rows
    if rows.shape[-1] == 1:
        return (weights[..., None] * rows).sum(axis=1)
    terms = weights.T[..., None], rows  # a loop, as XLA would sum one draw at a time
    zero = jnp.zeros((len(weights), rows.shape[-1]))
    return lax.scan(lambda sums, term: (sums + term[0] * term[1], None), zero, terms)[0]


def product(left: Batch, right: Batch) -> Batch:
    """Matrix (i, j, draw) times matrix (j, k, draw)."""
    return apply(left[:, :, None], right)


def sandwich(outer: Batch, inner: Batch) -> Batch:
    """outer inner outer'."""
    return product(product(outer, inner), transpose(outer))


def gram(matrix: Batch) -> Batch:
    """matrix' matrix."""
    return product(transpose(matrix), matrix)


def lower(entries: Iterable[Batch]) -> Batch:
    """The lower triangular 3 x 3 matrix with these six entries, row by row."""
    a, b, c, d, e, f = entries
    zero = library(a).zeros_like(a)
    return library(a).stack([a, zero, zero, b, c, zero, d, e, f]).reshape(3, 3, -1)


def _factor(matrix: Batch) -> tuple[Batch, ...]:
    (aa, _, _), (ab, bb, _), (ac, bc, cc) = matrix
    sqrt = library(matrix).sqrt
    a = sqrt(aa)
    b, d = ab / a, ac / a
    c = sqrt(bb - b * b)
    e = (bc - b * d) / c
    return a, b, c, d, e, sqrt(cc - d * d - e * e)


def cholesky(matrix: Batch) -> Batch:
    """The lower triangular L with L L' = matrix, which is 3 x 3."""
    return lower(_factor(matrix))


def _invert(a: Batch, b: Batch, c: Batch, d: Batch, e: Batch, f: Batch) -> Batch:
    a, c, f = 1 / a, 1 / c, 1 / f
    return lower([a, -b * a * c, c, (b * e * c - d) * a * f, -e * c * f, f])


def invert_lower(matrix: Batch) -> Batch:
    """Inverse of a lower triangular 3 x 3 matrix."""
    (a, _, _), (b, c, _), (d, e, f) = matrix
    return _invert(a, b, c, d, e, f)


def whitener(matrix: Batch) -> Batch:
    """The inverse of `cholesky`, so that its `gram` is the inverse of the matrix."""
    return _invert(*_factor(matrix))


def diagonal(matrix: Batch) -> Batch:
    return matrix.reshape(len(matrix) ** 2, -1)[:: len(matrix) + 1]


def log_determinant(triangle: Batch) -> Batch:
    """Of a triangular 3 x 3 matrix."""
    a, b, c = diagonal(triangle)
    return library(triangle).log(a * b * c)
