"""The sampled entrants of the race: the paper's models, and the variants of F-AFNS that test it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import xarray as xr

from agecurve.common.yield_models import AFRESH, RIVALS, model_id
from agecurve.yields.model.basis import basis_of, expected_regressors, slow_terms
from agecurve.yields.model.panel import quarters_of
from agecurve.yields.model.units import ONE_PERCENT


@dataclass
class Field:
    """By label: forecasts, names in ids, what each variant varies, and why some have failed."""

    entrants: dict[str, xr.Dataset] = field(default_factory=dict)
    ids: dict[str, str] = field(default_factory=lambda: {r: model_id(r) for r in (AFRESH, *RIVALS)})
    varies: dict[str, str] = field(default_factory=dict)
    not_estimated: dict[str, str] = field(default_factory=dict)
    without_ages: dict[str, str] = field(default_factory=dict)  # the label of its like without them

    def described(self) -> xr.Dataset:
        """Along `variant`: what it `varies`, any reason why it is `not_estimated`, and so on."""
        if not self.varies:
            return xr.Dataset()
        columns = {
            name: ("variant", [getattr(self, name).get(label, "") for label in self.varies])
            for name in ("varies", "not_estimated", "without_ages")
        }
        return xr.Dataset(columns, coords={"variant": list(self.varies)})


def gather(
    entries: Mapping[str, Mapping[str, Any]],
    parts: Sequence[xr.DataTree],
    panel: xr.Dataset,
    chosen: xr.DataArray | None = None,
) -> Field:
    """Each entry's windows, from among the `parts`. `chosen` is the κ that each window picks.

    A variant that failed in any window is left out whole, as the others would flatter it.
    """
    windows = {name: group.to_dataset() for part in parts for name, group in part.children.items()}
    found, by_kappa = Field(), {}
    for name, entry in entries.items():
        label, varies, own = entry["label"], entry["varies"], windows[name]
        if "repeats" in own.attrs:  # its κ is the chosen one
            continue
        if "not_estimated" in own.attrs:
            found.not_estimated[label] = own.attrs["not_estimated"]
        else:
            in_basis = panel.assign_attrs(basis=entry["basis"] or basis_of(panel))
            found.entrants[label], found.ids[label] = entrant(own, in_basis), name
            if label == "F-AFNS" or varies == "kappa":
                by_kappa[own.attrs["kappa"]] = found.entrants[label]
        if varies:
            found.varies[label] = varies
        if entry.get("without_ages"):
            found.without_ages[label] = entries[entry["without_ages"]]["label"]
    if chosen is not None:
        found.varies[AFRESH] = "kappa"
        if lacking := set(chosen.to_numpy()) - set(by_kappa):
            found.not_estimated[AFRESH] = f"Some windows choose κ = {min(lacking)}."
        else:
            found.entrants[AFRESH] = with_kappa_afresh(by_kappa, chosen)
    return found


def entrant(windows: xr.Dataset, panel: xr.Dataset) -> xr.Dataset:
    """A sampled model's forecasts and worst diagnostics by window, and its full-sample trend.

    Each slow regressor has a `coefficient`, in points of yield for one unit of it.
    """
    sample = panel.isel(quarter=quarters_of(panel) <= panel.attrs["sample_end"], ahead=[0])
    model, kappa = windows.attrs["model"], windows.attrs["kappa"]
    regressors = expected_regressors(sample, model, kappa)[:, 0]
    impact = windows["impact"].sel(origin=sample.indexes["quarter"].max()).to_numpy() / ONE_PERCENT
    found = windows[["batches", "low", "high", "thinning"]].assign(
        rhat=windows["rhat"].max("parameter"),
        ess_bulk=windows["ess_bulk"].min("parameter"),
        ess_tail=windows["ess_tail"].min("parameter"),
        trend=xr.DataArray(
            regressors @ impact, {"quarter": sample["quarter"]}, ("quarter", "batch")
        ),
    )
    if terms := slow_terms(model):
        found["coefficient"] = xr.DataArray(
            impact[-len(terms) :], {"term": terms}, ("term", "batch")
        )
    return found


def with_kappa_afresh(by_kappa: Mapping[int, xr.Dataset], chosen: xr.DataArray) -> xr.Dataset:
    """In each window, the forecast of the κ chosen in it."""
    origins = chosen.to_series()
    forecasts = [
        by_kappa[kappa][["batches", "low", "high"]].sel(origin=dates)
        for kappa, dates in origins.groupby(origins).groups.items()
    ]
    trend = by_kappa[origins[origins.index.max()]]["trend"]
    return xr.concat(forecasts, "origin").sortby("origin").assign(trend=trend)
