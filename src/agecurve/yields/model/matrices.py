"""Algebra on small matrices whose last axis runs over draws.

Everything is written as sums of elementwise products, which XLA fuses into vector instructions
across the draws. A batched LAPACK call on 3 x 3 matrices is two orders of magnitude slower.
"""

from functools import partial

import jax
import jax.numpy as jnp
from jax import Array

import agecurve.common.float64  # noqa: F401

# `jax.jit` with XLA's loop emitter, whose code for these sums runs twice as fast as the default's.
compiled = partial(jax.jit, compiler_options={"xla_cpu_use_fusion_emitters": False})


def total(terms: Array) -> Array:
    """Sum over a short first axis."""
    return sum(terms, jnp.zeros(terms.shape[1:]))


def transpose(matrix: Array) -> Array:
    return jnp.swapaxes(matrix, 0, 1)


def apply(matrix: Array, vector: Array) -> Array:
    """Matrix (i, j, draw) times vector (j, draw)."""
    return sum((matrix[:, j] * vector[j] for j in range(len(vector))), jnp.zeros(1))


def product(left: Array, right: Array) -> Array:
    """Matrix (i, j, draw) times matrix (j, k, draw)."""
    return sum((left[:, j, None] * right[j] for j in range(len(right))), jnp.zeros(1))


def sandwich(outer: Array, inner: Array) -> Array:
    """outer inner outer'."""
    return product(product(outer, inner), transpose(outer))


def invert(matrix: Array) -> tuple[Array, Array]:
    """Inverse and determinant of a symmetric 3 x 3 matrix, from its lower triangle."""
    (a, _, _), (b, d, _), (c, e, f) = matrix
    aa, ab, ac = d * f - e * e, c * e - b * f, b * e - c * d
    bb, bc, cc = a * f - c * c, b * c - a * e, a * d - b * b
    determinant = a * aa + b * ab + c * ac
    return jnp.array([[aa, ab, ac], [ab, bb, bc], [ac, bc, cc]]) / determinant, determinant


def lower(entries: Array | list[Array]) -> Array:
    """The lower triangular 3 x 3 matrix with these six entries, row by row."""
    a, b, c, d, e, f = entries
    zero = jnp.zeros_like(a)
    return jnp.array([[a, zero, zero], [b, c, zero], [d, e, f]])


def cholesky(matrix: Array) -> Array:
    """Lower Cholesky factor of a 3 x 3 matrix."""
    a = jnp.sqrt(matrix[0, 0])
    b, d = matrix[1, 0] / a, matrix[2, 0] / a
    c = jnp.sqrt(matrix[1, 1] - b * b)
    e = (matrix[2, 1] - b * d) / c
    return lower([a, b, c, d, e, jnp.sqrt(matrix[2, 2] - d * d - e * e)])


def invert_lower(matrix: Array) -> Array:
    """Inverse of a lower triangular 3 x 3 matrix."""
    (a, _, _), (b, c, _), (d, e, f) = matrix
    return lower([1 / a, -b / (a * c), 1 / c, (b * e - c * d) / (a * c * f), -e / (c * f), 1 / f])


def log_diagonal(matrix: Array) -> Array:
    return jnp.log(jnp.array([matrix[0, 0], matrix[1, 1], matrix[2, 2]]))
