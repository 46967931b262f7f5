"""Net migration per 1,000 people, by age at the end of the year.

    n_{x,t} = a_x + b_x N_t + ε_{x,t}
    N_t = level_t + cycle_t + noise_t

N is the total less its mean. The level and the cycle are AR(1) at 0.95 and 0.85, and the three
shocks have the variances 0.2σ², σ² and 0.02σ². Such a sum is an ARMA(2,2) in the errors of its
Kalman filter, and is simulated as one: a single shock then carries what is unknown of the last
level and cycle too. The residuals ε sum to zero over the ages, and follow `residuals`.
"""

from collections.abc import Sequence

import numpy as np
import pandas as pd
import xarray as xr
from scipy.linalg import solve_discrete_are
from statsmodels.tsa.innovations.api import arma_innovations

from agecurve.common.arrays import Array
from agecurve.pensions.submodels.calibrated.process import YEARS, calibrated_process
from agecurve.pensions.submodels.dynamics_fit import require_variation
from agecurve.pensions.submodels.residuals import principal_components

LEVEL, CYCLE = 0.95, 0.85  # their persistence
VARIANCES = {"level": 0.2, "cycle": 1.0, "noise": 0.02}  # of their shocks, over σ²
AGE_YEARS = 20  # the last of the sample, which give the migrants' ages
RESIDUAL_PERSISTENCE = 0.7


def fit_migration(rates: pd.DataFrame, group_rates: Sequence[pd.DataFrame]) -> xr.Dataset:
    """The shock's variance is the mean square of the filter's standardised errors.

    b is the slope of each age on the total within the countries of the group, and a is b times the
    country's mean total, plus the mean of what b leaves unexplained.

    Args:
        rates: The country's net migration per 1,000 people, by year and age.
        group_rates: The same for each country of the group.
    """
    total = rates.sum(axis=1)
    mean = total.iloc[-YEARS:].mean()
    factor = (total - mean).iloc[-YEARS:]
    require_variation(factor, "migration")
    moving_averages = _moving_averages()
    errors, variances = arma_innovations(
        factor.to_numpy(copy=True), -np.poly([LEVEL, CYCLE])[1:], moving_averages
    )
    shocks = pd.Series(errors / np.sqrt(variances), factor.index)
    volatility = float(np.sqrt(np.mean(shocks**2)))
    fit = calibrated_process(total - mean, shocks, volatility, (LEVEL, CYCLE), [*moving_averages])

    slopes, recent = _slopes_within(group_rates), rates.iloc[-AGE_YEARS:].to_numpy()
    remainder = recent - np.outer(recent.sum(axis=1), slopes)
    root, scores = principal_components(remainder)
    return fit.assign(
        intercept=("age", mean * slopes + remainder.mean(axis=0)),
        loading=("age", slopes),
        residual_sd=("age", remainder.std(axis=0, ddof=1)),
        residual_root=(("age", "draw"), root),
        residual_persistence=RESIDUAL_PERSISTENCE,
        residual_start=("draw", scores[-1]),
    ).assign_coords(age=rates.columns.tolist())


def _moving_averages() -> Array:
    """θ of the ARMA(2,2): 1 + θ₁L + θ₂L² = det(I - (T - K 1') L), with the steady gain K."""
    transition, observe = np.diag([LEVEL, CYCLE]), np.ones((2, 1))
    level, cycle, noise = VARIANCES.values()
    state = solve_discrete_are(transition, observe, np.diag([level, cycle]), [[noise]])
    gain = transition @ state @ observe / (state.sum() + noise)
    return np.poly(transition - gain @ observe.T)[1:].astype(float)


def _slopes_within(group_rates: Sequence[pd.DataFrame]) -> Array:
    """Each age's slope on the total, with an intercept for each country. They sum to one."""
    recent = [rates.iloc[-AGE_YEARS:] for rates in group_rates]
    deviations = np.vstack([rates - rates.mean() for rates in recent])
    totals = deviations.sum(axis=1)
    return totals @ deviations / (totals @ totals)


def with_long_run(fit: xr.Dataset, level: float) -> xr.Dataset:
    """The process that reverts to `level` per 1,000 people, which it nears as the cycle fades.

    With Δ = level - Σ a_x, a_x becomes a_x + b_x Δ. The last N falls by Δ, and the earlier ones by
    Δ / 0.85. So expected total migration, h years after the sample, gains Δ (1 - 0.85^h).
    """
    change = level - float(fit["intercept"].sum())
    fading = CYCLE ** np.maximum(fit["year"] - fit["year"][-1].item(), -1)
    return fit.assign(
        intercept=fit["intercept"] + change * fit["loading"], factor=fit["factor"] - change * fading
    )
