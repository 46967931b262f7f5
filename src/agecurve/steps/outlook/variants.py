"""Sample F-AFNS under the other prior on α, each other κ and the other basis."""

from collections.abc import Mapping
from typing import Any

import xarray as xr

from agecurve.common.seeds import derive_seed
from agecurve.config.yields import Sampler
from agecurve.steps import Numbers
from agecurve.yields.analysis.variants import sample_variants
from agecurve.yields.sampling.independence import SamplerOptions


def variants(
    panel: xr.Dataset,
    chosen: Numbers,
    *,
    models: Mapping[str, Mapping[str, Any]],
    sampler: Sampler,
    summary_draws: int,
    seed: int,
) -> xr.DataTree:
    options, stream = SamplerOptions(**sampler.model_dump()), derive_seed(seed, "outlook_variants")
    found = sample_variants(panel, models, int(chosen["kappa"]), options, summary_draws, stream)
    return xr.DataTree.from_dict(found)
