"""Tables 3 and 4, and what sections 5.1 and 5.3 say of residuals, trends and cycles."""

import pandas as pd
import xarray as xr

from agecurve.yields.analysis.decomposition import Parts
from agecurve.yields.analysis.fit import Medians, moment_table, residual_table, term_spread
from agecurve.yields.findings.bands import Numbers, covers
from agecurve.yields.sampling.draws import with_mcse

ALIASES = {"mean_3m": "yields_mean_1q", "mean_5y": "yields_mean_20q"}


def _cells(table: pd.DataFrame, prefix: str = "") -> Numbers:
    columns = table.to_dict().items()
    return {f"{prefix}{name}_{row}": cell for name, rows in columns for row, cell in rows.items()}


def _numbers(medians: Medians) -> Numbers:
    moments, slope_bp = moment_table(medians), 100 * term_spread(medians.trend)
    shortest, spread = moments.iloc[0], moments.loc["spread"]
    shares = (moments["cycle_sd"] / moments["yields_sd"]).drop("spread")
    return (
        _cells(residual_table(medians), "residual_")
        | _cells(moments[["trend_mean", "trend_sd", "cycle_mean", "cycle_sd"]])
        | {
            "trend_mean": shortest["trend_mean"],
            "trend_sd": shortest["trend_sd"],
            "trend_spread_highest_bp": slope_bp.max(),
            "trend_spread_lowest_bp": slope_bp.min(),
            "cycle_spread_excess_bp": 100 * (spread["cycle_mean"] - spread["yields_mean"]),
            "cycle_variance_reduction": 100 * (1 - shares**2).mean(),
            "cycle_sd_reduction": 100 * (1 - shares).mean(),
        }
    )


def fit_numbers(parts: Parts, panel: xr.Dataset) -> Numbers:
    """Every cell of Tables 3 and 4 that depends on the draws, and the figures in the text."""
    return with_mcse(lambda draws: _numbers(Medians.of(parts, panel, draws)), len(parts.trend))


def yield_numbers(moments: pd.DataFrame) -> Numbers:
    """Table 4's summary of the data."""
    cells = _cells(moments[["yields_mean", "yields_sd"]])
    return cells | {alias: cells[id] for alias, id in ALIASES.items() if id in cells}


def fit_statements(bands: xr.Dataset, residuals: pd.DataFrame) -> Numbers:
    trend = bands["trend"].sel(bound="centre")
    slope = pd.Series(term_spread(trend.to_numpy()), trend.indexes["quarter"])
    numbers: Numbers = {
        "residual_sd_mostly_within_7bp": (residuals["sd"].drop("average") <= 7).mean() > 0.5,
        "residual_errors_6_to_7bp": residuals.loc["average", ["rmse", "mae"]].between(6, 7).all(),
        "cycles_stationary": bool(bands["adf_p"].max() < 0.05),
    }
    if bands["engle_granger_p"].notnull().all():  # it allows for the fitted trend
        numbers["cycles_pass_engle_granger"] = bool(bands["engle_granger_p"].max() < 0.05)
    if covers(slope, 1960, 2012):
        numbers["trend_curve_rises_then_falls"] = bool(
            (slope["1960":"1974"] > 0).all() and (slope["1982":"2012"] < 0).all()
        )
    return numbers
