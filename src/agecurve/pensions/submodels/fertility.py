"""Fertility by the mother's age at the end of the year (section 2.2).

f_{x,t} = a_x + b_x F_t + ε_{x,t}           (9)
F_t = ρ F_{t-1} + η_t + θ η_{t-1}           (10)
"""

import pandas as pd
import xarray as xr

from agecurve.demography.cohort_component import by_end_of_year_age
from agecurve.pensions.submodels import panels
from agecurve.pensions.submodels.dynamics_fit import fit_arma11
from agecurve.pensions.submodels.factor_model import submodel

AGES = (15, 49)


def fertility_rates(fertility: pd.DataFrame, country: str, years: panels.Span) -> pd.DataFrame:
    """Births per woman by year and end-of-year age; ages 15 and 49 include those beyond them.

    f_x = (r_{x-1} + r_x) / 2, where r is the `country`'s rate by the mother's age at the birth.
    `fertility` is the tidy table, and `years` are the first and the last.
    """
    rows = panels.rows_of(fertility, "fertility", country)
    rates = panels.by_age(rows, "fertility", "rate", country, years, panels.inclusive(AGES))
    everything = rows.pivot(index="year", columns="age", values="rate").loc[rates.index]
    ages = range(min(everything.columns), max(everything.columns) + 1)
    everything = everything.reindex(columns=ages).fillna(0.0)
    moved = pd.DataFrame(by_end_of_year_age(everything.to_numpy()), rates.index, ages)
    return moved.T.groupby(moved.columns.to_numpy().clip(*AGES)).sum().T.rename_axis(columns="age")


def fit_fertility(
    rates: pd.DataFrame, long_run_rate: float = 1.8, exact: bool = False
) -> xr.Dataset:
    """Equations (9) and (10). F is total fertility less its long-run rate.

    Args:
        rates: Births per woman, by year and end-of-year age.
        long_run_rate: Births per woman. The a_x add up to it, in the pattern of the last two years.
        exact: Whether the ARMA(1,1) takes its first year as a stationary draw, and not as given.
    """
    process = fit_arma11(rates.sum(axis=1) - long_run_rate, "fertility", exact)
    recent = rates.iloc[-2:].mean()
    fit = submodel(rates, process, long_run_rate * recent / recent.sum())
    return fit.assign(observed=(("year", "age"), rates.to_numpy()))
