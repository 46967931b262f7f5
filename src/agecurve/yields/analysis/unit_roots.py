"""Tests of whether a series less its demographic trend is stationary."""

from typing import NamedTuple

import numpy as np
from statsmodels.tsa.adfvalues import mackinnonp
from statsmodels.tsa.stattools import adfuller

MOST_TERMS = 6  # for which MacKinnon tabulates the test


class UnitRoot(NamedTuple):
    """P-values of one augmented Dickey-Fuller statistic."""

    adf_p: float  # as for an observed series, which is the paper's test
    engle_granger_p: float  # as for the residual of a regression; NaN beyond MOST_TERMS


def unit_root(residuals: np.ndarray, kappa: int) -> UnitRoot:
    """Test ρ = 0 in Δu[t] = c + ρ u[t-1] + Σ γ_j Δu[t-j] + e[t], with the lags that AIC chooses.

    The `residuals` u are those of a trend with `kappa` terms, its constant among them.
    """
    known = residuals[~np.isnan(residuals)]
    test = adfuller(known, regression="c", autolag="AIC", result_object=True)
    fitted = mackinnonp(test.statistic, "c", kappa) if kappa <= MOST_TERMS else np.nan
    return UnitRoot(float(test.pvalue), float(fitted))
