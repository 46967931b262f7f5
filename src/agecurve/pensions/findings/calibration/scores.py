"""Score forecasts against what came about, and add up the scores."""

import re

import numpy as np
import pandas as pd

from agecurve.common.arrays import Array

BANDS = (80, 95)
SCORES = (*(f"coverage_{band}" for band in BANDS), "crps")


def crps(draws: Array, outcome: float) -> float:
    """The continuous ranked probability score E|X - y| - E|X - X'| / 2, in the unit of y.

    X and X' are independent picks from the `draws`. Lower is better, and a wide band costs too.
    """
    ordered, count = np.sort(draws), len(draws)
    spread = ordered @ (2 * np.arange(count) + 1 - count) / count**2
    return float(np.abs(draws - outcome).mean() - spread)


def scored(draws: Array, outcome: float) -> dict[str, float]:
    """The `SCORES` of one forecast. A coverage is 100 if the central band held, and else 0."""
    scores = {}
    for band in BANDS:
        low, high = np.quantile(draws, [0.5 - band / 200, 0.5 + band / 200])
        scores[f"coverage_{band}"] = 100.0 * (low <= outcome <= high)
    return scores | {"crps": crps(draws, outcome)}


def score_table(cases: pd.DataFrame) -> pd.DataFrame:
    """The number of `cases` and their mean `SCORES`, by model, variable and horizon."""
    groups = cases.groupby(["model", "variable", "horizon"], sort=False)
    return groups[list(SCORES)].mean().assign(cases=groups.size())[["cases", *SCORES]].reset_index()


def pooled(scores: pd.DataFrame, by: list[str]) -> pd.DataFrame:
    """The rows of a `score_table` that agree on the columns `by`, with each case counted once."""
    weighted = scores[list(SCORES)].mul(scores["cases"], axis=0).join(scores[[*by, "cases"]])
    sums = weighted.groupby(by, sort=False).sum()
    return sums[list(SCORES)].div(sums["cases"], axis=0).assign(cases=sums["cases"])


def overall(scores: pd.DataFrame, unseen: pd.DataFrame) -> pd.DataFrame:
    """Two `score_table`s over all horizons: by variable, then `all`, then `all_unseen`.

    The last two mix units, and so have no CRPS.
    """
    totals = [
        pooled(table, ["model"]).assign(variable=name, crps=np.nan).reset_index()
        for name, table in [("all", scores), ("all_unseen", unseen)]
    ]
    return pd.concat([pooled(scores, ["model", "variable"]).reset_index(), *totals])


def score_numbers(rows: pd.DataFrame) -> dict[str, float]:
    """The rows of `overall` by id, such as `coverage_95_paper` and `crps_migration_naive`."""
    numbers = {}
    for row in rows.to_dict("records"):
        short = re.sub("^(net_|period_|all_?)", "", row["variable"])
        for score in ("cases", *SCORES):
            if not np.isnan(row[score]):
                numbers["_".join(filter(None, [score, short, row["model"]]))] = float(row[score])
    return numbers
