"""The projected trends and yields at 1 July, with their Monte Carlo errors."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.common.yield_models import MILESTONE
from agecurve.outlook.populations import at_july
from agecurve.outlook.regressions import LEVEL
from agecurve.yields.sampling.draws import band, with_mcse

ENDINGS = ("_low", "", "_high")  # of the ids of a band


def yield_name(maturity: int) -> str:
    return f"yield_{maturity}q"


def projection(draws: xr.Dataset) -> dict[str, float]:
    """As in `trend_2040_low`, `trend_un_2060`, `yield_20q_2040` and `effect_<scenario>_2040`."""
    series = {"trend": draws["trend"].sel(projection="ssa")}
    series |= {f"trend_{name}": draws["trend"].sel(projection=name) for name in ("census", "un")}
    for maturity in int(draws["maturity"].min()), int(draws["maturity"].max()):
        series[yield_name(maturity)] = draws["yields"].sel(maturity=maturity)
    for name in draws["projection"][draws["scenario"]].data:
        series[f"effect_{name}"] = draws["effect"].sel(projection=name)
    years = draws.indexes["quarter"].year
    ids = [f"{name}_{year}{ending}" for ending in ENDINGS for name in series for year in years]
    values = np.hstack([array.to_numpy() for array in series.values()])
    return with_mcse(
        lambda rows: dict(zip(ids, band(values[rows], LEVEL).ravel(), strict=True)), len(values)
    )


def variants(draws: Mapping[str, pd.DataFrame]) -> dict[str, float]:
    """The median trend of each variant that was estimated."""
    trends = pd.concat(draws, axis=1)
    ids, values = [f"variant_trend_{year}_{name}" for name, year in trends], trends.to_numpy()
    return with_mcse(
        lambda rows: dict(zip(ids, np.median(values[rows], axis=0), strict=True)), len(values)
    )


def real_trends(by_kappa: pd.DataFrame) -> dict[str, float]:
    return {
        f"real_trend_{MILESTONE}_kappa{kappa}": at_july(rows["real"])[MILESTONE]
        for kappa, rows in by_kappa.groupby("kappa")
    }
