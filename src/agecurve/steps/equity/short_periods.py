"""Solve the stationary cycle of the many-period economy: Figures 3 and 4."""

import numpy as np
import pandas as pd

from agecurve.config import equity as config
from agecurve.equity.certain import experiments
from agecurve.equity.certain.calibration import Calibration, birth_cycle, shorten
from agecurve.equity.certain.lifecycle import STAGE_YEARS
from agecurve.equity.findings import theory
from agecurve.steps import Outputs


def short_periods(
    births: pd.DataFrame, certain: config.Certain, periods: config.ShortPeriods
) -> Outputs:
    calibration = Calibration(**certain.model_dump())
    years, first = periods.years, None
    if periods.cohorts is None:
        first, sizes = periods.first_birth_year, (calibration.small, calibration.large)
        cohorts = birth_cycle(births.set_index("year")["births"], first, sizes, years)
    else:
        cohorts = np.array(periods.cohorts, dtype=float)
    economy = shorten(calibration.economy, cohorts.mean(), calibration.dividend_share, years)
    cycle = experiments.cycle(economy, cohorts, years).assign(first_birth_year=first)
    ages = STAGE_YEARS + years * np.arange(economy.ages)
    wages = pd.DataFrame({"age": ages, "wage": economy.wages})
    return {"cycle": cycle, "wages": wages, "numbers": theory.cycle(cycle)}
