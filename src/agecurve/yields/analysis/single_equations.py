"""Section 2: inflation, the real rate and the nominal rate, each on the age distribution."""

from collections.abc import Sequence
from functools import partial

import numpy as np
import pandas as pd
import xarray as xr
from scipy.special import ndtri

from agecurve.common.samples import MIN_QUARTERS, Timing
from agecurve.errors import InputError
from agecurve.yields.analysis.unit_roots import unit_root
from agecurve.yields.model.basis import age_basis, basis_of, short_rate_regressors
from agecurve.yields.model.panel import quarters_of, to_quarters
from agecurve.yields.model.regression import Estimate, criteria_by_kappa, least_squares
from agecurve.yields.model.units import BOUNDS


def fisher_series(panel: xr.Dataset, cpi: pd.DataFrame | None, timing: Timing) -> pd.DataFrame:
    """The shortest yield, inflation over the past quarter, and their difference, in percent a year.

    Prices are dated like the bill rate. A quarter that lacks one lacks all three, so that their
    regressions add up. Without prices there is only the yield.
    """
    rate = panel["yields"].to_numpy()[:, 0]
    if cpi is None:
        return pd.DataFrame({"rate": rate}, quarters_of(panel))
    prices = to_quarters(cpi.set_index("date")[["cpi"]], timing, with_bill="cpi")["cpi"]
    inflation = 400 * np.log(prices).diff().reindex(quarters_of(panel))
    series = pd.DataFrame({"inflation": inflation, "real_rate": rate - inflation, "rate": rate})
    if (usable := len(series.dropna())) < MIN_QUARTERS * 2 // 3:
        raise InputError(
            f"Only {usable} quarters of the sample have both inflation and the "
            f"shortest yield; the regressions need {MIN_QUARTERS * 2 // 3}."
        )
    return series.dropna().reindex(series.index)


def _band(estimate: Estimate, regressors: np.ndarray) -> np.ndarray:
    centre, error = estimate.predict(regressors)
    return centre + ndtri(0.975) * np.outer([-1, 0, 1], error)


def regress(panel: xr.Dataset, series: pd.DataFrame, kappa: int, lags: int) -> xr.Dataset:
    """y[t] = α'z[t] + u[t] of (2.5) by least squares, for each of the `series` (percent a year).

    It gives the impact function (2.6) and the trend with 95% Newey-West bands of `lags` quarters,
    the trend on the MY ratio instead, and unit-root tests of u. z has `kappa` terms.
    """
    shares = panel["shares"].to_numpy()[:, 0]
    basis = age_basis(shares.shape[1], kappa, basis_of(panel))
    design = shares @ basis
    ratio = short_rate_regressors(shares, "MY-AFNS")

    def one(values: np.ndarray) -> xr.Dataset:
        functional, simple = (least_squares(values, z, "newey_west", lags) for z in (design, ratio))
        trend = _band(functional, design)
        return xr.Dataset(
            {
                "observed": ("quarter", values),
                "impact": (("bound", "age"), _band(functional, basis)),
                "trend": (("bound", "quarter"), trend),
                "my_trend": (("bound", "quarter"), _band(simple, ratio)),
                "my_slope": simple.coefficients[1],
                **unit_root(values - trend[1], kappa)._asdict(),
            }
        )

    result = xr.concat([one(series[name].to_numpy()) for name in series], "series")
    return result.assign_coords(
        series=list(series), bound=BOUNDS, quarter=panel["quarter"], age=panel["age"]
    ).assign_attrs(kappa=kappa, lags=lags, maturity=int(panel["maturity"][0]))


def observed_series(single: xr.Dataset) -> pd.DataFrame:
    """The series that `regress` was given."""
    return single["observed"].transpose("quarter", "series").to_dataset("series").to_dataframe()


def single_criteria(
    panel: xr.Dataset, series: pd.DataFrame, candidates: Sequence[int], block_share: float
) -> pd.DataFrame:
    """HCV and MHCV (section 2.3) of y[t] = α'z[t] + u[t], indexed by equation and κ.

    Each column of `series` is a y over the panel's quarters, in percent a year, and the criteria
    are in the square of that. `candidates` are the κ, and `block_share` is the share of the sample
    left out on each side of a quarter.
    """
    shares = panel["shares"].to_numpy()[:, 0]
    design = partial(short_rate_regressors, shares, "F-AFNS", basis=basis_of(panel))
    criteria = {
        name: criteria_by_kappa(series[name].to_numpy(), design, candidates, block_share)
        for name in series
    }
    return pd.concat(criteria, names=["equation"])
