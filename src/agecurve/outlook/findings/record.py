"""Each model's error after its study's sample, and the random walk's."""

from collections.abc import Iterable
from typing import Any


def numbers(rows: Iterable[dict[str, Any]]) -> dict[str, float]:
    return {
        f"record_{row['id']}_{name}": row[name]
        for row in rows
        for name in ("rmse", "rmse_random_walk")
        if name in row
    }
