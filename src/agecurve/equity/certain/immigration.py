"""Appendix A: cohort sizes corrected for immigration."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from agecurve.equity.certain.lifecycle import STAGE_YEARS
from agecurve.errors import InputError


def corrected_cohorts(
    births: Sequence[float], arrivals: Sequence[float], age_shares: Sequence[float], first_year: int
) -> pd.DataFrame:
    """The young and middle-aged of each 20-year period from the third on.

    Y_t = LB_(t-1) + C_(t-1) + Y_t^im and M_t = Y_(t-1) + M_t^im, where ``age_shares`` split each
    period's ``arrivals`` into children C, young Y^im and middle-aged M^im. ``arrivals``
    runs one period beyond ``births``.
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
