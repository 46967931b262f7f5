"""Operations that are fast in NumPy and in a `kernel` alike. JAX's arrays count as `Array`."""

from functools import reduce
from itertools import pairwise
from operator import mul
from typing import Any

import numpy as np

from agecurve.common.arrays import Array


def library(array: Any) -> Any:
    """NumPy or `jax.numpy`, whichever the array belongs to."""
    return array.__array_namespace__()


def put(array: Array, start: int, values: Array) -> Array:
    """`array` with `values` from `start` on its last axis. A NumPy array is changed in place."""
    where = np.s_[..., start : start + values.shape[-1]]
    if isinstance(array, np.ndarray):
        array[where] = values
        return array
    return array.at[where].set(values)


def total(*factors: Array) -> Array:
    """The sum over the last axis of the factors' product."""
    if library(factors[0]) is np:
        return np.einsum(",".join(["...x"] * len(factors)) + "->...", *factors)
    return reduce(mul, factors).sum(axis=-1)  # a `kernel` takes no matrix product


def exp_and_expm1(x: Array) -> tuple[Array, Array]:
    """exp(x) and exp(x) - 1 for the price of one. XLA's own `expm1` costs two."""
    if (xp := library(x)) is np:
        change = np.expm1(x)
        return 1.0 + change, change
    power = xp.exp(x)
    series = x * (1 + x * (1 / 2 + x * (1 / 6 + x * (1 / 24 + x * (1 / 120)))))
    return power, xp.where(abs(x) < 5e-3, series, power - 1)  # either errs by under 1e-13 of it


def products_before(factors: Array) -> Array:
    """1, f_0, f_0 f_1, ... along the last axis, for all rows at once: `cumprod` is far slower."""
    if (xp := library(factors)) is not np:
        from jax import lax

        steps = xp.moveaxis(factors, -1, 0)
        found = lax.scan(lambda product, f: (product * f, product), xp.ones_like(steps[0]), steps)
        return xp.moveaxis(found[1], 0, -1)
    products = np.empty_like(factors)
    products[..., 0] = 1.0
    places, steps = (np.moveaxis(x[None], -1, 0) for x in (products, factors))
    for (product, following), f in zip(pairwise(places), steps[:-1], strict=True):
        np.multiply(product, f, following)
    return products
