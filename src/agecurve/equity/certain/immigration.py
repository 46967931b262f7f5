"""Appendix A: cohort sizes corrected for immigration."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from agecurve.equity.certain.lifecycle import STAGE_YEARS
from agecurve.errors import InputError


def corrected_cohorts(
    births: Sequence[float], arrivals: Sequence[float], age_shares: Sequence[float], first_year: int
) -> pd.DataFrame:
    """The young Y and middle-aged M of each 20-year period from the third on (Appendix A).

        Y_t = LB_(t-1) + C^im_(t-1) + Y^im_t        M_t = Y_(t-1) + M^im_t

    Args:
        births: LB, the live births of each period, in millions.
        arrivals: The immigrants of each period, in millions. It runs one period beyond `births`.
        age_shares: The shares of them who are children (C^im), young (Y^im) and middle-aged (M^im).
        first_year: The year in which the first period starts.

    Returns:
        By `start` year: `young`, `middle` and their ratio `my`, and as `*_born` without immigrants.
    """
    if len(births) < 2 or len(arrivals) != len(births) + 1:
        raise InputError("arrivals must cover one period more than births, and at least three")
    born = np.asarray(births, dtype=float)
    children, young_arrivals, middle_arrivals = np.outer(age_shares, arrivals)
    young = born + children[:-1] + young_arrivals[1:]
    middle = young[:-1] + middle_arrivals[2:]
    return pd.DataFrame(
        {
            "start": first_year + STAGE_YEARS * np.arange(2, len(arrivals)),
            "young_born": born[1:],
            "middle_born": born[:-1],
            "my_born": born[:-1] / born[1:],
            "young": young[1:],
            "middle": middle,
            "my": middle / young[1:],
        },
    )
