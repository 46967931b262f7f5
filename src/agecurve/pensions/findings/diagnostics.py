"""What the paper shows of each fitted process: its correlogram and its parameters' densities."""

import numpy as np
import xarray as xr
from scipy.stats import norm
from statsmodels.tsa.stattools import acf, pacf

from agecurve.pensions.submodels.dynamics import SCALES

LAGS = 15
DIAGNOSTICS = ("acf", "pacf", "lag", "grid", "density")


def with_diagnostics(fit: xr.Dataset) -> xr.Dataset:
    """A fit with its factor's `acf` and `pacf` by lag, and each parameter's `density` on a `grid`.

    The partial autocorrelations are Yule-Walker's. A parameter is θ = g(x), with x normal on the
    unrestricted scale of Appendix A, so its density is that of x over g'(x).

    Args:
        fit: One submodel. It is returned as it is if it has no estimated process.
    """
    if "estimate" not in fit:
        return fit
    factor = fit["factor"].to_numpy()
    lags = min(LAGS, len(factor) // 2 - 1)
    standard = np.linspace(-3.5, 3.5, 281)
    grids, densities = [], []
    for row, (name, estimate) in enumerate(fit["estimate"].to_series().items()):
        scale, sd = SCALES[name], float(fit["covariance"][row, row]) ** 0.5
        points = scale.unrestrict(estimate) + sd * standard
        slope = (scale.restrict(points + 1e-4) - scale.restrict(points - 1e-4)) / 2e-4 * sd
        grids.append(scale.restrict(points))
        densities.append(np.divide(norm.pdf(standard), slope, out=0 * slope, where=slope > 0))
    return fit.assign(
        acf=("lag", acf(factor, nlags=lags)[1:]),
        pacf=("lag", pacf(factor, nlags=lags, method="ldb")[1:]),
        grid=(("parameter", "point"), grids),
        density=(("parameter", "point"), densities),
    ).assign_coords(lag=np.arange(1, lags + 1))
