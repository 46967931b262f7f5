"""Project the trend and the yield curve under each population."""

import numpy as np
import xarray as xr

from agecurve.common.seeds import derive_seed
from agecurve.outlook import rates
from agecurve.outlook.findings import rates as findings
from agecurve.outlook.sensitivity import trends_by_kappa, variant_trends
from agecurve.steps import Outputs
from agecurve.yields.analysis.variants import by_kappa
from agecurve.yields.sampling.draws import from_tree, thin


def projection(
    panel: xr.Dataset,
    posterior: xr.DataTree,
    populations: xr.Dataset,
    variants: xr.DataTree,
    *,
    is_chosen: bool,
    last_year: int,
    summary_draws: int,
    seed: int,
) -> Outputs:
    draws = thin(from_tree(posterior), summary_draws)
    rng = np.random.default_rng(derive_seed(seed, "outlook_rates"))
    first_sd = posterior["posterior"].attrs["first_state_sd_bp"]
    projected = rates.project(draws, first_sd, panel, populations, last_year, rng)
    own = xr.Dataset({"impact": (("regressor", "draw"), draws.impact)}, attrs={"label": "F-AFNS"})
    others = {name: group.to_dataset() for name, group in variants.children.items()}
    by_variant = variant_trends({"fafns": own, **others}, panel, populations["people"], last_year)
    numbers = findings.projection(projected.draws) | findings.variants(by_variant.draws)
    each = by_kappa(others, len(draws.impact), draws)
    bands = projected.bands.assign_attrs(kappa_is_chosen=int(is_chosen))
    bands["by_kappa"] = trends_by_kappa(each, panel, populations["people"], last_year)
    return {"rates": bands, "variants": by_variant.bands, "numbers": numbers}
