"""Set the mortality fit's last year beside the observed one."""

import pandas as pd

from agecurve.pensions.findings.jump_off import jump_off_numbers
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.submodels.mortality import death_rates
from agecurve.steps import Numbers


def jump_off(model: Model, deaths: pd.DataFrame, exposures: pd.DataFrame) -> Numbers:
    fit = model.estimates.group_mortality
    year, oldest = int(fit["year"][-1]), int(fit["age"][-1])
    observed = death_rates(deaths, exposures, [model.country], (year, year), oldest)
    return jump_off_numbers(model.estimates, observed.loc[year])
