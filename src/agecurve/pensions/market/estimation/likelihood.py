"""The market's exact Gaussian likelihood, by the Kalman filter, and its gradient.

Each quarter, (X_t, inflation, stock return) is normal given X_{t-1}, by the exact step of
`returns`. Inflation and stocks are observed exactly, and each yield with an independent error:

    y_t(τ) = -(A(τ) + B(τ)' X_t) / τ + ξ,    ξ ~ N(0, noise²).

X starts from its long-run law. Any observation may be missing.
"""

import jax
import jax.numpy as jnp
import numpy as np

from agecurve.common.arrays import Array
from agecurve.common.kernels import kernel
from agecurve.pensions.market.estimation.coordinates import decode
from agecurve.pensions.market.estimation.sample import QUARTER, Sample
from agecurve.pensions.market.returns import exact_step
from agecurve.pensions.market.term_structure import Algebra

LOG_TWO_PI = np.log(2 * np.pi)
HALVINGS, TERMS = 10, 10  # of the matrix exponential: exact to rounding up to a norm of 100

Normal = tuple[jax.Array, jax.Array]  # mean and covariance


def log_likelihood(numbers: Array, sample: Sample) -> jax.Array:
    """The log density of a `sample`, in fractions, under the market of these `coordinates`.

    It is the scalar Σ_t ln p(yields_t, inflation_t, stock return_t | the quarters before t), with
    all constants, over the values that are not NaN. `numbers` are the 24 that `decode` lists.
    """
    algebra = Algebra(jnp, _expm)
    market, noise, stationary, level, loadings = decode(numbers, sample.maturities, algebra)
    mean, transition, weights, covariance = exact_step(market, np.zeros(2), QUARTER, algebra)
    mean, transition, shocks = mean[:4], transition[:4], weights[:4] @ covariance @ weights[:4].T

    # A quarter's yields bear on X only through these sums.
    quoted, seen = ~jnp.isnan(sample.yields), ~jnp.isnan(sample.returns)
    errors = quoted * (jnp.nan_to_num(sample.yields) - level) / noise
    scaled = loadings / noise
    precisions = _times(quoted[:, None] * scaled.T, scaled)

    def quarter(known: Normal, row: tuple[jax.Array, ...]) -> tuple[Normal, jax.Array]:
        returns, seen, precision, pull = row
        spread = _times(_times(transition, known[1]), transition.T) + shocks
        joint, total = (mean + (transition * known[0]).sum(axis=1), spread), jnp.zeros(())
        for column in (1, 0):
            joint, density = _observe_last(joint, returns[column], seen[column])
            total += density
        known, density = _observe_yields(joint, precision, pull)
        return known, total + density

    rows = jnp.nan_to_num(sample.returns), seen, precisions, _times(errors, scaled)
    densities = jax.lax.scan(quarter, (jnp.zeros(2), jnp.asarray(stationary)), rows)[1]
    constant = quoted.sum() * (LOG_TWO_PI / 2 + jnp.log(noise)) + jnp.square(errors).sum() / 2
    return densities.sum() - constant


value_and_gradient = kernel(jax.value_and_grad(log_likelihood))


def _observe_last(normal: Normal, value: jax.Array, seen: jax.Array) -> tuple[Normal, jax.Array]:
    """The law of the other variables given the last, if `seen`, and the log density of that."""
    mean, covariance = normal
    variance, surprise = covariance[-1, -1], value - mean[-1]
    gain = seen * covariance[:-1, -1] / variance
    rest = mean[:-1] + gain * surprise, covariance[:-1, :-1] - gain[:, None] * covariance[-1, :-1]
    return rest, -seen.astype(float) * (LOG_TWO_PI + jnp.log(variance) + surprise**2 / variance) / 2


def _observe_yields(
    normal: Normal, precision: jax.Array, pull: jax.Array
) -> tuple[Normal, jax.Array]:
    """The law of X times exp(pull' X - X' precision X / 2), and the log of its integral."""
    mean, covariance = normal
    (a, b), (c, d) = np.eye(2) + _times(covariance, precision)
    determinant = a * d - b * c
    posterior = _times(jnp.array([[d, -b], [-c, a]]), covariance) / determinant
    posterior = (posterior + posterior.T) / 2
    left = pull - (precision * mean).sum(axis=1)
    step = (posterior * left).sum(axis=1)
    exponent = (mean * (pull + left) + step * left).sum()
    return (mean + step, posterior), (exponent - jnp.log(determinant)) / 2


def _times(left: jax.Array | Array, right: jax.Array | Array) -> jax.Array:
    """left @ right. XLA leaves all but tiny products to a library, which a `kernel` cannot call."""
    return jnp.sum(left[..., None] * right[..., None, :, :], axis=-2)


def _expm(matrix: jax.Array) -> jax.Array:
    """A Taylor series, squared. JAX's own calls LAPACK, which a `kernel` cannot."""
    small, identity = matrix / 2**HALVINGS, jnp.broadcast_to(np.eye(matrix.shape[-1]), matrix.shape)
    series = jax.lax.fori_loop(
        0, TERMS, lambda k, rest: identity + _times(small, rest) / (TERMS - k), identity
    )
    return jax.lax.fori_loop(0, HALVINGS, lambda _, power: _times(power, power), series)
