"""Sample some entrants afresh in each expanding window, and forecast from each.

They share a job because compiling the sampler takes longer than all the windows of one.
"""

import logging
from collections.abc import Mapping, Sequence
from typing import Any

import xarray as xr

from agecurve.common.seeds import derive_seed
from agecurve.config.yields import Sampler
from agecurve.errors import AgecurveError
from agecurve.steps import Numbers
from agecurve.yields.forecasts.race import origins
from agecurve.yields.forecasts.windows import forecast_windows
from agecurve.yields.model.panel import quarters_of
from agecurve.yields.sampling.independence import SamplerOptions
from agecurve.yields.sampling.posterior import Priors

log = logging.getLogger("agecurve")


def windows(
    panel: xr.Dataset,
    chosen: Numbers,
    known: xr.Dataset | None = None,
    *,
    entrants: Mapping[str, Mapping[str, Any]],
    schedule: Mapping[str, Any],
    horizons: Sequence[int],
    interval: float,
    sampler: Sampler,
    seed: int,
) -> xr.DataTree:
    """A group for each entrant, which no other affects. `known` is the panel without look-ahead.

    A variant has no windows if it `repeats` F-AFNS, or if it is `not_estimated`, as its attributes
    then say.
    """

    def sample(name: str, entry: Mapping[str, Any]) -> xr.Dataset:
        data = known if known is not None and entry["varies"] == "timing" else panel
        quarters, kappa = quarters_of(data), entry["kappa"] or chosen["kappa"]
        rows = origins(quarters, data.attrs["sample_end"], beyond=entry["beyond"], **schedule)
        found = forecast_windows(
            data.assign_attrs(basis=entry["basis"] or data.attrs["basis"]),
            {row: derive_seed(seed, f"{name} {quarters[row]}") for row in rows},
            horizons,
            entry["model"],
            kappa,
            priors=Priors(**entry["priors"]),
            settings=SamplerOptions(**sampler.model_dump()),
            level=interval,
        )
        log.info("%s: %d windows", entry["label"], len(rows))
        return found.assign_attrs(model=entry["model"], kappa=kappa)

    groups = {}
    for name, entry in entrants.items():
        if entry["kappa"] == chosen["kappa"]:
            groups[name] = xr.Dataset(attrs={"repeats": "F-AFNS"})
            continue
        try:
            groups[name] = sample(name, entry)
        except AgecurveError as error:
            if not entry["varies"]:
                remedy = "A later forecasts.first_origin makes the windows longer."
                raise type(error)(f"{entry['label']} failed. {error} {remedy}") from None
            groups[name] = xr.Dataset(attrs={"not_estimated": str(error)})
    return xr.DataTree.from_dict(groups)
