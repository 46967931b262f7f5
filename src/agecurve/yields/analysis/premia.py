"""Risk premia and their correlation with real activity (Figure 13 and Table 5)."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.common.yield_models import model_id
from agecurve.errors import InputError
from agecurve.yields.analysis.decomposition import Parts
from agecurve.yields.model.panel import quarters_of
from agecurve.yields.model.units import BOUNDS
from agecurve.yields.sampling.draws import band, with_mcse


def activity_growth(activity: pd.DataFrame, quarters: pd.PeriodIndex, span: int) -> pd.DataFrame:
    """Log growth of each index over the past `span` quarters."""
    levels = activity.set_index("date").to_period("Q")
    growth = np.log(levels).diff(span).reindex(quarters)
    if (counts := growth.count()).min() < 20:
        raise InputError(
            f"There is growth of {counts.idxmin()} in {counts.min()} quarters from "
            f"{quarters[0]} to {quarters[-1]}; a correlation needs 20."
        )
    return growth


def correlations(premium: np.ndarray, growth: np.ndarray) -> np.ndarray:
    """Of each draw's path (draw, quarter, maturity) with one series: (draw, maturity)."""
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


def summarise_premia(
    parts: Mapping[str, Parts],
    panel: xr.Dataset,
    growth: pd.DataFrame,
    recessions: pd.DataFrame | None,
) -> tuple[xr.Dataset, dict[str, float]]:
    """Expectations, premia and their correlations, with 95% bands, by model."""
    risky = panel["maturity"].to_numpy() > 1  # the one-quarter bond has no premium
    maturities = panel["maturity"].to_numpy()[risky]
    premia = [part.premium[..., risky] for part in parts.values()]
    related = np.array([[correlations(p, growth[x].to_numpy()) for x in growth] for p in premia])
    related = related.reshape(len(parts), growth.shape[1], len(premia[0]), len(maturities))
    related = np.moveaxis(related, 2, 0)  # (draw, model, activity, maturity)
    paths = ("model", "bound", "quarter", "maturity")
    summary = xr.Dataset(
        {
            "yields": (("quarter", "maturity"), panel["yields"].to_numpy()[:, risky]),
            "expectation": (paths, [band(part.expectation[..., risky]) for part in parts.values()]),
            "premium": (paths, [band(premium) for premium in premia]),
            "correlation": (("bound", "model", "activity", "maturity"), band(related)),
            "recession": ("quarter", in_recession(recessions, quarters_of(panel))),
        },
        coords={
            "model": list(parts),
            "bound": BOUNDS,
            "quarter": panel["quarter"],
            "maturity": maturities,
            "activity": list(growth),
        },
    )
    ids = [
        f"correlation_{activity}_{model_id(model)}_{n}q{end}"
        for end in ("_low", "", "_high")
        for model in parts
        for activity in growth
        for n in maturities
    ]

    def numbers(draws: slice) -> dict[str, float]:
        return dict(zip(ids, band(related[draws]).ravel(), strict=True))

    return summary, with_mcse(numbers, len(related))
