"""Estimate the model from a panel of yields and its trend regressors."""

from collections.abc import Sequence

import numpy as np

from agecurve.common.precision import in_float64
from agecurve.errors import InputError
from agecurve.yields.model.panel import check_yields
from agecurve.yields.model.regression import least_squares
from agecurve.yields.model.units import ONE_PERCENT
from agecurve.yields.sampling.independence import Chains, SamplerOptions, sample
from agecurve.yields.sampling.posterior import Priors, Problem
from agecurve.yields.sampling.target import Target


def pose(
    yields: np.ndarray,
    regressors: np.ndarray,
    maturities: Sequence[int],
    priors: Priors,
) -> Problem:
    """The posterior for yields in percent a year, with the prior on α of section 4.3.5.

    That prior is normal, with the mean (Z'Z)⁻¹ Z'Y of the simultaneous regression (section 4.1) and
    the covariance that `priors.impact` names. The arguments are as in `fit`; the result holds its
    rates in decimals a quarter.
    """
    # Sums round by the order in memory, and the search for the mode would magnify that.
    yields, regressors = (np.ascontiguousarray(x, dtype=float) for x in (yields, regressors))
    if yields.shape[1:] != (len(maturities),) or regressors.shape[:-1] != yields.shape:
        raise InputError(
            f"With {len(maturities)} maturities, yields must be (quarter, maturity) and regressors "
            f"(quarter, maturity, regressor), not {yields.shape} and {regressors.shape}."
        )
    check_yields(yields, maturities)
    rates = yields * ONE_PERCENT
    impact_prior = least_squares(rates, regressors, priors.impact, priors.newey_west_lags)
    return Problem.of(rates, regressors, maturities, impact_prior, priors)


@in_float64
def fit(
    yields: np.ndarray,
    regressors: np.ndarray,
    maturities: Sequence[int],
    *,
    seed: int = 0,
    priors: Priors | None = None,
    settings: SamplerOptions | None = None,
) -> Chains:
    """Draw from the posterior with the default sampler, or raise `ConvergenceError`.

    yields:     (quarter, maturity) in percent a year, NaN where missing.
    regressors: (quarter, maturity, regressor), from `basis.yield_regressors`.
    maturities: in quarters, ascending.
    """
    problem = pose(yields, regressors, maturities, priors or Priors())
    return sample(Target(problem), np.random.default_rng(seed), settings or SamplerOptions())
