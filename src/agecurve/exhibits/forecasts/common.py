"""What the exhibits of the forecast race share."""

from collections.abc import Iterable
from typing import Any

import pandas as pd

from agecurve.common.yield_models import ALL_MATURITIES, RACE
from agecurve.exhibits import style

INPUTS = {"scores": "forecasts/estimates/scores.parquet", "race": "forecasts/estimates/race.nc"}
TIE = 1e-6  # basis points
LINES: dict[str, dict[str, Any]] = {
    "F-AFNS": {"color": style.BLUE, "marker": "o", "linewidth": 2},
    "MY-AFNS": {"color": style.GREEN, "marker": "^", "linestyle": "-."},
    "AFNS": {"color": style.RED, "marker": "s", "linestyle": ":"},
    "DNS": {"color": style.ORANGE, "marker": "D", "linestyle": "--"},
    "Random walk": {"color": style.BLACK, "marker": "x", "linewidth": 1},
}


def select(scores: pd.DataFrame, period: str, models: Iterable[str] = RACE) -> pd.DataFrame:
    return scores[(scores["period"] == period) & scores["model"].isin(list(models))]


def by_horizon(scores: pd.DataFrame, column: str, maturity: int = ALL_MATURITIES) -> pd.DataFrame:
    """Models by horizons for one maturity, or for all of them."""
    rows = scores[scores["maturity"] == maturity]
    return rows.pivot(index="model", columns="horizon", values=column)


def listed(items: Iterable[Any]) -> str:
    *first, last = map(str, items)
    return f"{', '.join(first)} and {last}" if first else last


def at(horizons: Iterable[int]) -> str:
    """As in `at 1 and 4 quarters`, or `at no horizon`."""
    horizons = list(horizons)
    return (
        f"at {listed(horizons)} quarter{'s' * (horizons != [1])}" if horizons else "at no horizon"
    )


def failures(race: Any) -> str:
    """A sentence for each variant that could not be estimated, with the reason."""
    reasons = race["not_estimated"].to_series()
    return "".join(f" Not estimated: {label}. {why}" for label, why in reasons.items() if why)


def first_origin(race: Any) -> str:
    return str(race.indexes["origin"].to_period("Q").min())


def rmsfe_cells(rows: pd.DataFrame) -> pd.DataFrame:
    """Models by horizons: the mean RMSFE, with any p-value against the random walk."""
    rmsfe, p = by_horizon(rows, "rmsfe"), by_horizon(rows, "p_vs_random_walk")
    return rmsfe.map("{:.0f}".format) + p.map(lambda x: "" if pd.isna(x) else f" ({x:.2f})")


def verdict(rows: pd.DataFrame, model: str, rival_id: str, rival: str) -> str:
    """Where the model beats the rival on the forecasts that both have, and how surely."""
    own = rows[(rows["model"] == model) & (rows["maturity"] == ALL_MATURITIES)].set_index("horizon")
    lead, p = own[f"rmsfe_{rival_id}"] - own["rmsfe"], own[f"p_vs_{rival_id}"]
    ahead, behind = lead > TIE, lead < -TIE
    text = f"{model} beats {rival} {at(own.index[ahead])} and trails it {at(own.index[behind])}."
    if (ahead & p.notna()).any():
        text += f" Its lead is significant at 5% {at(own.index[ahead & (p < 0.05)])}."
    if (ahead & p.isna()).any():
        text += f" There are too few forecasts to test it {at(own.index[ahead & p.isna()])}."
    return text
