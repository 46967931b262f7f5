"""What the band of the projected trend leaves out: new ages, and the choice of κ."""

import logging
from collections.abc import Mapping
from typing import Any

import xarray as xr

from agecurve.common.yield_models import edge_warning
from agecurve.config.yields import Sampler
from agecurve.steps import Outputs
from agecurve.yields.analysis.projection import looking_ahead, summarise_projection, trend_draws
from agecurve.yields.analysis.variants import other_kappas
from agecurve.yields.findings.trend import projection_numbers
from agecurve.yields.sampling.independence import SamplerOptions

log = logging.getLogger("agecurve")


def projection(
    panel: xr.Dataset,
    fafns: xr.DataTree,
    *,
    models: Mapping[str, Mapping[str, Any]],
    is_chosen: bool,
    projection_quarters: int,
    sampler: Sampler,
    summary_draws: int,
    seed: int,
) -> Outputs:
    """`models` are those with each κ, and `is_chosen` is false if the config fixes it."""
    kappa, options = int(fafns["posterior"].attrs["kappa"]), SamplerOptions(**sampler.model_dump())
    draws = other_kappas(panel, fafns, models, options, summary_draws, seed)
    if is_chosen and (warning := edge_warning(kappa, draws)):
        log.warning("%s Figure 10 of the yields paper shows the trend with each κ.", warning)
    ahead = looking_ahead(panel, projection_quarters)
    summary = summarise_projection(ahead, kappa, draws, is_chosen)
    ends = {
        terms: trend_draws(ahead, "F-AFNS", terms, own.impact).to_numpy()[-1]
        for terms, own in draws.items()
        if own is not None
    }
    return {"projection": summary, "numbers": projection_numbers(summary, ends)}
