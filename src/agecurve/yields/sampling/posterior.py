"""The posterior of section 4.3: priors, data, and the parameters as one flat vector.

Both samplers work with a standardised α. Its prior is N(mean, root root') from the simultaneous
regression, so α = mean + root a with a ~ N(0, I). The prior mean is taken out of the yields and
the regressors are multiplied by root, which also cures their bad conditioning.
"""

from typing import Any, NamedTuple

import jax.numpy as jnp
import numpy as np
from jax import Array

from agecurve.yields.model.afns import Parameters
from agecurve.yields.model.kalman import Observations, observations
from agecurve.yields.model.matrices import invert, total
from agecurve.yields.model.regression import Covariance, Estimate
from agecurve.yields.model.units import BASIS_POINT, variance_of

DECAY_RANGE = (0.01, 3.0)  # support of the flat prior on λ: curvature peaks at 0.6 to 180 quarters
FACTORS = ("level", "slope", "curvature")
LOWER = np.tril_indices(3)


class Priors(NamedTuple):
    """The priors that the paper leaves open. Those on μ, Φ, μ_L^Q and λ are flat."""

    impact: Covariance = "classical"  # the covariance of the simultaneous regression to take for α
    newey_west_lags: int = 4
    shock_freedom: float = 3.0  # Ω ~ inverse Wishart(shock_freedom, shock_scale² I)
    shock_scale_bp: float = 10.0
    noise_freedom: float = 2.0  # σ² ~ inverse gamma(noise_freedom / 2, noise_scale² / 2)
    noise_scale_bp: float = 1.0
    first_state_sd_bp: float = 400.0  # X[1] ~ N(0, first_state_sd² I)


class VariancePriors(NamedTuple):
    """The priors on Ω and σ² in the model's units."""

    shock_freedom: float
    shock_scale: float
    noise_freedom: float
    noise_scale: float


class Problem(NamedTuple):
    """All that defines one posterior."""

    data: Observations  # with standardised regressors
    priors: VariancePriors
    impact_prior: Estimate

    @classmethod
    def of(
        cls,
        yields: np.ndarray,
        regressors: np.ndarray,
        maturities: Any,
        impact_prior: Estimate,
        priors: Priors,
        pad_to: int = 0,
    ) -> "Problem":
        mean, root = impact_prior
        centred, scaled = yields - regressors @ mean, regressors @ root
        first_variance = variance_of(priors.first_state_sd_bp)
        variances = VariancePriors(
            float(priors.shock_freedom),
            priors.shock_scale_bp * BASIS_POINT,
            float(priors.noise_freedom),
            priors.noise_scale_bp * BASIS_POINT,
        )
        data = observations(centred, scaled, maturities, first_variance, pad_to)
        return cls(data, variances, impact_prior)

    def restore(self, standardised: Parameters) -> Parameters:
        """The same draws with the paper's α in place of a."""
        mean, root = self.impact_prior
        return standardised._replace(impact=mean[:, None] + root @ standardised.impact)


def log_prior(standardised: Parameters, priors: VariancePriors) -> Array:
    """log p(a, λ, μ_L^Q, σ, μ, Φ, Ω), up to a constant."""
    inverse, determinant = invert(standardised.covariance)
    trace = inverse[0, 0] + inverse[1, 1] + inverse[2, 2]
    noise, decay = standardised.noise, standardised.decay
    density = (
        -total(standardised.impact**2) / 2
        - (priors.shock_freedom + 4) / 2 * jnp.log(determinant)
        - priors.shock_scale**2 * trace / 2
        - (priors.noise_freedom + 1) * jnp.log(noise)
        - (priors.noise_scale / noise) ** 2 / 2
    )
    return jnp.where((DECAY_RANGE[0] < decay) & (decay < DECAY_RANGE[1]), density, -jnp.inf)


def flatten(draws: Parameters) -> np.ndarray:
    """The free parameters, in the order of `parameter_names`: an array (parameter, draw)."""
    scalars = np.stack([draws.decay, draws.level_drift, draws.noise])
    transition = np.reshape(draws.transition, (9, -1))
    covariance = np.asarray(draws.covariance)[LOWER]
    return np.concatenate([draws.impact, scalars, draws.intercept, transition, covariance])


def unflatten(flat: np.ndarray) -> Parameters:
    """The inverse of `flatten`."""
    impact, scalars, intercept, transition, entries = np.split(flat, [-21, -18, -15, -6])
    covariance = np.empty((3, 3, flat.shape[1]))
    covariance[LOWER] = covariance[LOWER[::-1]] = entries
    decay, drift, noise = scalars
    return Parameters(
        impact, decay, drift, noise, intercept, transition.reshape(3, 3, -1), covariance
    )


def parameter_names(regressors: int) -> list[str]:
    return [
        *(f"impact_{i + 1}" for i in range(regressors)),
        *("decay", "level_drift", "noise"),
        *(f"intercept_{factor}" for factor in FACTORS),
        *(f"transition_{row}_{column}" for row in FACTORS for column in FACTORS),
        *(f"covariance_{FACTORS[i]}_{FACTORS[j]}" for i, j in zip(*LOWER, strict=True)),
    ]
