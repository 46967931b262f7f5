"""What the race's exhibits show of the user's own models, which may lack some forecasts."""

from itertools import cycle
from typing import Any

import pandas as pd

from agecurve.common.yield_models import NO_LOOK_AHEAD, OWN
from agecurve.exhibits import style
from agecurve.exhibits.forecasts.common import by_horizon, listed, rmsfe_cells, verdict

BENCHMARKS = {"random_walk": "the random walk", "fafns": "F-AFNS"}
COLOURS, MARKERS = (style.PURPLE, style.SKY, style.GREY), "Pv*X"


def own_models(scores: pd.DataFrame) -> list[str]:
    return list(scores.loc[scores["role"] == OWN, "model"].unique())


def incomplete(rows: pd.DataFrame) -> list[str]:
    """Those that lack a forecast at a horizon at which they have others."""
    return [m for m in own_models(rows) if not rows.loc[rows["model"] == m, "complete"].all()]


def own_lines(rows: pd.DataFrame) -> dict[str, dict[str, Any]]:
    """How to draw each. A dagger marks one that is not scored on all that the others are."""
    return {
        model: {
            "label": model.replace("$", r"\$").lstrip("_") + " †" * (model in incomplete(rows)),
            "color": colour,
            "marker": marker,
            "linewidth": 1.6,
            "zorder": 3,
        }
        for model, colour, marker in zip(own_models(rows), cycle(COLOURS), cycle(MARKERS))
    }


def own_rows(rows: pd.DataFrame) -> list[tuple[str, pd.Series]]:
    """Labelled rows of cells. After an incomplete model come the benchmarks on its forecasts."""
    found = []
    for model in own_models(rows):
        own = rows[rows["model"] == model]
        found.append((model, rmsfe_cells(own).loc[model]))
        if model in incomplete(rows):
            shown = {
                f"… {name} on the same forecasts": f"rmsfe_{id}" for id, name in BENCHMARKS.items()
            }
            for label, column in (shown | {"… forecasts": "forecasts"}).items():
                found.append((label, by_horizon(own, column).loc[model].map("{:.0f}".format)))
    return found


def own_verdicts(rows: pd.DataFrame) -> str:
    """Sentences that set each against both benchmarks."""
    return "".join(
        f" {verdict(rows, model, id, name)}"
        for model in own_models(rows)
        for id, name in BENCHMARKS.items()
    )


def own_caveats(scores: pd.DataFrame, rows: pd.DataFrame) -> str:
    """Sentences on what is not scored in the `rows` of one period, and on an uneven start."""
    note = "".join(f" {sentence}" for sentence in scores.attrs.get("not_scored", {}).values())
    if absent := [model for model in own_models(scores) if model not in own_models(rows)]:
        note += f" No forecast of {listed(absent)} has its outcome in this period."
    if own_models(rows) and (scores["period"] == NO_LOOK_AHEAD).any():
        note += (
            " Under the paper's timing, each quarter's 3-month rate is that of the month after it, "
            "in the outcomes and in what the paper's models see."
        )
    return note
