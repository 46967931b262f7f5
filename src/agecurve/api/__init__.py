"""agecurve in a notebook: pandas and xarray in and out, in the units of the manual.

Keyword arguments are the settings of docs/reference/settings.md, checked in the same way. A bad one
raises `agecurve.errors.InputError`.
"""

from agecurve.api.equity import solve_certain_economy, solve_economy
from agecurve.api.forecasts import score_forecasts
from agecurve.api.fund import value_fund
from agecurve.api.outlook import solve_transition
from agecurve.api.pensions import load_pension_model, simulate_pensions
from agecurve.api.results import load_result
from agecurve.api.schemes import compare_schemes
from agecurve.api.tables import load_table
from agecurve.api.yields import (
    fit_yields,
    forecast_yields,
    impact_curve,
    kappa_criteria,
    term_premia,
    trend_coefficients,
    yield_factors,
    yield_trend,
)

__all__ = [  # noqa: RUF022 (in the order of the manual)
    "load_table",
    "load_result",
    "fit_yields",
    "impact_curve",
    "trend_coefficients",
    "kappa_criteria",
    "yield_factors",
    "term_premia",
    "yield_trend",
    "forecast_yields",
    "score_forecasts",
    "solve_certain_economy",
    "solve_economy",
    "solve_transition",
    "load_pension_model",
    "simulate_pensions",
    "compare_schemes",
    "value_fund",
]
