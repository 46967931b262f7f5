"""The single-equation regressions of section 2."""

from collections.abc import Sequence

import pandas as pd
import xarray as xr

from agecurve.common.samples import Timing
from agecurve.steps import Numbers, Outputs
from agecurve.yields.analysis.single_equations import fisher_series, regress, single_criteria
from agecurve.yields.findings.single_equations import kappa_numbers, single_equation_numbers


def regressions(
    panel: xr.Dataset,
    chosen: Numbers,
    cpi: pd.DataFrame | None,
    *,
    timing: Timing,
    lags: int,
    candidates: Sequence[int],
    criterion: str,
    block_share: float,
) -> Outputs:
    series = fisher_series(panel, cpi, timing)
    single = regress(panel, series, chosen["kappa"], lags)
    criteria = single_criteria(panel, series, candidates, block_share)
    numbers = kappa_numbers(criteria[criterion]) | single_equation_numbers(single)
    return {"single": single, "criteria": criteria.reset_index(), "numbers": numbers}
