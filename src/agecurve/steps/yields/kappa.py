"""Choose κ by cross-validation of the simultaneous equation, unless the config fixes it."""

from collections.abc import Sequence
from functools import partial

import xarray as xr

from agecurve.steps import Outputs
from agecurve.yields.model.basis import panel_regressors
from agecurve.yields.model.regression import criteria_by_kappa


def kappa(
    panel: xr.Dataset,
    fixed: int | None,
    candidates: Sequence[int],
    criterion: str,
    block_share: float,
    model: str = "F-AFNS",
) -> Outputs:
    design = partial(panel_regressors, panel, model)
    criteria = criteria_by_kappa(panel["yields"].to_numpy(), design, candidates, block_share)
    best = int(criteria[criterion].idxmin())
    chosen = {"kappa": fixed or best, "kappa_simultaneous": best}
    return {"criteria": criteria.reset_index(), "chosen": chosen}
