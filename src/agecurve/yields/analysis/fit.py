"""How trend and cycle fit the yields (Figures 11 and 12, Tables 3 and 4)."""

from typing import NamedTuple

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.yields.analysis.decomposition import Parts
from agecurve.yields.analysis.unit_roots import unit_root
from agecurve.yields.model.units import BOUNDS
from agecurve.yields.sampling.draws import band


def _median(draws: np.ndarray) -> np.ndarray:
    """Over the first axis. Sorting is vectorised, and several times faster than `np.median`."""
    ordered = np.sort(draws, axis=0)
    return (ordered[(len(draws) - 1) // 2] + ordered[len(draws) // 2]) / 2


class Medians(NamedTuple):
    """The yields, and medians over draws: arrays (quarter, maturity) in percent a year."""

    yields: np.ndarray
    trend: np.ndarray
    cycle: np.ndarray
    fitted: np.ndarray
    maturities: list[str]

    @classmethod
    def of(cls, parts: Parts, panel: xr.Dataset, draws: slice = slice(None)) -> "Medians":
        trend, cycle = parts.trend[draws], parts.cycle[draws]
        trend, cycle, fitted = map(_median, (trend, cycle, trend + cycle))
        labels = [f"{n}q" for n in panel["maturity"].to_numpy()]
        return cls(panel["yields"].to_numpy(), trend, cycle, fitted, labels)


def term_spread(curves: np.ndarray) -> np.ndarray:
    """The longest maturity less the shortest, along the last axis."""
    return curves[..., -1] - curves[..., 0]


def residual_table(medians: Medians) -> pd.DataFrame:
    """Table 3: the residuals by maturity, in basis points, and the average of each column."""
    bp = 100 * (medians.yields - medians.fitted)
    columns = {
        "mean": np.nanmean(bp, axis=0),
        "median": np.nanmedian(bp, axis=0),
        "max": np.nanmax(bp, axis=0),
        "min": np.nanmin(bp, axis=0),
        "sd": np.nanstd(bp, axis=0, ddof=1),
        "rmse": np.sqrt(np.nanmean(bp**2, axis=0)),
        "mae": np.nanmean(abs(bp), axis=0),
    }
    with_average = {name: np.append(column, column.mean()) for name, column in columns.items()}
    return pd.DataFrame(with_average, [*medians.maturities, "average"])


def moment_table(medians: Medians) -> pd.DataFrame:
    """Table 4: mean and s.d. of yields, trend and cycle by maturity, and of their term spreads."""
    columns = {}
    curves = {"yields": medians.yields, "trend": medians.trend, "cycle": medians.cycle}
    for name, curve in curves.items():
        series = np.column_stack([curve, term_spread(curve)])
        columns[f"{name}_mean"] = np.nanmean(series, axis=0)
        columns[f"{name}_sd"] = np.nanstd(series, axis=0, ddof=1)
    return pd.DataFrame(columns, [*medians.maturities, "spread"])


def summarise_fit(parts: Parts, panel: xr.Dataset, kappa: int) -> xr.Dataset:
    """Trend and cycle with 95% bands, and unit-root tests of the median cycles."""
    dims = ("bound", "quarter", "maturity")
    bands = xr.Dataset(
        {
            "trend": (dims, band(parts.trend)),
            "cycle": (dims, band(parts.cycle)),
            "slope_bp": (("bound", "quarter"), band(100 * term_spread(parts.trend))),
        },
        coords={"bound": BOUNDS, "quarter": panel["quarter"], "maturity": panel["maturity"]},
    )
    cycles = bands["cycle"].sel(bound="centre").to_numpy().T
    tests = pd.DataFrame([unit_root(cycle, kappa) for cycle in cycles])
    return bands.assign({name: ("maturity", tests[name].to_numpy()) for name in tests})
