"""Add up the scores of the past forecasts."""

from collections.abc import Sequence

import pandas as pd

from agecurve.pensions.findings.calibration.scores import overall, score_numbers, score_table
from agecurve.steps import Outputs


def scores(main: Sequence[pd.DataFrame], unseen: Sequence[pd.DataFrame]) -> Outputs:
    each = [pd.concat(parts, ignore_index=True) for parts in (main, unseen)]
    tables = [score_table(cases) for cases in each]
    rows = overall(*tables)
    return {
        "cases": pd.concat(each, ignore_index=True),
        "scores": tables[0],
        "scores_unseen": tables[1],
        "overall": rows,
        "numbers": score_numbers(rows),
    }
