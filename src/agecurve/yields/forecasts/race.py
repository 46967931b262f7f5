"""The forecast race: its origins, its entrants and their outcomes (section 5.4)."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.common.samples import first_window_end
from agecurve.common.yield_models import OWN, PAPER, RACE, VARIANT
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


def kappa_by_window(
    panel: xr.Dataset,
    rows: Sequence[int],
    candidates: Sequence[int],
    criterion: str,
    block_share: float,
) -> xr.DataArray:
    """The κ that cross-validation picks in each window, from the rows up to its origin.

    Among the `candidates`, it minimises the `criterion`, a field of `regression.Criteria`, for
    y[t, n] = z[t, n]'α + error (section 4.1). `rows` are the origins' places in the panel, and
    `block_share` is the share of a window left out on each side of a quarter.
    """
    yields = panel["yields"].to_numpy()
    designs = {kappa: panel_regressors(panel, "F-AFNS", kappa) for kappa in candidates}

    def pick(size: int) -> int:
        found = criteria_by_kappa(
            yields[:size], lambda kappa: designs[kappa][:size], candidates, block_share
        )
        return int(found[criterion].idxmin())

    dates = {"origin": panel["quarter"].to_numpy()[list(rows)]}
    return xr.DataArray([pick(row + 1) for row in rows], dates, "origin", name="kappa")


def line_up(entrants: Mapping[str, xr.Dataset], actual: xr.Dataset) -> xr.Dataset:
    """All entrants along `model`, NaN where one has no window, with the outcomes.

    Each has a `role`: one of the paper's five, a variant (which has a trend), or the user's own.
    """
    roles = [
        PAPER if name in RACE else VARIANT if "trend" in entrant else OWN
        for name, entrant in entrants.items()
    ]
    race = xr.concat(
        list(entrants.values()), pd.Index(list(entrants), name="model", dtype=object),
        data_vars="all", coords="minimal", compat="override", join="outer", combine_attrs="drop",
    )  # fmt: skip
    if "batch" not in race.dims:  # no entrant is sampled
        race["batches"] = race["batches"].expand_dims(batch=2)
    race = race.assign_coords(role=("model", roles))
    return race.merge(actual, join="exact", compat="no_conflicts")
