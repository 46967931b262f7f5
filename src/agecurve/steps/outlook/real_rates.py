"""Project the least-squares trend of the real rate, for each κ."""

from collections.abc import Sequence

import pandas as pd
import xarray as xr

from agecurve.common.samples import Timing
from agecurve.outlook import regressions
from agecurve.outlook.findings.rates import real_trends
from agecurve.steps import Numbers, Outputs
from agecurve.yields.analysis.single_equations import fisher_series


def real_rates(
    panel: xr.Dataset,
    chosen: Numbers,
    single: Numbers,
    populations: xr.Dataset,
    cpi: pd.DataFrame,
    *,
    timing: Timing,
    last_year: int,
    candidates: Sequence[int],
    lags: int,
) -> Outputs:
    real_rate, kappa = fisher_series(panel, cpi, timing)["real_rate"], chosen["kappa"]
    kappas = sorted({kappa, *candidates})
    trends = regressions.trends(real_rate, panel, populations["people"], last_year, kappas, lags)
    trends = trends.assign(model_kappa=kappa, real_kappa=single["kappa_real_rate"])
    return {"trends": trends, "numbers": real_trends(trends)}
