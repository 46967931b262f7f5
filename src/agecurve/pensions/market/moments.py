"""Estimates of wages, term factors and fertility without their history.

Their series would give back the published ones that they came from. The model needs
only the last state and the shocks' correlations, so second moments take the place of the series.
"""

import numpy as np
import pandas as pd
import xarray as xr
from scipy.linalg import block_diag

from agecurve.pensions.market.returns import annual_step
from agecurve.pensions.market.term_factors import MATURITIES, fit_term_factors
from agecurve.pensions.market.term_structure import Market, implied_factors, yield_coefficients


def reduce_wages(fit: xr.Dataset, shocks: pd.DataFrame) -> xr.Dataset:
    """Replace the residuals by their `correlation` with each of the `shocks`."""
    return fit.drop_vars("shock").assign(correlation=_correlation_of("wages", shocks))


def reduce_fertility(fit: xr.Dataset, shocks: pd.DataFrame, name: str = "fertility") -> xr.Dataset:
    """Keep a factor and a shock for each lag, and the `correlation` with each of the `shocks`."""
    lags = slice(-fit.sizes.get("lag", 1), None)
    last = fit.drop_vars("observed").isel(year=lags, shock_year=lags)
    return last.assign(correlation=_correlation_of(name, shocks))


def _correlation_of(name: str, shocks: pd.DataFrame) -> xr.DataArray:
    row = shocks.corr().loc[[name]]
    return xr.DataArray(row.rename_axis(index="own_shock", columns="other_shock"))


def reduce_term_factors(fit: xr.Dataset, shocks: pd.DataFrame) -> xr.Dataset:
    """Keep the last two states, and the covariances of (X_t, X_{t-1}, shock) for each shock."""
    factors = pd.DataFrame(fit["factor"].to_pandas())
    moments = [
        pd.concat([factors, factors.shift(), shock], axis=1).dropna().cov().to_numpy()
        for _, shock in shocks.items()
    ]
    kept = fit.drop_vars("shock").isel(year=slice(-2, None))
    kept = kept.assign_coords(other_shock=list(shocks))
    return kept.assign(moments=(("other_shock", "row", "column"), moments))


def restate(fit: xr.Dataset, market: Market) -> xr.Dataset:
    """The term factors that a fit under `market` would give, from a whole or a reduced fit.

    Of a reduced one, they are the last states and the shocks' `correlation`. Other parameters make
    the factors an affine function of the old ones, so this is exact.
    """
    old = fit["loading"].to_numpy()
    priced = fit["intercept"].to_numpy() + fit["factor"].to_numpy() @ old.T
    if "moments" not in fit:
        return fit_term_factors(pd.DataFrame(priced, fit["year"].to_numpy()), market)
    level, loadings = yield_coefficients(market, MATURITIES)
    change = np.linalg.solve(loadings, old)
    change = block_diag(change, change, 1.0)
    moments = change @ fit["moments"].to_numpy() @ change.T
    weights = np.zeros((3, 5))  # from (X_t, X_{t-1}, other shock) to (own shocks, other shock)
    weights[:2, :2], weights[:2, 2:4] = np.eye(2), -annual_step(market).factor_transition
    weights[2, 4] = 1.0
    covariance = weights @ moments @ weights.T
    sd = np.sqrt(np.diagonal(covariance, axis1=1, axis2=2))
    pairs = covariance / sd[:, :, None] / sd[:, None, :]
    correlation = pairs[:, 2, :2].T.copy()
    correlation[:, -2:] = pairs[-1, :2, :2]  # the two with each other
    return fit.assign(
        factor=(("year", "term"), implied_factors(market, priced, MATURITIES)),
        intercept=("maturity", level),
        loading=(("maturity", "term"), loadings),
        moments=(fit["moments"].dims, moments),
        correlation=(("own_shock", "other_shock"), correlation),
        own_shock=fit["other_shock"].to_numpy()[-2:],
    )
