"""The martingale test: risk-neutral scenarios have to give back today's prices."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import xarray as xr

from agecurve.common.arrays import Array
from agecurve.pensions.scenarios.economy_paths import log_price_coefficients
from agecurve.pensions.scenarios.model import Model

LEFT = 10.0  # years that a zero-coupon bond has to run when it is sold
ASSETS = {
    "stocks": "stocks",
    "bond_fund": "the bond portfolio",
    "nominal_bond": "nominal bonds",
    "real_bond": "real bonds",
}


def martingale_errors(
    model: Model, drawn: Mapping[str, Array], horizons: Sequence[int]
) -> xr.Dataset:
    """`error` and `standard_error`, in percent of the price, by `horizon` and `asset`.

    The error is the mean of (value at the horizon) / (growth of cash) / (price today) - 1, over the
    `market_scenarios` that were `drawn`. That ratio is lognormal with a long tail, which a sample's
    own s.d. understates; so the standard error is √((exp(s²) - 1) / n), with s the s.d. of its log.
    """
    logs = np.array([list(_discounted(model, drawn, years)) for years in horizons])
    dimensions = ("horizon", "asset")
    spread = np.sqrt(np.expm1(logs.var(axis=-1, ddof=1)) / logs.shape[-1])
    return xr.Dataset(
        {
            "error": (dimensions, 100 * np.expm1(logs).mean(axis=-1)),
            "standard_error": (dimensions, 100 * spread),
        },
        {"horizon": list(horizons), "asset": list(ASSETS)},
    )


def _discounted(model: Model, drawn: Mapping[str, Array], years: int) -> Iterator[Array]:
    """The log of that ratio for each of `ASSETS`."""
    cash, stocks, bonds, prices = (
        drawn[name][:, :years].sum(axis=1) / 100
        for name in ("cash_return", "stock_return", "bond_return", "inflation")
    )
    yield from (stocks - cash, bonds - cash)
    factors = drawn["term_factors"]
    for real in (False, True):
        maturities = np.array([LEFT, years + LEFT])
        level, loadings = log_price_coefficients(model, years + 1, maturities, real)
        sold = level[years, 0] + factors[:, years] @ loadings[0] + real * prices
        yield sold - level[0, 1] - factors[:, 0] @ loadings[1] - cash
