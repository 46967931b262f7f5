"""Line the sampled models up with the forecasters and the user's forecasts, and score them all."""

import logging
from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd
import xarray as xr

from agecurve.common.yield_models import NO_LOOK_AHEAD, RIVALS
from agecurve.steps import Numbers, Outputs
from agecurve.yields.findings.forecasts import race_numbers
from agecurve.yields.findings.other_trends import ages_tests, other_trend_numbers
from agecurve.yields.forecasts import variants
from agecurve.yields.forecasts.rivals import forecasters
from agecurve.yields.forecasts.standings import Rules, hold_race
from agecurve.yields.model.basis import basis_of

log = logging.getLogger("agecurve")


def race(
    windows: Sequence[xr.DataTree],
    panel: xr.Dataset,
    chosen: Numbers,
    known: xr.Dataset | None = None,
    afresh: xr.Dataset | None = None,
    own: pd.DataFrame | None = None,
    *,
    entrants: dict[str, dict[str, Any]],
    schedule: Mapping[str, Any],
    horizons: Sequence[int],
    interval: float,
    dns_decay: float,
    dns_dynamics: str,
    prior: str,
) -> Outputs:
    """`known` is the panel without look-ahead, and `afresh` holds the κ of each window.

    `own` is the user's table of forecasts.
    """
    rules, rivals = (
        Rules(schedule, horizons, interval),
        forecasters(dns_decay, dns_dynamics == "var"),
    )
    kappas = None if afresh is None else afresh["kappa"]
    field = variants.gather(entrants, windows, panel, kappas)
    for label, reason in field.not_estimated.items():
        log.warning("The race lacks the variant “%s”, which is not estimated. %s", label, reason)

    unseen = field.entrants.pop(entrants.get(NO_LOOK_AHEAD, {}).get("label", ""), None)
    lined_up, scores = hold_race(panel, rules, field.entrants, rivals, own, reserved=field.varies)
    not_scored = scores.attrs["not_scored"]
    for sentence in not_scored.values():
        log.warning("%s", sentence)
    if unseen and known is not None:  # a race of its own: the bill rates to forecast differ too
        papers = [rival for rival in rivals if rival.name in RIVALS]
        _, rows = hold_race(known, rules, {"F-AFNS": unseen}, papers, beyond=False)
        scores = pd.concat([scores, rows.assign(period=NO_LOOK_AHEAD)], ignore_index=True)
    scores.attrs = {"not_estimated": field.not_estimated, "not_scored": not_scored}

    stored = lined_up.mean("batch").rename(batches="forecast").merge(field.described())
    stored["batches"] = lined_up["batches"]  # so that other periods can be scored
    if "coefficient" in lined_up:
        stored["coefficient_batches"] = lined_up["coefficient"]
        stored.coords["expected"] = "term", panel["expected"].sel(term=stored["term"]).to_numpy()
    stored["p_without_ages"] = ages_tests(lined_up, field.without_ages, schedule["step"])
    if kappas is not None:
        stored["kappa"] = kappas
    stored.attrs = {
        "sample_end": panel.attrs["sample_end"],
        "interval": interval,
        "kappa": chosen["kappa"],
        "prior": prior,
        "basis": basis_of(panel),
    }
    numbers = race_numbers(scores, lined_up, field.ids)
    numbers |= other_trend_numbers(lined_up, stored["p_without_ages"], field.ids)
    return {"race": stored, "scores": scores, "numbers": numbers}
