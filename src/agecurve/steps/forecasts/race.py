"""Line the sampled models up with DNS and the random walk, and score them all."""

import logging
from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd
import xarray as xr

from agecurve.common.yield_models import NO_LOOK_AHEAD
from agecurve.steps import Numbers, Outputs
from agecurve.yields.findings.forecasts import race_numbers
from agecurve.yields.forecasts import variants
from agecurve.yields.forecasts.race import line_up, origins, outcomes, rival_forecasts
from agecurve.yields.forecasts.scores import score
from agecurve.yields.model.basis import basis_of
from agecurve.yields.model.panel import quarters_of

log = logging.getLogger("agecurve")


def race(
    windows: Sequence[xr.Dataset],
    panel: xr.Dataset,
    chosen: Numbers,
    known: xr.Dataset | None = None,
    afresh: xr.Dataset | None = None,
    *,
    entrants: dict[str, dict[str, Any]],
    schedule: Mapping[str, Any],
    horizons: Sequence[int],
    interval: float,
    dns_decay: float,
    dns_dynamics: str,
    prior: str,
) -> Outputs:
    """`known` is the panel without look-ahead, and `afresh` holds the κ of each window."""

    def against_rivals(panel: xr.Dataset, sampled: dict, beyond: bool) -> xr.Dataset:
        end, joint = panel.attrs["sample_end"], dns_dynamics == "var"
        rows = origins(quarters_of(panel), end, beyond=beyond, **schedule)
        rivals = rival_forecasts(panel, rows, horizons, dns_decay, interval, joint=joint)
        return line_up(sampled | rivals, outcomes(panel, rows, horizons, end))

    parts = {name: [part for part in windows if part.attrs["entrant"] == name] for name in entrants}
    kappas = None if afresh is None else afresh["kappa"]
    field = variants.gather(entrants, parts, panel, kappas)
    for label, reason in field.not_estimated.items():
        log.warning("%s is not estimated. %s", label, reason)

    unseen = field.entrants.pop(entrants.get(NO_LOOK_AHEAD, {}).get("label", ""), None)
    lined_up = against_rivals(panel, field.entrants, beyond=True)
    scores = score(lined_up, schedule["step"])
    if unseen and known is not None:  # a race of its own: the bill rates to forecast differ too
        other = against_rivals(known, {"F-AFNS": unseen}, beyond=False)
        rows = score(other, schedule["step"], periods=["sample"])
        scores = pd.concat([scores, rows.assign(period=NO_LOOK_AHEAD)], ignore_index=True)
    scores.attrs["not_estimated"] = field.not_estimated

    stored = lined_up.mean("batch").rename(batches="forecast").merge(field.described())
    stored["batches"] = lined_up["batches"]  # so that other periods can be scored
    if kappas is not None:
        stored["kappa"] = kappas
    stored.attrs = {
        "sample_end": panel.attrs["sample_end"],
        "interval": interval,
        "kappa": chosen["kappa"],
        "prior": prior,
        "basis": basis_of(panel),
    }
    return {"race": stored, "scores": scores, "numbers": race_numbers(scores, lined_up, field.ids)}
