"""The life-cycle economy's path, and the accuracy of its solution."""

import pandas as pd

from agecurve.common.yield_models import reported_years
from agecurve.outlook.stocks import Path


def numbers(path: Path, years: pd.DataFrame) -> dict[str, float]:
    values = {
        f"transition_{column}_{year}": years.loc[year, column]
        for column in ("pe", "rate")
        for year in years.index.intersection(reported_years(years.index.max()))
    }
    return values | {
        "transition_steady_pe": path.steady_pe,
        "transition_steady_rate": path.steady_rate,
        "transition_max_residual": path.residual,
        "max_transition_horizon_change": path.horizon_change,
    }
