"""How far the mortality fit lies from the data in its last year, where the simulation starts."""

import numpy as np
import pandas as pd

from agecurve.demography.life_tables import life_table
from agecurve.pensions.scenarios.model import Estimates

OLD_AGES = slice(80, 93)


def jump_off_numbers(fits: Estimates, observed: pd.Series) -> dict[str, float]:
    """Life expectancy at 0 and at 65, in years, in the sample's last year: fitted and observed.

    The fitted death rates are those of (2), ln m_x = a_x + b_x K + β_x k. Step (iv) matches life
    expectancy at birth only. `jump_off_old_age_shortfall` is the mean of 1 - fitted / observed over
    ages 80 to 93, in percent.

    Args:
        fits: The estimates, of which the two of mortality are used.
        observed: That year's deaths per person-year, by age.
    """
    group, country = (fit.isel(year=-1) for fit in (fits.group_mortality, fits.country_mortality))
    log_rates = group["intercept"] + group["loading"] * group["factor"]
    fitted = np.exp((log_rates + country["loading"] * country["factor"]).to_series())
    numbers = {}
    for age in (0, 65):
        ours, seen = (life_table(r.to_numpy()).expectancy(age) for r in (fitted, observed))
        numbers[f"jump_off_fitted_{age}"], numbers[f"jump_off_observed_{age}"] = ours, seen
        numbers[f"jump_off_gap_{age}"] = ours - seen
    numbers["jump_off_old_age_shortfall"] = 100 * (1 - fitted / observed).loc[OLD_AGES].mean()
    return {name: float(value) for name, value in numbers.items()}
