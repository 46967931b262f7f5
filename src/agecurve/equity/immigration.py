"""Appendix A: cohort sizes corrected for immigration."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from agecurve.errors import InputError


def corrected_cohorts(
    births: Sequence[float], immigrants: Sequence[float], age_shares: Sequence[float]
) -> pd.DataFrame:
    """The young and middle-aged of each 20-year period from the third on, numbered from 0.

    Y_t = LB_(t-1) + C_(t-1) + Y_t^im and M_t = Y_(t-1) + M_t^im, where ``age_shares`` split each
    period's ``immigrants`` into children C, young Y^im and middle-aged M^im. ``immigrants``
    runs one period beyond ``births``.
    """
    if len(births) < 2 or len(immigrants) != len(births) + 1:
        raise InputError("immigrants must cover one period more than births, and at least three")
    born = np.asarray(births, dtype=float)
    children, young_arrivals, middle_arrivals = np.outer(age_shares, immigrants)
    young = born + children[:-1] + young_arrivals[1:]
    middle = young[:-1] + middle_arrivals[2:]
    return pd.DataFrame(
        {
            "young_born": born[1:],
            "middle_born": born[:-1],
            "my_born": born[:-1] / born[1:],
            "young": young[1:],
            "middle": middle,
            "my": middle / young[1:],
        },
        index=pd.RangeIndex(2, len(immigrants), name="period"),
    )
