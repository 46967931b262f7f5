"""The posterior of section 4.3: priors, data, and the parameters as one flat vector.

Both samplers work with a standardised α. Its prior is N(mean, root root') from the simultaneous
regression, so α = mean + root a with a ~ N(0, I). The prior mean is taken out of the yields and
the regressors are multiplied by root, which also cures their bad conditioning.
"""

from collections.abc import Sequence
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np

from agecurve.common.array_ops import library
from agecurve.yields.model import matrices as mx
from agecurve.yields.model.afns import Parameters
from agecurve.yields.model.kalman import Observations, observations
from agecurve.yields.model.matrices import Batch
from agecurve.yields.model.regression import Covariance, Estimate
from agecurve.yields.model.units import BASIS_POINT, variance_of

DECAY_RANGE = (0.01, 3.0)  # support of the flat prior on λ: curvature peaks at 0.6 to 180 quarters
FACTORS = ("level", "slope", "curvature")
LOWER = np.tril_indices(3)
# The free parameters that follow α, by their field of `Parameters`.
NAMES = {
    "decay": ["decay"],
    "level_drift": ["level_drift"],
    "noise": ["noise"],
    "intercept": [f"intercept_{factor}" for factor in FACTORS],
    "transition": [f"transition_{row}_{column}" for row in FACTORS for column in FACTORS],
    "covariance": [f"covariance_{FACTORS[i]}_{FACTORS[j]}" for i, j in zip(*LOWER, strict=True)],
}
COMMON = sum(map(len, NAMES.values()))  # how many every model has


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
        maturities: Sequence[int],
        impact_prior: Estimate,
        priors: Priors,
    ) -> "Problem":
        """The posterior in terms of a: the yields become y - z' mean, and the regressors root' z.

        `yields` (quarter, maturity) and the `impact_prior` (mean, root) are in decimals a quarter.
        `regressors` are z (quarter, maturity, regressor), and `maturities` are in quarters.
        """
        mean, root = impact_prior
        centred, scaled = yields - regressors @ mean, regressors @ root
        first_variance = variance_of(priors.first_state_sd_bp)
        variances = VariancePriors(
            float(priors.shock_freedom),
            priors.shock_scale_bp * BASIS_POINT,
            float(priors.noise_freedom),
            priors.noise_scale_bp * BASIS_POINT,
        )
        data = observations(centred, scaled, maturities, first_variance)
        return cls(data, variances, impact_prior)

    def restore(self, standardised: Parameters) -> Parameters:
        """The same draws with the paper's α in place of a."""
        mean, root = self.impact_prior
        return standardised._replace(impact=mean[:, None] + root @ standardised.impact)


def log_prior(standardised: Parameters, priors: VariancePriors) -> Batch:
    """log p(a, λ, μ_L^Q, σ, μ, Φ, Ω) of sections 4.3.2 to 4.3.5, up to a constant: (draw,).

        -a'a / 2 - (ν + 4) ln|Ω| / 2 - s² tr(Ω⁻¹) / 2 - (m + 1) ln σ - r² / (2σ²)

    ν and s are the shocks' freedom and scale, and m and r those of the noise; s, r and σ are in
    decimals a quarter. The density is that of σ, not σ². It is 0 for a λ outside `DECAY_RANGE`.
    """
    noise, decay = standardised.noise, standardised.decay
    xp, whiten = library(decay), mx.whitener(standardised.covariance)
    density = (
        -(standardised.impact**2).sum(axis=0) / 2
        + (priors.shock_freedom + 4) * mx.log_determinant(whiten)
        - priors.shock_scale**2 * (whiten**2).sum(axis=(0, 1)) / 2
        - (priors.noise_freedom + 1) * xp.log(noise)
        - (priors.noise_scale / noise) ** 2 / 2
    )
    return xp.where((DECAY_RANGE[0] < decay) & (decay < DECAY_RANGE[1]), density, -np.inf)


def flatten(draws: Parameters) -> np.ndarray:
    """The free parameters, in the order of `parameter_names`: an array (parameter, draw)."""
    free = draws._replace(covariance=draws.covariance[LOWER])
    return library(draws.decay).concatenate([x.reshape(-1, len(draws.decay)) for x in free])


def by_field(flat: Batch) -> Parameters:
    """The rows of a flat array that belong to each parameter. Ω has its six lower entries."""
    starts = len(flat) - COMMON + np.cumsum([0, *map(len, NAMES.values())])
    rows = {field: flat[a:b] for field, (a, b) in zip(NAMES, pairwise(starts), strict=True)}
    scalars = {field: block[0] for field, block in rows.items() if len(block) == 1}
    fields = Parameters(impact=flat[: starts[0]], **rows | scalars)
    return fields._replace(transition=fields.transition.reshape(3, 3, -1))


def unflatten(flat: np.ndarray) -> Parameters:
    """The inverse of `flatten`."""
    fields, covariance = by_field(flat), np.empty((3, 3, flat.shape[1]))
    covariance[LOWER] = covariance[LOWER[::-1]] = fields.covariance
    return fields._replace(covariance=covariance)


def parameter_names(regressors: int) -> list[str]:
    return [*(f"impact_{i + 1}" for i in range(regressors)), *chain(*NAMES.values())]
