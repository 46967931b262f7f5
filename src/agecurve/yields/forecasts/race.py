"""The forecast race: its origins, its entrants and their outcomes (section 5.4)."""

from collections.abc import Mapping, Sequence
from functools import partial

import numpy as np
import pandas as pd
import xarray as xr
from scipy.special import ndtri

from agecurve.common.samples import first_window_end
from agecurve.yields.forecasts.rivals import dynamic_nelson_siegel, random_walk
from agecurve.yields.model.basis import panel_regressors
from agecurve.yields.model.panel import quarters_of
from agecurve.yields.model.regression import criteria_by_kappa


def origins(
    quarters: pd.PeriodIndex,
    sample_end: str,
    first_origin: str | None,
    step: int,
    beyond: bool,
    horizon: int = 1,
) -> list[int]:
    """The rows at which windows end: up to the sample's last, and with `beyond` the later ones."""
    end = quarters.get_loc(sample_end)
    first = first_window_end((str(quarters.min()), sample_end), first_origin, horizon)
    later = range(end + step, len(quarters) - 1, step) if beyond else []
    return [*range(first, end, step), end, *later]


def entrant_to_sample(entries: Mapping[str, Mapping], chosen: int) -> str:
    """Of a job's one or two entrants, the one further from the `chosen` κ."""
    return max(entries, key=lambda name: abs((entries[name]["kappa"] or chosen) - chosen))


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
    design = partial(panel_regressors, window, "F-AFNS")
    criteria = criteria_by_kappa(window["yields"].to_numpy(), design, candidates, block_share)
    return int(criteria[criterion].idxmin())


def line_up(entrants: Mapping[str, xr.Dataset], actual: xr.Dataset) -> xr.Dataset:
    """All entrants along `model`, NaN where one has no window, with the outcomes."""
    race = xr.concat(
        list(entrants.values()), pd.Index(list(entrants), name="model", dtype=object),
        data_vars="all", coords="minimal", compat="override", join="outer", combine_attrs="drop",
    )  # fmt: skip
    return race.merge(actual, join="exact", compat="no_conflicts")
