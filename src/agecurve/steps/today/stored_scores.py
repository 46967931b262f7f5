"""The stored scores of the target `calibration`, for the report of any run."""

import pandas as pd

from agecurve.pensions.findings.calibration.scores import overall, score_numbers
from agecurve.steps import Outputs


def stored_scores(scores: pd.DataFrame, unseen: pd.DataFrame) -> Outputs:
    rows = overall(scores, unseen)
    return {"overall": rows, "numbers": score_numbers(rows)}
