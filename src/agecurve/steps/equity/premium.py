"""Compare the observed equity premium with that of the economies with shocks."""

import pandas as pd

from agecurve.equity.findings.evidence import premium_against_model
from agecurve.steps import Numbers


def premium(series: pd.DataFrame, economies: pd.DataFrame, pyramids: pd.DataFrame) -> Numbers:
    panels = economies.query("table == 4")[["economy"]].merge(pyramids)
    return premium_against_model(series["premium"], panels)
