"""Sample F-AFNS under the other prior on α, each other κ and the other basis; keep α.

A variant that cannot be estimated has no draws, and the reason as its attribute `not_estimated`.
"""

import logging
from collections.abc import Mapping
from typing import Any

import xarray as xr

from agecurve.common.seeds import derive_seed
from agecurve.config.yields import Sampler
from agecurve.errors import AgecurveError
from agecurve.steps import Numbers
from agecurve.yields.model.basis import basis_of, panel_regressors
from agecurve.yields.sampling.draws import thin
from agecurve.yields.sampling.fit import fit
from agecurve.yields.sampling.independence import SamplerOptions
from agecurve.yields.sampling.posterior import Priors

log = logging.getLogger("agecurve")


def variants(
    panel: xr.Dataset,
    chosen: Numbers,
    *,
    models: Mapping[str, Mapping[str, Any]],
    sampler: Sampler,
    summary_draws: int,
    seed: int,
) -> xr.DataTree:
    groups = {}
    for name, variant in models.items():
        if variant["kappa"] == chosen["kappa"]:  # that is F-AFNS itself
            continue
        kappa, basis = variant["kappa"] or chosen["kappa"], variant["basis"] or basis_of(panel)
        groups[name] = xr.Dataset(attrs={"label": variant["label"], "kappa": kappa, "basis": basis})
        try:
            chains = fit(
                panel["yields"].to_numpy(),
                panel_regressors(panel.assign_attrs(basis=basis), "F-AFNS", kappa),
                panel["maturity"].to_numpy().tolist(),
                seed=derive_seed(derive_seed(seed, "outlook_variants"), name),
                priors=Priors(**variant["priors"]),
                settings=SamplerOptions(**sampler.model_dump()),
            )
        except AgecurveError as error:
            log.warning("%s is not estimated. %s", variant["label"], error)
            groups[name].attrs["not_estimated"] = str(error)
        else:
            draws = thin(chains.parameters, summary_draws)
            groups[name]["impact"] = ("regressor", "draw"), draws.impact
    return xr.DataTree.from_dict(groups)
