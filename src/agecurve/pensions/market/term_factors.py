"""The history of the two term factors, from a short and a long interest rate."""

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.common.arrays import Array
from agecurve.pensions.market.returns import annual_step
from agecurve.pensions.market.term_structure import Market, implied_factors, yield_coefficients
from agecurve.pensions.submodels import panels

MATURITIES = (0.25, 10.0)


def observed_yields(rates: pd.DataFrame, country: str, years: panels.Span) -> pd.DataFrame:
    """The short and the long rate by year, as continuously compounded fractions.

    y = ln(1 + r / 100), where r is the `country`'s quoted rate in percent a year. `rates` is
    the tidy table `interest_rates`, and `years` are the first and the last.
    """
    quoted = {
        column: panels.by_year(rates, "interest_rates", column, country, years)
        for column in ("short_rate", "long_rate")
    }
    return np.log1p(pd.DataFrame(quoted) / 100)


def fit_term_factors(
    observed: pd.DataFrame, market: Market, maturities: tuple[float, float] = MATURITIES
) -> xr.Dataset:
    """The factors that price both rates exactly, as in (18), and the shocks X_t - exp(-K) X_{t-1}.

    `observed` has a row a year, in continuously compounded fractions, at `maturities` in years.
    """
    factors: Array = implied_factors(market, observed.to_numpy(), maturities)
    shocks = factors[1:] - factors[:-1] @ annual_step(market).transition[:2].T
    level, loadings = yield_coefficients(market, maturities)
    years = observed.index.to_numpy()
    return xr.Dataset(
        {
            "factor": (("year", "term"), factors),
            "shock": (("shock_year", "term"), shocks),
            "intercept": ("maturity", level),
            "loading": (("maturity", "term"), loadings),
        },
        {"year": years, "shock_year": years[1:], "term": [1, 2], "maturity": list(maturities)},
    )
