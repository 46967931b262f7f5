"""The sampled entrants of the race: the paper's models, and the variants of F-AFNS that test it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import xarray as xr

from agecurve.common.yield_models import AFRESH, RIVALS, model_id
from agecurve.yields.model.basis import basis_of, short_rate_regressors
from agecurve.yields.model.panel import quarters_of
from agecurve.yields.model.units import ONE_PERCENT


@dataclass
class Field:
    """By label: forecasts, names in ids, what each variant varies, and why some have failed."""

    entrants: dict[str, xr.Dataset] = field(default_factory=dict)
    ids: dict[str, str] = field(default_factory=lambda: {r: model_id(r) for r in (AFRESH, *RIVALS)})
    varies: dict[str, str] = field(default_factory=dict)
    not_estimated: dict[str, str] = field(default_factory=dict)

    def described(self) -> xr.Dataset:
        """Along `variant`: what it `varies`, and the reason, if any, why it is `not_estimated`."""
        if not self.varies:
            return xr.Dataset()
        reasons = [self.not_estimated.get(label, "") for label in self.varies]
        return xr.Dataset(
            {"varies": ("variant", [*self.varies.values()]), "not_estimated": ("variant", reasons)},
            coords={"variant": list(self.varies)},
        )


def gather(
    entries: Mapping[str, Mapping[str, Any]],
    parts: Mapping[str, Sequence[xr.Dataset]],
    panel: xr.Dataset,
    chosen: xr.DataArray | None = None,
) -> Field:
    """Join each entry's parts of the windows. `chosen` is the κ that each window picks for itself.

    A variant that failed in any window is left out whole, as the others would flatter it.
    """
    found, by_kappa = Field(), {}
    for name, entry in entries.items():
        label, varies = entry["label"], entry["varies"]
        if reasons := [p.attrs["not_estimated"] for p in parts[name] if "not_estimated" in p.attrs]:
            found.not_estimated[label] = min(reasons)
        elif filled := [part for part in parts[name] if part]:
            windows = xr.concat(filled, "origin").sortby("origin")
            in_basis = panel.assign_attrs(basis=entry["basis"] or basis_of(panel))
            found.entrants[label], found.ids[label] = entrant(windows, in_basis), name
            if label == "F-AFNS" or varies == "kappa":
                by_kappa[windows.attrs["kappa"]] = found.entrants[label]
        else:  # its κ is the chosen one, so that it is another entrant
            continue
        if varies:
            found.varies[label] = varies
    if chosen is not None:
        found.varies[AFRESH] = "kappa"
        if lacking := set(chosen.to_numpy()) - set(by_kappa):
            found.not_estimated[AFRESH] = f"Some windows choose κ = {min(lacking)}."
        else:
            found.entrants[AFRESH] = with_kappa_afresh(by_kappa, chosen)
    return found


def entrant(windows: xr.Dataset, panel: xr.Dataset) -> xr.Dataset:
    """A sampled model's forecasts and worst diagnostics by window, and its full-sample trend."""
    sample = panel.isel(quarter=quarters_of(panel) <= panel.attrs["sample_end"])
    regressors = short_rate_regressors(
        sample["shares"].isel(ahead=0).to_numpy(),
        windows.attrs["model"],
        windows.attrs["kappa"],
        basis_of(panel),
    )
    impact = windows["impact"].sel(origin=sample.indexes["quarter"].max()).to_numpy()
    return windows[["batches", "low", "high", "thinning"]].assign(
        rhat=windows["rhat"].max("parameter"),
        ess_bulk=windows["ess_bulk"].min("parameter"),
        ess_tail=windows["ess_tail"].min("parameter"),
        trend=xr.DataArray(
            regressors @ impact / ONE_PERCENT, {"quarter": sample["quarter"]}, ("quarter", "batch")
        ),
    )


def with_kappa_afresh(by_kappa: Mapping[int, xr.Dataset], chosen: xr.DataArray) -> xr.Dataset:
    """In each window, the forecast of the κ chosen in it."""
    origins = chosen.to_series()
    forecasts = [
        by_kappa[kappa][["batches", "low", "high"]].sel(origin=dates)
        for kappa, dates in origins.groupby(origins).groups.items()
    ]
    trend = by_kappa[origins[origins.index.max()]]["trend"]
    return xr.concat(forecasts, "origin").sortby("origin").assign(trend=trend)
