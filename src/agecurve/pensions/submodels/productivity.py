"""Growth of output per hour, continuously compounded and in percent a year (section 3).

p_{x,t} = a_x + b_x P_t + ε_{x,t}           (15)
P_t = ρ P_{t-1} + η_t                       (16)
"""

from collections.abc import Sequence

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.pensions.submodels import panels
from agecurve.pensions.submodels.dynamics_fit import fit_ar1
from agecurve.pensions.submodels.factor_model import submodel


def productivity_growth(
    productivity: pd.DataFrame, countries: Sequence[str], years: panels.Span
) -> pd.DataFrame:
    """p = 100 Δ ln(output per hour) by year and country, in the `years` (first, last)."""
    columns = {
        country: panels.growth(productivity, "productivity", "output_per_hour", country, years)
        for country in countries
    }
    return pd.DataFrame(columns).rename_axis(columns="country")


def fit_productivity(
    growth: pd.DataFrame, long_run_growth: float = 1.4, group: Sequence[str] = ()
) -> xr.Dataset:
    """Every a_x is ā = ln(1 + long-run growth), and P is mean growth less ā.

    The mean is over the countries of `group`, or over all.
    """
    anchor = 100 * np.log1p(long_run_growth / 100)
    process = fit_ar1(growth[list(group or growth)].mean(axis=1) - anchor, "productivity")
    fit = submodel(growth, process, np.full(growth.shape[1], anchor))
    return fit.assign(observed=(("year", "country"), growth.to_numpy()))
