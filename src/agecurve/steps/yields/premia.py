"""Expectations and risk premia under F-AFNS and AFNS, and their correlations with activity."""

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.common.seeds import derive_seed
from agecurve.steps import Outputs
from agecurve.yields.analysis.decomposition import decompose_stored
from agecurve.yields.analysis.premia import activity_growth, correlation_draws, summarise_premia
from agecurve.yields.findings.premia import correlation_numbers, premium_statements
from agecurve.yields.model.panel import quarters_of


def premia(
    panel: xr.Dataset,
    fafns: xr.DataTree,
    afns: xr.DataTree,
    activity: pd.DataFrame | None,
    recessions: pd.DataFrame | None,
    *,
    growth_quarters: int,
    summary_draws: int,
    seed: int,
) -> Outputs:
    rng = np.random.default_rng(derive_seed(seed, "yields_premia"))
    growth = pd.DataFrame(index=quarters_of(panel))  # another country may have neither table
    if activity is not None:
        growth = activity_growth(activity, quarters_of(panel), growth_quarters)
    parts = {
        model: decompose_stored(tree, panel, summary_draws, rng)
        for model, tree in (("F-AFNS", fafns), ("AFNS", afns))
    }
    related = correlation_draws(parts, panel, growth)
    summary = summarise_premia(parts, panel, related, recessions)
    return {
        "premia": summary.assign_attrs(growth_quarters=growth_quarters),
        "numbers": correlation_numbers(related) | premium_statements(summary),
    }
