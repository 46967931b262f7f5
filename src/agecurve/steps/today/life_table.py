"""Write the best estimate of the death probabilities by sex, age and year."""

import pandas as pd

from agecurve.pensions.findings.today.start import death_probabilities
from agecurve.pensions.scenarios.model import Model


def life_table(model: Model, horizon: int) -> pd.DataFrame:
    return death_probabilities(model, horizon)
