"""The forecast race: its origins, its entrants and their outcomes (section 5.4)."""

from collections.abc import Mapping, Sequence
from functools import partial

import numpy as np
import pandas as pd
import xarray as xr
from scipy.special import ndtri

from agecurve.common.samples import MIN_QUARTERS
from agecurve.errors import InputError
from agecurve.yields.forecasts.rivals import dynamic_nelson_siegel, random_walk
from agecurve.yields.model.basis import panel_regressors, short_rate_regressors
from agecurve.yields.model.panel import quarters_of
from agecurve.yields.model.regression import criteria_by_kappa
from agecurve.yields.model.units import ONE_PERCENT

PAPER_ORIGIN = pd.Period("1999Q4")
MIN_ORIGINS = 4
ROOM = 24  # quarters that a first origin of our choosing leaves in the sample, if it can


def origins(
    quarters: pd.PeriodIndex, sample_end: str, first_origin: str | None, step: int, beyond: bool
) -> list[int]:
    """The rows at which windows end: up to the sample's last, and with `beyond` the later ones."""
    end, earliest = (pd.Period(sample_end) - quarters[0]).n, MIN_QUARTERS - 1
    first = (pd.Period(first_origin or PAPER_ORIGIN) - quarters[0]).n
    if first_origin is None and not max(earliest, end // 2) <= first <= end - ROOM:
        first = max(earliest, min(end - ROOM, 3 * end // 4))
    if not earliest <= first <= end - MIN_ORIGINS:
        raise InputError(
            f"The forecast race cannot start in {quarters[0] + first}: a window needs "
            f"{MIN_QUARTERS} quarters from {quarters[0]}, and {MIN_ORIGINS} more must follow by "
            f"{sample_end}. Change forecasts.first_origin or yields.sample."
        )
    later = range(end + step, len(quarters) - 1, step) if beyond else []
    return [*range(first, end, step), end, *later]


def outcomes(
    panel: xr.Dataset, rows: Sequence[int], horizons: Sequence[int], end: str
) -> xr.Dataset:
    """What came to pass (NaN if not yet), and whether that was after the sample."""
    targets = np.add.outer(rows, horizons)
    yields = np.pad(panel["yields"], [(0, max(horizons)), (0, 0)], constant_values=np.nan)
    return xr.Dataset(
        {
            "actual": (("origin", "horizon", "maturity"), yields[targets]),
            "after": (("origin", "horizon"), targets > quarters_of(panel).get_loc(end)),
        },
        coords={
            "origin": panel["quarter"].to_numpy()[list(rows)],
            "horizon": list(horizons),
            "maturity": panel["maturity"].to_numpy(),
        },
    )


def rival_forecasts(
    panel: xr.Dataset,
    rows: Sequence[int],
    horizons: Sequence[int],
    decay: float,
    level: float,
    joint: bool = False,
) -> dict[str, xr.Dataset]:
    """DNS and the random walk, with normal intervals from their past errors."""
    yields, cells = panel["yields"].to_numpy(), ("origin", "horizon", "maturity")
    dns = partial(
        dynamic_nelson_siegel, maturities=panel["maturity"].to_numpy(), decay=decay, joint=joint
    )
    entrants = {}
    for name, rival in ("DNS", dns), ("Random walk", random_walk):
        found = np.array([[rival(yields[: row + 1], h) for h in horizons] for row in rows])
        centre, reach = found[:, :, 0], ndtri((1 + level) / 2) * found[:, :, 1]
        entrants[name] = xr.Dataset(
            {
                "batches": (cells, centre),
                "low": (cells, centre - reach),
                "high": (cells, centre + reach),
            },
            coords={"origin": panel["quarter"].to_numpy()[list(rows)]},
        )
    return entrants


def kappa_in_window(
    panel: xr.Dataset, origin: int, candidates: Sequence[int], criterion: str, block_share: float
) -> int:
    """The κ that cross-validation picks from the rows up to `origin`."""
    window = panel.isel(quarter=slice(origin + 1))
    regressors = panel_regressors(window, "F-AFNS", max(candidates))
    criteria = criteria_by_kappa(window["yields"].to_numpy(), regressors, candidates, block_share)
    return int(criteria[criterion].idxmin())


def entrant(windows: xr.Dataset, panel: xr.Dataset, end: str) -> xr.Dataset:
    """A sampled model's forecasts and worst diagnostics by window, and its full-sample trend."""
    sample = panel.isel(quarter=quarters_of(panel) <= end)
    shares = sample["shares"].to_numpy()[:, 0]
    regressors = short_rate_regressors(shares, windows.attrs["model"], windows.attrs["kappa"])
    impact = windows["impact"].sel(origin=sample["quarter"].to_numpy()[-1]).to_numpy()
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
    forecasts = [
        by_kappa[int(kappa)][["batches", "low", "high"]].sel(origin=kappa["origin"])
        for kappa in chosen
    ]
    return xr.concat(forecasts, "origin").assign(trend=by_kappa[int(chosen[-1])]["trend"])


def line_up(entrants: Mapping[str, xr.Dataset], actual: xr.Dataset) -> xr.Dataset:
    """All entrants along `model`, NaN where one has no window, with the outcomes."""
    race = xr.concat(
        list(entrants.values()), pd.Index(list(entrants), name="model", dtype=object),
        data_vars="all", coords="minimal", compat="override", join="outer", combine_attrs="drop",
    )  # fmt: skip
    return race.merge(actual, join="exact", compat="no_conflicts")
