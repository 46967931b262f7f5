"""Sample one model's posterior with the default sampler."""

import logging
from collections.abc import Mapping
from typing import Any

import xarray as xr

from agecurve.common.seeds import derive_seed
from agecurve.common.yield_models import model_id
from agecurve.config.yields import Sampler
from agecurve.steps import Numbers
from agecurve.yields.model.basis import panel_regressors
from agecurve.yields.sampling.draws import to_tree
from agecurve.yields.sampling.fit import fit
from agecurve.yields.sampling.independence import SamplerOptions
from agecurve.yields.sampling.posterior import Priors

log = logging.getLogger("agecurve")


def posterior(
    panel: xr.Dataset,
    chosen: Numbers | None,
    *,
    model: str,
    priors: Mapping[str, Any],
    sampler: Sampler,
    seed: int,
    stream: str | None = None,
) -> xr.DataTree:
    """`chosen` holds κ, if the model has one. `stream` names other random numbers than its own."""
    kappa = chosen["kappa"] if chosen else 0
    chains = fit(
        panel["yields"].to_numpy(),
        panel_regressors(panel, model, kappa),
        panel["maturity"].to_numpy().tolist(),
        seed=derive_seed(seed, stream or f"yields_posterior {model_id(model)}"),
        priors=Priors(**priors),
        settings=SamplerOptions(**sampler.model_dump()),
    )
    rhat, bulk, tail = chains.diagnostics
    worst = rhat.max(), bulk.min(), tail.min()
    log.info("R-hat at most %.4f; ESS at least %.0f (bulk), %.0f (tail)", *worst)
    return to_tree(chains, model=model, kappa=kappa, **priors)
