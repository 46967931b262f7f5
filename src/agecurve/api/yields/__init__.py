"""F-AFNS, the yield curve with a demographic trend (Cai, Chen and Niu 2021)."""

from agecurve.api.yields.ahead import forecast_yields, yield_trend
from agecurve.api.yields.fit import fit_yields
from agecurve.api.yields.in_sample import (
    impact_curve,
    kappa_criteria,
    term_premia,
    trend_coefficients,
    yield_factors,
)

__all__ = [
    "fit_yields",
    "forecast_yields",
    "impact_curve",
    "kappa_criteria",
    "term_premia",
    "trend_coefficients",
    "yield_factors",
    "yield_trend",
]
