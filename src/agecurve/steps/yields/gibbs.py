"""Sample the F-AFNS posterior with the paper's sampler, whatever its diagnostics."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import xarray as xr

from agecurve.common.seeds import derive_seed
from agecurve.config.yields import Gibbs
from agecurve.steps import Numbers
from agecurve.yields.model.basis import panel_regressors
from agecurve.yields.sampling.draws import to_tree
from agecurve.yields.sampling.fit import pose
from agecurve.yields.sampling.gibbs import sample_gibbs
from agecurve.yields.sampling.posterior import Priors


def gibbs(
    panel: xr.Dataset, chosen: Numbers, priors: Mapping[str, Any], length: Gibbs, seed: int
) -> xr.DataTree:
    kappa, rng = chosen["kappa"], np.random.default_rng(derive_seed(seed, "yields_gibbs"))
    problem = pose(
        panel["yields"].to_numpy(),
        panel_regressors(panel, "F-AFNS", kappa),
        panel["maturity"].to_numpy().tolist(),
        Priors(**priors),
    )
    chain = sample_gibbs(problem, rng, length.draws, length.burn_in)
    return to_tree(chain, model="F-AFNS", kappa=kappa, **priors)
