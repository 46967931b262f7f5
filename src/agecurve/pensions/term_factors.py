"""The history of the two term factors, from a short and a long interest rate."""

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.pensions import panels
from agecurve.pensions.dynamics import Array
from agecurve.pensions.returns import annual_step
from agecurve.pensions.term_structure import Market, implied_factors, yield_coefficients

MATURITIES = (0.25, 10.0)


def observed_yields(rates: pd.DataFrame, country: str, years: panels.Span) -> pd.DataFrame:
    """The short and the long rate by year, as continuously compounded fractions."""
    quoted = {
        column: panels.by_year(rates, "interest_rates", column, country, years)
        for column in ("short_rate", "long_rate")
    }
    return np.log1p(pd.DataFrame(quoted) / 100)


def fit_term_factors(observed: pd.DataFrame, market: Market) -> xr.Dataset:
    """The factors that price both rates exactly, as in (18), and their annual shocks.

    Only the shocks' correlations are used, so they are kept with mean zero and variance one.
    """
    factors: Array = implied_factors(market, observed.to_numpy(), MATURITIES)
    shocks = factors[1:] - factors[:-1] @ annual_step(market).transition[:2].T
    level, loadings = yield_coefficients(market, MATURITIES)
    years = observed.index.to_numpy()
    return xr.Dataset(
        {
            "factor": (("year", "term"), factors),
            "shock": (("shock_year", "term"), (shocks - shocks.mean(axis=0)) / shocks.std(axis=0)),
            "intercept": ("maturity", level),
            "loading": (("maturity", "term"), loadings),
        },
        {"year": years, "shock_year": years[1:], "term": [1, 2], "maturity": list(MATURITIES)},
    )


def without_history(fit: xr.Dataset) -> xr.Dataset:
    """Keep the last two years' factors, to start from. All of them would give back the rates."""
    return fit.isel(year=slice(-2, None))


def restate(fit: xr.Dataset, market: Market) -> xr.Dataset:
    """The fit under a market with the same loadings, but another δ_0R or Λ_0.

    These move the factors by a constant, which leaves the standardised shocks as they are.
    """
    priced = fit["intercept"].to_numpy() + fit["factor"].to_numpy() @ fit["loading"].to_numpy().T
    return fit.assign(
        factor=(("year", "term"), implied_factors(market, priced, MATURITIES)),
        intercept=("maturity", yield_coefficients(market, MATURITIES)[0]),
    )
