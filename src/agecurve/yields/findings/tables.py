"""The numbers of Tables 1 to 4, in the units in which the paper prints them."""

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.yields.analysis.decomposition import Parts
from agecurve.yields.model.afns import Parameters
from agecurve.yields.model.units import BASIS_POINT, BOUNDS
from agecurve.yields.sampling.draws import band, with_mcse
from agecurve.yields.sampling.posterior import flatten, parameter_names

CURVATURE_PEAK = 1.793282  # the λn at which the curvature loading is largest
SCALES = {"level_drift": 1e4, "noise": 1 / BASIS_POINT, "covariance": 1e4}


def parameter_numbers(draws: Parameters) -> dict[str, float]:
    """Table 1: each parameter's median, with `_low` and `_high` at 5% and 95%."""
    scaled = draws._replace(**{name: getattr(draws, name) * by for name, by in SCALES.items()})
    flat = flatten(scaled).T
    names = [name.replace("noise", "noise_bp") for name in parameter_names(len(draws.impact))]
    ids = [name + end for end in ("_low", "", "_high") for name in names]

    def numbers(rows: slice) -> dict[str, float]:
        peak = {"curvature_peak": CURVATURE_PEAK / np.median(draws.decay[rows])}
        return dict(zip(ids, band(flat[rows], 0.9).ravel(), strict=True)) | peak

    return with_mcse(numbers, len(flat))


def inefficiency_numbers(tree: xr.DataTree, lags: int = 500) -> dict[str, float]:
    """Table 2, with the asymptotic standard error of a Bartlett-window estimate."""
    relative_error = np.sqrt(4 / 3 * lags / tree["posterior"]["decay"].size)
    numbers = {}
    for name, factor in tree["diagnostics"]["inefficiency"].to_series().items():
        numbers[f"inefficiency_{name}"] = factor
        numbers[f"inefficiency_{name}_mcse"] = factor * relative_error
    return numbers


def diagnostic_numbers(tree: xr.DataTree, ending: str = "") -> dict[str, float]:
    """The worst parameter's diagnostics. Inefficiency here is draws over bulk effective size."""
    found, posterior = tree["diagnostics"], tree["posterior"]
    steps = posterior["decay"].size * posterior.attrs["thinning"]
    return {
        f"max_rhat{ending}": float(found["rhat"].max()),
        f"min_ess_bulk{ending}": float(found["ess_bulk"].min()),
        f"min_ess_tail{ending}": float(found["ess_tail"].min()),
        f"max_inefficiency{ending}": float(steps / found["ess_bulk"].min()),
    }


def residual_table(residuals: pd.DataFrame) -> pd.DataFrame:
    """Table 3 from residuals in percent (quarter by maturity), in basis points."""
    bp = 100 * residuals
    table = bp.agg(["mean", "median", "max", "min", "std"]).T.rename(columns={"std": "sd"})
    table = table.assign(rmse=np.sqrt((bp**2).mean()), mae=bp.abs().mean())
    table.loc["average"] = table.mean()
    return table


def moment_table(**frames: pd.DataFrame) -> pd.DataFrame:
    """Table 4: mean and s.d. of each frame by maturity, and of longest less shortest."""
    columns: dict[str, pd.Series] = {}
    for name, frame in frames.items():
        spread = frame.assign(spread=frame.iloc[:, -1] - frame.iloc[:, 0])
        columns |= {f"{name}_mean": spread.mean(), f"{name}_sd": spread.std()}
    return pd.DataFrame(columns)


def _cells(table: pd.DataFrame, prefix: str = "") -> dict[str, float]:
    return {f"{prefix}{column}_{row}": cell for (row, column), cell in table.stack().items()}


def summarise_fit(
    parts: Parts, panel: xr.Dataset
) -> tuple[xr.Dataset, pd.DataFrame, pd.DataFrame, dict[str, float]]:
    """Trend and cycle with 95% bands, Tables 3 and 4, and their numbers."""
    labels = [f"{n}q" for n in panel["maturity"].to_numpy()]
    yields = pd.DataFrame(panel["yields"].to_numpy(), columns=labels)
    fitted = parts.trend + parts.cycle

    def tables(draws: slice) -> tuple[pd.DataFrame, pd.DataFrame, pd.DataFrame]:
        trend, cycle, fit = (
            pd.DataFrame(np.median(part[draws], axis=0), columns=labels)
            for part in (parts.trend, parts.cycle, fitted)
        )
        return residual_table(yields - fit), moment_table(trend=trend, cycle=cycle), trend

    observed = moment_table(yields=yields)

    def numbers(draws: slice) -> dict[str, float]:
        residuals, moments, trend = tables(draws)
        slope = 100 * (trend.iloc[:, -1] - trend.iloc[:, 0])
        shares = (moments["cycle_sd"] / observed["yields_sd"]).drop("spread")
        return (
            _cells(residuals, "residual_")
            | _cells(moments)
            | {
                "trend_mean": moments["trend_mean"].iloc[0],
                "trend_sd": moments["trend_sd"].iloc[0],
                "trend_spread_highest_bp": slope.max(),
                "trend_spread_lowest_bp": slope.min(),
                "cycle_spread_excess_bp": 100
                * (moments["cycle_mean"] - observed["yields_mean"])["spread"],
                "cycle_variance_reduction": 100 * (1 - shares**2).mean(),
                "cycle_sd_reduction": 100 * (1 - shares).mean(),
            }
        )

    values = with_mcse(numbers, len(fitted)) | _cells(observed)
    aliases = {"mean_3m": "yields_mean_1q", "mean_5y": "yields_mean_20q"}
    values |= {alias: values[id] for alias, id in aliases.items() if id in values}
    dims = ("bound", "quarter", "maturity")
    bands = xr.Dataset(
        {
            "trend": (dims, band(parts.trend)),
            "cycle": (dims, band(parts.cycle)),
            "slope_bp": (dims[:2], band(100 * (parts.trend[..., -1] - parts.trend[..., 0]))),
        },
        coords={"bound": BOUNDS, "quarter": panel["quarter"], "maturity": panel["maturity"]},
    )
    residuals, moments, _ = tables(slice(None))
    return bands, residuals, observed.join(moments), values
