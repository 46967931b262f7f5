"""Solve the stationary cycle of the many-period economy: Figures 3 and 4."""

import numpy as np
import pandas as pd

from agecurve import store
from agecurve.equity.certain import experiments
from agecurve.equity.certain.calibration import Calibration, birth_cycle, shorten
from agecurve.equity.certain.lifecycle import STAGE_YEARS
from agecurve.equity.findings import theory
from agecurve.workflow.job import Job, run


def main(job: Job) -> None:
    calibration = Calibration(**job.settings.equity.certain.model_dump())
    periods = job.settings.equity.short_periods
    years, first = periods.years, None
    if periods.cohorts is None:
        first = periods.first_birth_year
        births = store.load(job.input.births).set_index("year")["births"]
        cohorts = birth_cycle(births, first, (calibration.small, calibration.large), years)
    else:
        cohorts = np.array(periods.cohorts, dtype=float)
    economy = shorten(calibration.economy, cohorts.mean(), calibration.dividend_share, years)
    cycle = experiments.cycle(economy, cohorts, years).assign(first_birth_year=first)
    ages = STAGE_YEARS + years * np.arange(economy.ages)

    store.save(cycle, job.output.cycle)
    store.save(pd.DataFrame({"age": ages, "wage": economy.wages}), job.output.wages)
    store.save(theory.cycle(cycle), job.output.numbers)


run(main, globals())
