"""The impact function, the trend, its generations and its projection."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.steps import Outputs
from agecurve.yields.analysis.projection import looking_ahead, projected_shares
from agecurve.yields.analysis.stored import data_for, priors_of
from agecurve.yields.analysis.trend import (
    impact_function,
    nearest_in,
    spread_over_prior,
    summarise_trend,
)
from agecurve.yields.findings.trend import learning_numbers, trend_numbers, trend_statements
from agecurve.yields.model.basis import basis_of
from agecurve.yields.model.panel import quarters_of
from agecurve.yields.sampling.draws import from_tree, thin
from agecurve.yields.sampling.fit import pose


def trend(
    panel: xr.Dataset,
    fafns: xr.DataTree,
    single: xr.Dataset,
    *,
    generations: Sequence[int],
    cohort: int,
    snapshot: str,
    projection_quarters: int,
    summary_draws: int,
) -> Outputs:
    sample, basis = quarters_of(panel), basis_of(panel)
    impact = np.asarray(thin(from_tree(fafns), summary_draws).impact)
    shares = projected_shares(looking_ahead(panel, projection_quarters))
    quarter = nearest_in(sample, pd.Period(snapshot))
    summary = summarise_trend(impact, shares, sample.max(), generations, cohort, quarter, basis)
    prior = pose(*data_for(fafns, panel), priors_of(fafns)).impact_prior
    observed = shares.loc[sample].to_numpy()
    summary["spread_over_prior"] = spread_over_prior(impact, prior, observed, basis)

    function = impact_function(impact, panel.sizes["age"], basis)
    numbers = trend_numbers(function, shares, generations, quarter)
    numbers |= learning_numbers(summary, len(function)) | trend_statements(summary, single)
    return {"trend": summary, "numbers": numbers}
