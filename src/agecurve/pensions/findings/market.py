"""What section 4 reports of the financial model: Table 2, Figure 22 and the text's numbers."""

from dataclasses import asdict

import numpy as np
import xarray as xr

from agecurve.pensions.market.returns import long_run_statistics
from agecurve.pensions.market.term_structure import (
    Market,
    ultimate_forward_rate,
    yield_coefficients,
)


def market_summary(market: Market) -> xr.Dataset:
    """The parameters, one a row, the yield coefficients by maturity, and Table 2 in percent."""
    maturities = np.arange(0, 100.1, 0.5)
    level, loadings = yield_coefficients(market, maturities)
    statistics = 100 * long_run_statistics(market)
    parameters = {
        (name, ",".join(str(i + 1) for i in place)): value
        for name, values in asdict(market).items()
        for place, value in np.ndenumerate(values)
    }
    return xr.Dataset(
        {
            "key": ("parameter", [name for name, _ in parameters]),
            "element": ("parameter", [place for _, place in parameters]),
            "value": ("parameter", list(parameters.values())),
            "level": ("maturity", 100 * level),
            "loading": (("maturity", "term"), 100 * loadings),
            "geometric_mean": ("asset", statistics["geometric_mean"].to_numpy()),
            "sd": ("asset", statistics["sd"].to_numpy()),
            "ufr": 100 * np.expm1(ultimate_forward_rate(market)),
            "bond_maturity": market.bond_maturity,
        },
        {"maturity": maturities, "term": [1, 2], "asset": list(statistics.index)},
    )


def market_numbers(summary: xr.Dataset) -> dict[str, float]:
    """Table 2 and the statements about it."""
    numbers = {"ufr": float(summary["ufr"])}
    for asset in summary["asset"].to_numpy():
        name = asset.removesuffix("_return")
        numbers[f"{name}_mean"] = float(summary["geometric_mean"].sel(asset=asset))
        numbers[f"{name}_sd"] = float(summary["sd"].sel(asset=asset))
    slope = np.diff(summary["level"].sel(maturity=slice(50)))
    loadings = summary["loading"].to_numpy()
    return numbers | {
        "stock_excess_return": numbers["stock_mean"] - numbers["cash_mean"],
        "bond_excess_return": numbers["bond_mean"] - numbers["cash_mean"],
        "real_short_rate": numbers["cash_mean"] - numbers["inflation_mean"],
        "stocks_more_volatile_than_bonds": numbers["stock_sd"] > numbers["bond_sd"],
        "mean_curve_rises_and_is_concave": bool((slope > 0).all() and (np.diff(slope) < 0).all()),
        "yield_loadings_fade": bool((abs(loadings[-1]) < abs(loadings).max(axis=0) / 2).all()),
        "yields_fall_with_first_factor": bool((loadings[:, 0] < 0).all()),
    }
