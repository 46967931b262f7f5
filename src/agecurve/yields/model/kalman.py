"""The F-AFNS likelihood with the factors integrated out, for many parameter draws at once.

The Kalman filter runs in information form, so it inverts 3 x 3 matrices whatever the number of
maturities, and a missing yield is a zero weight. The state covariance converges within a few
quarters; from then on the gain is reused until the pattern of missing yields changes.
"""

from typing import Any, NamedTuple

import jax
import jax.numpy as jnp
import numpy as np
from jax import Array, lax

from agecurve.yields.model.afns import (
    Maturities,
    Parameters,
    advance,
    yield_intercepts,
    yield_loadings,
)
from agecurve.yields.model.matrices import (
    apply,
    cholesky,
    compiled,
    invert,
    product,
    sandwich,
    total,
    transpose,
)

SETTLED = 1e-12  # change in the state covariance, relative to its diagonal, that counts as none


class Observations(NamedTuple):
    """The data of one estimation. Rows from `length` on are padding and are never read."""

    yields: np.ndarray  # (quarter, maturity), 0 where missing
    present: np.ndarray  # (quarter, maturity), 1 where observed
    regressors: np.ndarray  # z (quarter, maturity, regressor)
    next_change: np.ndarray  # (quarter,) first later row with another pattern of missing yields
    length: Any
    maturities: Maturities
    first_variance: Any  # X[1] ~ N(0, first_variance I)


def observations(
    yields: np.ndarray,
    regressors: np.ndarray,
    maturities: Any,
    first_variance: float = 1e-4,
    pad_to: int = 0,
) -> Observations:
    """Pack yields (NaN where missing). Samples padded to one size share one compilation."""
    length = len(yields)
    present = ~np.isnan(yields)
    changes = np.append(1 + np.flatnonzero((present[1:] != present[:-1]).any(axis=1)), length)
    next_change = changes[np.searchsorted(changes, np.arange(length), side="right")]

    def pad(array: np.ndarray) -> np.ndarray:
        return np.pad(array, [(0, max(pad_to - length, 0))] + [(0, 0)] * (array.ndim - 1))

    return Observations(
        pad(np.nan_to_num(yields)),
        pad(present.astype(float)),
        pad(regressors),
        pad(next_change),
        np.int64(length),
        Maturities.of(maturities),
        np.float64(first_variance),
    )


class Gain(NamedTuple):
    """The part of one filter step that does not depend on the observed values."""

    filtered: Array  # Var(X[t] | y up to t)
    predicted: Array  # Var(X[t+1] | y up to t)
    push: Array  # (3, maturity, draw): from surprises to the next predicted mean
    explained: Array  # W with Var(y[t] | y up to t-1)^-1 = I / σ² - W'W
    log_determinant: Array  # log |2π Var(y[t] | y up to t-1)|


class Filter:
    """The steps of the filter for given parameters and data."""

    def __init__(self, parameters: Parameters, data: Observations) -> None:
        self.parameters, self.data = parameters, jax.tree.map(jnp.asarray, data)
        self.loadings = yield_loadings(parameters.decay, data.maturities.quarters)
        self.intercepts = yield_intercepts(parameters, data.maturities)
        self.precision = parameters.noise**-2
        self.log_noise = jnp.log(2 * jnp.pi / self.precision)

    def start(self) -> tuple[Array, Array]:
        """Mean and covariance of the first state."""
        ones = jnp.ones_like(self.precision)
        return jnp.zeros((3, 1)) * ones, self.data.first_variance * jnp.eye(3)[..., None] * ones

    def gain(self, t: Any, predicted: Array) -> Gain:
        """Update and then predict the state covariance."""
        present = self.data.present[t]
        weighted = transpose(self.loadings * present[:, None, None]) * self.precision
        inverse, before = invert(predicted)
        filtered, after = invert(inverse + product(weighted, self.loadings))
        return Gain(
            filtered=filtered,
            predicted=sandwich(self.parameters.transition, filtered) + self.parameters.covariance,
            push=product(self.parameters.transition, product(filtered, weighted)),
            explained=product(transpose(cholesky(filtered)), weighted),
            log_determinant=present.sum() * self.log_noise + jnp.log(before * after),
        )

    def holds_until(self, t: Any, predicted: Array, gain: Gain) -> Array:
        """The first quarter after t that needs a new gain. NaN draws do not hold up the rest."""
        variances = jnp.array([predicted[0, 0], predicted[1, 1], predicted[2, 2]])
        moving = (gain.predicted - predicted) ** 2 > SETTLED**2 * variances[:, None] * variances
        return jnp.where(moving.any(), t + 1, self.data.next_change[t])

    def surprise(self, t: Any, mean: Array) -> Array:
        """y[t] less its prediction from the predicted mean of X[t]; 0 where it is missing."""
        trend = apply(self.data.regressors[t][..., None], self.parameters.impact)
        fitted = trend + self.intercepts + apply(self.loadings, mean)
        return (self.data.yields[t][:, None] - fitted) * self.data.present[t][:, None]

    def step(self, t: Any, mean: Array, gain: Gain) -> tuple[Array, Array]:
        """The next predicted mean, and -2 log p(y[t] | y up to t-1)."""
        surprise = self.surprise(t, mean)
        distance = total(surprise**2) * self.precision - total(apply(gain.explained, surprise) ** 2)
        following = advance(self.parameters, mean) + apply(gain.push, surprise)
        return following, distance + gain.log_determinant


class Filtered(NamedTuple):
    """The log likelihood, and the law of the factors one quarter after the sample."""

    log_likelihood: Array  # (draw,)
    mean: Array  # (3, draw)
    covariance: Array  # (3, 3, draw)


@compiled
def kalman_filter(parameters: Parameters, data: Observations) -> Filtered:
    """log p(Y | Θ), constant included, by the prediction error decomposition."""
    model = Filter(parameters, data)

    def stretch(state: tuple) -> tuple:
        """Compute a gain, and use it for as many quarters as it holds."""
        t, mean, deviance, predicted = state
        gain = model.gain(t, predicted)
        stop = model.holds_until(t, predicted, gain)

        def quarter(t: Array, carry: tuple) -> tuple:
            mean, term = model.step(t, carry[0], gain)
            return mean, carry[1] + term

        return stop, *lax.fori_loop(t, stop, quarter, (mean, deviance)), gain.predicted

    mean, predicted = model.start()
    first = (jnp.zeros_like(data.length), mean, jnp.zeros_like(parameters.decay), predicted)
    _, mean, deviance, predicted = lax.while_loop(lambda s: s[0] < data.length, stretch, first)
    return Filtered(-deviance / 2, mean, predicted)
