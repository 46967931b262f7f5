"""Split the yields into trend, cycle and residual."""

import numpy as np
import xarray as xr

from agecurve.common.seeds import derive_seed
from agecurve.steps import Outputs
from agecurve.yields.analysis.decomposition import decompose_stored
from agecurve.yields.analysis.fit import Medians, moment_table, residual_table, summarise_fit
from agecurve.yields.findings.fit import fit_numbers, fit_statements, yield_numbers


def cycle(panel: xr.Dataset, fafns: xr.DataTree, summary_draws: int, seed: int) -> Outputs:
    rng = np.random.default_rng(derive_seed(seed, "yields_cycle"))
    parts = decompose_stored(fafns, panel, summary_draws, rng)
    bands = summarise_fit(parts, panel, fafns["posterior"].attrs["kappa"])
    medians = Medians.of(parts, panel)
    residuals, moments = residual_table(medians), moment_table(medians)
    numbers = fit_numbers(parts, panel) | yield_numbers(moments) | fit_statements(bands, residuals)
    return {
        "bands": bands,
        "residuals": residuals.reset_index(names="maturity"),
        "moments": moments.reset_index(names="maturity"),
        "numbers": numbers,
    }
