"""The model behind a stored posterior, for the panel that it was fitted to or for another."""

import numpy as np
import xarray as xr

from agecurve.yields.model.basis import panel_regressors
from agecurve.yields.sampling.posterior import Priors


def priors_of(tree: xr.DataTree) -> Priors:
    used = tree["posterior"].attrs
    return Priors(**{name: used[name] for name in Priors._fields if name in used})


def data_for(tree: xr.DataTree, panel: xr.Dataset) -> tuple[np.ndarray, np.ndarray, list[int]]:
    """The yields, trend regressors and maturities that `fit`, `pose` and `decompose` take."""
    used = tree["posterior"].attrs
    regressors = panel_regressors(panel, used["model"], int(used["kappa"]))
    return panel["yields"].to_numpy(), regressors, panel["maturity"].to_numpy().tolist()
