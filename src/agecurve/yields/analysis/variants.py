"""F-AFNS under the choices that its posterior band leaves out: κ, the basis and the prior on α."""

import logging
from collections.abc import Mapping
from typing import Any

import numpy as np
import xarray as xr

from agecurve.common.seeds import derive_seed
from agecurve.errors import AgecurveError
from agecurve.yields.analysis.stored import priors_of
from agecurve.yields.model.afns import Parameters
from agecurve.yields.model.basis import basis_of, panel_regressors
from agecurve.yields.sampling.draws import from_tree, thin
from agecurve.yields.sampling.fit import fit
from agecurve.yields.sampling.independence import SamplerOptions
from agecurve.yields.sampling.posterior import Priors, flatten, unflatten

log = logging.getLogger("agecurve")


def sample_variants(
    panel: xr.Dataset,
    variants: Mapping[str, Mapping[str, Any]],
    chosen: int,
    sampler: SamplerOptions,
    draws: int,
    seed: int,
    model: str = "F-AFNS",
) -> dict[str, xr.Dataset]:
    """`draws` of each of `Yields.variants`, but the one with the `chosen` κ, which is the model.

    Each has α as `impact` (regressor, draw) and the rest of Θ as `others` (parameter, draw). One
    that cannot be estimated has neither, and the reason as its attribute `not_estimated`.
    """
    found = {}
    for name, variant in variants.items():
        if variant["kappa"] == chosen:
            continue
        kappa, basis = variant["kappa"] or chosen, variant["basis"] or basis_of(panel)
        about = {"label": variant["label"], "varies": variant["varies"]}
        found[name] = xr.Dataset(attrs=about | {"kappa": kappa, "basis": basis})
        try:
            chains = fit(
                panel["yields"].to_numpy(),
                panel_regressors(panel.assign_attrs(basis=basis), model, kappa),
                panel["maturity"].to_numpy().tolist(),
                seed=derive_seed(seed, name),
                priors=Priors(**variant["priors"]),
                settings=sampler,
            )
        except AgecurveError as error:
            log.warning("%s is not estimated. %s", variant["label"], error)
            found[name].attrs["not_estimated"] = str(error)
        else:
            kept = thin(chains.parameters, draws)
            found[name]["impact"] = ("regressor", "draw"), kept.impact
            found[name]["others"] = ("parameter", "draw"), flatten(kept)[len(kept.impact) :]
    return found


def by_kappa(
    variants: Mapping[str, xr.Dataset], chosen: int, own: Parameters
) -> dict[int, Parameters | None]:
    """The model's `own` draws and those with each other κ, ascending; None if not estimated."""
    found: dict[int, Parameters | None] = {chosen: own}
    for variant in variants.values():
        if variant.attrs["varies"] == "kappa":
            rows = [variant[name] for name in ("impact", "others") if name in variant]
            found[int(variant.attrs["kappa"])] = unflatten(np.concatenate(rows)) if rows else None
    return dict(sorted(found.items()))


def other_kappas(
    panel: xr.Dataset,
    posterior: xr.DataTree,
    variants: Mapping[str, Mapping[str, Any]],
    sampler: SamplerOptions,
    draws: int,
    seed: int,
) -> dict[int, Parameters | None]:
    """`by_kappa` for a stored posterior, with its model and priors and `Yields.kappa_variants`."""
    used, priors = posterior["posterior"].attrs, {"priors": priors_of(posterior)._asdict()}
    alike = {name: {**variant, **priors} for name, variant in variants.items()}
    kappa, stream = int(used["kappa"]), derive_seed(seed, "yields_projection")
    found = sample_variants(panel, alike, kappa, sampler, draws, stream, used["model"])
    return by_kappa(found, kappa, thin(from_tree(posterior), draws))
