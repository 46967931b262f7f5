"""Risk premia and their correlation with real activity (Figure 13 and Table 5)."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.errors import InputError
from agecurve.yields.analysis.decomposition import Parts
from agecurve.yields.model.panel import quarters_of
from agecurve.yields.model.units import BOUNDS
from agecurve.yields.sampling.draws import band


def activity_growth(activity: pd.DataFrame, quarters: pd.PeriodIndex, span: int) -> pd.DataFrame:
    """ln x[t] - ln x[t - `span`] of each index x, as `quarters` by indices.

    `activity` is the tidy table, with a row for each quarter, and `span` is in quarters. The growth
    is a fraction over the whole span, and NaN where the table does not reach.
    """
    levels = activity.set_index("date").to_period("Q")
    growth = np.log(levels).diff(span).reindex(quarters)
    if (counts := growth.count()).min() < 20:
        raise InputError(
            f"There is growth of {counts.idxmin()} in {counts.min()} quarters from "
            f"{quarters[0]} to {quarters[-1]}; a correlation needs 20."
        )
    return growth


def correlations(premium: np.ndarray, growth: np.ndarray) -> np.ndarray:
    """Pearson's correlation over time of each premium with growth (Table 5): (draw, maturity).

    `premium` is (draw, quarter, maturity) and `growth` is (quarter,), each in any unit. Quarters in
    which growth is NaN are left out.
    """
    known = ~np.isnan(growth)
    paths = premium[:, known] - premium[:, known].mean(axis=1, keepdims=True)
    series = growth[known] - growth[known].mean()
    return series @ paths / (np.linalg.norm(paths, axis=1) * np.linalg.norm(series))


def in_recession(recessions: pd.DataFrame | None, quarters: pd.PeriodIndex) -> np.ndarray:
    """Whether each quarter lies after that of a peak, up to and including that of the trough."""
    if recessions is None:
        return np.zeros(len(quarters), bool)
    peaks, troughs = (pd.PeriodIndex(recessions[end], freq="Q").asi8 for end in ("peak", "trough"))
    return ((quarters.asi8[:, None] > peaks) & (quarters.asi8[:, None] <= troughs)).any(axis=1)


def _risky(panel: xr.Dataset) -> np.ndarray:
    """Which maturities have a premium: the one-quarter bond has none."""
    return panel["maturity"].to_numpy() > 1


def correlation_draws(
    parts: Mapping[str, Parts], panel: xr.Dataset, growth: pd.DataFrame
) -> xr.DataArray:
    """Of each model's premia with the growth of each activity, draw by draw."""
    risky, found = _risky(panel), []
    for part in parts.values():
        premium = part.premium[..., risky]
        related = [correlations(premium, growth[activity].to_numpy()) for activity in growth]
        found.append(np.reshape(related, (growth.shape[1], len(premium), risky.sum())))
    labels = {"model": list(parts), "activity": list(growth), "maturity": panel["maturity"][risky]}
    return xr.DataArray(found, labels, ("model", "activity", "draw", "maturity")).transpose(
        "draw", ...
    )


def summarise_premia(
    parts: Mapping[str, Parts],
    panel: xr.Dataset,
    related: xr.DataArray,
    recessions: pd.DataFrame | None,
) -> xr.Dataset:
    """Expectations, premia and their `correlation_draws`, with 95% bands, by model.

    A bond's premium is its fitted yield less the mean short rate expected over its life, in percent
    a year (section 5.3).
    """
    risky, paths = _risky(panel), ("model", "bound", "quarter", "maturity")
    return xr.Dataset(
        {
            "yields": (("quarter", "maturity"), panel["yields"].to_numpy()[:, risky]),
            "expectation": (paths, [band(part.expectation[..., risky]) for part in parts.values()]),
            "premium": (paths, [band(part.premium[..., risky]) for part in parts.values()]),
            "correlation": (("bound", "model", "activity", "maturity"), band(related.to_numpy())),
            "recession": ("quarter", in_recession(recessions, quarters_of(panel))),
        },
        coords={**related.coords, "bound": BOUNDS, "quarter": panel["quarter"]},
    )
