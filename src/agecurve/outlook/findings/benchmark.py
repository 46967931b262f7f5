"""The benchmark with its band, and what each model adds to it."""

from collections.abc import Mapping

import numpy as np
import xarray as xr

from agecurve.common.yield_models import reported_years
from agecurve.outlook.findings.rates import ENDINGS, yield_name


def numbers(outlook: xr.Dataset, of_fafns: Mapping[str, float], maturity: int) -> dict[str, float]:
    """As in `benchmark_real_short_2040_low`, `level_short_share_2040` and `adds_short_share_2040`.

    A model `adds` its `level` less the benchmark's. F-AFNS has the Monte Carlo error of its yield
    at `maturity`, among `of_fafns`.
    """
    found = {}
    for year in reported_years(int(outlook["year"].max())):
        for series in outlook["series"].data:
            own = outlook.sel(series=series, year=year)
            for ending, bound in zip(ENDINGS, ("low", "centre", "high"), strict=True):
                found[f"benchmark_{series}_{year}{ending}"] = float(own[bound])
            others = own.drop_sel(model=own["benchmark"].item())
            for id, variable in ("level", "path"), ("adds", "adds"):
                for model, value in others[variable].to_series().items():
                    found[f"{id}_{series}_{model}_{year}"] = value
        error = of_fafns.get(f"{yield_name(maturity)}_{year}_mcse", np.nan)
        found |= {f"{id}_short_fafns_{year}_mcse": error for id in ("level", "adds")}
    return {id: value for id, value in found.items() if np.isfinite(value)}
