"""The short-rate trend (3.1) as a sum over generations (section 5.2)."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import pandas as pd

# The paper's names, by first year of birth.
NAMES = {1945: "baby boomers", 1965: "generation X", 1985: "echo boomers", 2005: "new millennium"}


def decimal_years(quarters: pd.PeriodIndex) -> np.ndarray:
    """The first day of each quarter."""
    return np.asarray(quarters.year + (quarters.quarter - 1) / 4)


def membership(quarters: pd.PeriodIndex, ages: int, starts: Sequence[int]) -> np.ndarray:
    """The share of each age that belongs to each generation: (quarter, generation, age).

    The first generation is born before `starts[0]`, and the last from `starts[-1]` on. Birthdays
    are spread evenly over the year, and the open age group counts as its youngest age.
    """
    earliest_birth = decimal_years(quarters)[:, None, None] - np.arange(ages) - 1
    edges = np.array([-np.inf, *starts, np.inf])[:, None]
    return np.diff(np.clip(edges - earliest_birth, 0, 1), axis=1)


def labels(starts: Sequence[int]) -> list[str]:
    """Each generation's years of birth, after its name if the paper has one for it."""
    years = [
        f"before {starts[0]}",
        *(f"{start}–{end - 1}" for start, end in pairwise(starts)),
        f"from {starts[-1]}",
    ]
    if list(starts) != list(NAMES):
        return [f"Born {span}" for span in years]
    names = ["pre-boomers", *NAMES.values()]
    return [
        f"{name[0].upper()}{name[1:]} ({span})" for name, span in zip(names, years, strict=True)
    ]
