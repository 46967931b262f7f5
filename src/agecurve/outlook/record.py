"""A model's errors after its paper's sample, beside those of a random walk."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

LABELS = ["id", "model", "series", "horizon"]
SCORES = ["first", "last", "count", "bias", "rmse", "rmse_random_walk", "correlation"]
QUARTERS = ["maturity", "ahead"]  # of a yield forecast from every origin; missing for one path


def score(
    dates: pd.Index, observed: ArrayLike, forecast: ArrayLike, random_walk: ArrayLike
) -> dict[str, Any]:
    """Root mean squared errors on the dates that all three have; empty if there is none.

    Each series has a value for each of the `dates`, or one for all. With e = forecast - observed,
    `bias` is the mean of e and `rmse` is √mean(e²), in the series' unit. `correlation` is that of
    forecast and outcome, and NaN if either is constant.
    """
    cases = np.array(np.broadcast_arrays(observed, forecast, random_walk), dtype=float)
    whole = np.isfinite(cases).all(axis=0)
    if not whole.any():
        return {}
    dates, (outcome, model, walk) = dates[whole], cases[:, whole]
    varies = np.ptp(outcome) > 0 and np.ptp(model) > 0
    return {
        "first": str(dates[0]),
        "last": str(dates[-1]),
        "count": len(dates),
        "bias": np.mean(model - outcome),
        "rmse": np.sqrt(np.mean((model - outcome) ** 2)),
        "rmse_random_walk": np.sqrt(np.mean((walk - outcome) ** 2)),
        "correlation": np.corrcoef(outcome, model)[0, 1] if varies else np.nan,
    }


def score_frozen(observed: pd.Series, path: pd.Series, end: Any) -> dict[str, Any]:
    """Score a ``path`` fixed at ``end`` against the last observation up to then."""
    known = observed.loc[:end].dropna()
    later = observed[observed.index > end]
    return (
        score(later.index, later, path.reindex(later.index), known.iloc[-1]) if len(known) else {}
    )


def table(rows: list[dict[str, Any]]) -> pd.DataFrame:
    """The rows that have a score."""
    return pd.DataFrame([row for row in rows if "rmse" in row], columns=LABELS + SCORES + QUARTERS)
