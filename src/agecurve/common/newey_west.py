"""Least squares with Newey and West's standard errors."""

from typing import Any

from statsmodels.regression.linear_model import OLS, RegressionResults


def newey_west(outcome: Any, design: Any, lags: int | None = None) -> RegressionResults:
    """Bartlett weights and the factor T / (T - k). The lags default to the authors' own rule."""
    if lags is None:
        lags = int(4 * (len(outcome) / 100) ** (2 / 9))
    options = {"maxlags": lags, "use_correction": True}
    return OLS(outcome, design).fit(cov_type="HAC", cov_kwds=options)
