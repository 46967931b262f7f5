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
    """With a constant and lags chosen by AIC. The trend's κ terms include its constant."""
    known = residuals[~np.isnan(residuals)]
    test = adfuller(known, regression="c", autolag="AIC", result_object=True)
    fitted = mackinnonp(test.statistic, "c", kappa) if kappa <= MOST_TERMS else np.nan
    return UnitRoot(float(test.pvalue), float(fitted))
