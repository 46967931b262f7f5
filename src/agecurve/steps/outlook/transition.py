"""Solve the many-period economy on the actual and projected US cohorts, and score it."""

from collections.abc import Sequence

import pandas as pd

from agecurve.config.equity import Certain
from agecurve.config.outlook import Transition
from agecurve.equity.certain.calibration import Calibration
from agecurve.outlook import record, stocks
from agecurve.outlook.findings.record import numbers as record_numbers
from agecurve.outlook.findings.stocks import numbers as stock_numbers
from agecurve.steps import Outputs


def transition(
    births: pd.DataFrame,
    population: pd.DataFrame,
    series: pd.DataFrame,
    *,
    certain: Certain,
    options: Transition,
    samples: Sequence[tuple[int, int]],
    last_year: int,
) -> Outputs:
    sample_end = max(last for _, last in samples)
    newborn = population.query("age == 0").set_index("year")["population"]
    cohorts = stocks.detrended_cohorts(births.set_index("year")["births"], newborn)
    calibration = Calibration(**certain.model_dump())
    path = stocks.solve(calibration, cohorts, last_year, **options.model_dump())
    years = stocks.by_year(path.periods, series, last_year)
    years = years.assign(steady_pe=path.steady_pe, steady_rate=path.steady_rate)
    scores = stocks.record(years, sample_end)
    return {
        "periods": path.periods,
        "years": years.assign(sample_end=sample_end),
        "record": record.table(scores),
        "numbers": stock_numbers(path, years) | record_numbers(scores),
    }
