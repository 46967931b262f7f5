"""Sample one model afresh in a share of the expanding windows, and forecast from each.

A variant that cannot be estimated has no windows, and the reason as its attribute `not_estimated`.
"""

import logging
from collections.abc import Mapping, Sequence
from typing import Any

import xarray as xr

from agecurve.common.seeds import derive_seed
from agecurve.config.yields import Sampler
from agecurve.errors import AgecurveError
from agecurve.steps import Numbers
from agecurve.yields.forecasts.forecast import forecast_window
from agecurve.yields.forecasts.race import entrant_to_sample, origins
from agecurve.yields.model.panel import quarters_of
from agecurve.yields.sampling.independence import SamplerOptions
from agecurve.yields.sampling.posterior import Priors

log = logging.getLogger("agecurve")


def windows(
    panel: xr.Dataset,
    chosen: Numbers | None,
    *,
    entries: dict[str, dict[str, Any]],
    schedule: Mapping[str, Any],
    part: int,
    splits: int,
    horizons: Sequence[int],
    interval: float,
    sampler: Sampler,
    seed: int,
) -> xr.Dataset:
    own_kappa = chosen["kappa"] if chosen else 0
    name = entrant_to_sample(entries, own_kappa)
    entry = entries[name]
    panel = panel.assign_attrs(basis=entry["basis"] or panel.attrs["basis"])
    kappa, quarters = entry["kappa"] or own_kappa, quarters_of(panel)
    rows = origins(quarters, panel.attrs["sample_end"], beyond=entry["beyond"], **schedule)
    rows = rows[part - 1 :: splits]
    found: list[xr.Dataset] = []
    attributes = {"entrant": name, "model": entry["model"], "kappa": kappa}
    for count, row in enumerate(rows, start=1):
        try:
            window = forecast_window(
                panel,
                row,
                horizons,
                entry["model"],
                kappa,
                seed=derive_seed(seed, f"{name} {quarters[row]}"),
                priors=Priors(**entry["priors"]),
                settings=SamplerOptions(**sampler.model_dump()),
                level=interval,
            )
        except AgecurveError as error:
            reason = f"In the window up to {quarters[row]}: {error}"
            if not entry["varies"]:
                remedy = "A later forecasts.first_origin makes the windows longer."
                raise type(error)(f"{reason} {remedy}") from None
            log.warning("%s is not estimated. %s", entry["label"], reason)
            found, attributes = [], attributes | {"not_estimated": reason}
            break
        found.append(window)
        if count % 20 == 0:
            log.info("%d of %d windows", count, len(rows))
    joined = xr.concat(found, "origin", data_vars="all") if found else xr.Dataset()
    return joined.assign_attrs(attributes)
