"""Forecasts from a `Forecaster` or from a table, as entrants of the race.

An entrant has `batches` (its forecasts), `low` and `high`, on the origins, horizons and maturities
of `race.outcomes`, in percent a year and NaN where it has none.
"""

from collections.abc import Iterable

import numpy as np
import pandas as pd
import xarray as xr
from scipy.special import ndtri

from agecurve.common.yield_models import own_id
from agecurve.errors import InputError
from agecurve.yields.forecasts.rivals import Forecaster
from agecurve.yields.model.panel import quarters_of

CELLS = ("origin", "horizon", "maturity")


def _entrant(columns: Iterable[np.ndarray], outcomes: xr.Dataset) -> xr.Dataset:
    named = zip(("batches", "low", "high"), columns, strict=True)
    return xr.Dataset({name: (CELLS, cells) for name, cells in named}, outcomes["actual"].coords)


def from_forecaster(
    forecaster: Forecaster, panel: xr.Dataset, outcomes: xr.Dataset, level: float
) -> xr.Dataset:
    """Ask at each origin, showing only a copy of the yields up to it. `level` is the intervals'."""
    maturities = panel.indexes["maturity"]
    yields = pd.DataFrame(panel["yields"].to_numpy(), quarters_of(panel), maturities)
    rows = panel.indexes["quarter"].get_indexer(outcomes.indexes["origin"])
    horizons = outcomes["horizon"].to_numpy().tolist()
    found = [[_ask(forecaster, yields.iloc[: row + 1], h) for h in horizons] for row in rows]
    centre, sd = np.moveaxis(np.array(found), 2, 0)
    reach = ndtri((1 + level) / 2) * sd
    return _entrant([centre, centre - reach, centre + reach], outcomes)


def _ask(forecaster: Forecaster, past: pd.DataFrame, horizon: int) -> np.ndarray:
    """One answer, checked: the forecasts and their standard deviations, as (2, maturity)."""
    place = f"The forecaster {forecaster.name}, at origin {past.index[-1]} and horizon {horizon}"
    try:
        answer = forecaster.forecast(past.copy(), horizon)
    except Exception as error:
        error.add_note(f"{place}, raised this.")
        raise
    size = past.shape[1]
    parts = answer if isinstance(answer, tuple) else (answer, np.full(size, np.nan))
    try:  # a labelled answer goes by its labels
        found = np.array([x[past.columns] if isinstance(x, pd.Series) else x for x in parts], float)
    except (KeyError, TypeError, ValueError):
        found = np.empty(0)
    if found.shape != (2, size) or np.isinf(found).any() or (found[1] < 0).any():
        raise InputError(
            f"{place}, must return a number or NaN for each of the maturities "
            f"{past.columns.tolist()}, or a tuple of those and their standard deviations "
            f"(got {answer!r})."
        )
    return found


def from_table(
    table: pd.DataFrame, outcomes: xr.Dataset
) -> tuple[dict[str, xr.Dataset], dict[str, str]]:
    """By model of the tidy table `forecasts`: its entrant, and a sentence on any rows not scored.

    A model with no row that can be scored is an `InputError`.
    """
    table = table.reindex(columns=["model", *CELLS, "forecast", "low", "high"])
    table["origin"] = pd.DatetimeIndex(table["origin"]).to_period("Q")
    _check(table)
    entrants, unscored = {}, {}
    for model, rows in table.groupby("model", sort=False):
        places, scored, reasons = _place(rows, outcomes)
        if not scored.any():
            raise InputError(f"None of the forecasts of {model} can be scored: {reasons}.")
        if reasons:
            count = f"{(~scored).sum()} of the {len(rows)} forecasts of {model}"
            unscored[str(model)] = f"{count} are not scored: {reasons}."
        cells = np.full((*outcomes["actual"].shape, 3), np.nan)
        cells[*places[:, scored]] = rows.loc[scored, ["forecast", "low", "high"]]
        entrants[str(model)] = _entrant(np.moveaxis(cells, -1, 0), outcomes)
    return entrants, unscored


def _check(table: pd.DataFrame) -> None:
    low, high = table["low"], table["high"]
    faults = {
        "has two origins in that quarter; keep one": table.duplicated(["model", *CELLS]),
        "has only one of low and high; give both or neither": low.isna() != high.isna(),
        "has low above high": low > high,
    }
    for fault, faulty in faults.items():
        if faulty.any():
            model, origin, horizon, months = table[faulty].iloc[0, :4]
            raise InputError(
                f"The forecast of {model} from {origin}, for horizon {horizon} and the maturity "
                f"of {months} months, {fault}."
            )


def _place(rows: pd.DataFrame, outcomes: xr.Dataset) -> tuple[np.ndarray, np.ndarray, str]:
    """Each row's indices among the outcomes, whether it has an outcome, and why others do not."""
    origins, horizons = outcomes.indexes["origin"].to_period("Q"), outcomes.indexes["horizon"]
    months = 3 * outcomes.indexes["maturity"]
    axes = origins, horizons, months
    places = np.array([axis.get_indexer(rows[c]) for axis, c in zip(axes, CELLS, strict=True)])
    faults = {
        f"from other origins than the race's {len(origins)} in {origins[0]} to {origins[-1]} "
        "(see forecasts.first_origin and forecasts.step)": places[0] < 0,
        f"for other horizons than {horizons.tolist()} quarters (see forecasts.horizons)": (
            places[1] < 0
        ),
        f"for other maturities than {months.tolist()} months (see yields.maturities)": (
            places[2] < 0
        ),
        "without an outcome in the data": np.isnan(outcomes["actual"].to_numpy()[*places]),
        "empty": rows["forecast"].isna().to_numpy(),
    }
    scored, reasons = np.ones(len(rows), bool), []
    for reason, faulty in faults.items():
        if count := (scored & faulty).sum():
            reasons.append(f"{count} {reason}")
        scored &= ~faulty
    return places, scored, "; ".join(reasons)


def check_names(own: Iterable[str], taken: Iterable[str]) -> None:
    """Refuse a name that would hide another model in the exhibits or in the ids of numbers."""
    seen = {own_id(name): name for name in taken}
    for name in own:
        if (id := own_id(name)) == own_id(""):
            raise InputError(f"The name of a model needs a letter or a digit (got {name!r}).")
        if id in seen:
            raise InputError(
                f"The race has a model named {seen[id]} already. Give {name} another name."
            )
        seen[id] = name
