"""The population and its migration from exposures, for a country that has no counts.

The years lived at an age in a year stand for the people of that age on 1 July. Panels have one
row a year, without gaps, and one column for each age from 0. Nothing here looks past the last row.
"""

import numpy as np
import pandas as pd

from agecurve.demography.cohort_component import residual_migration

OLDEST_MIGRANT = 90  # above this age, a cohort that seems to grow is an error of the data


def january_population(exposures: pd.DataFrame) -> pd.DataFrame:
    """People on 1 January, from the second year to the year after the last.

    P_{x,t} = (E_{x,t-1} + E_{x,t}) / 2. For the year after the last, T, each cohort changes as the
    one before it just has: E_{x,T+1} = E_{x-1,T} · E_{x,T} / E_{x-1,T-1}. Infants stay as many.
    """
    before, last = exposures.to_numpy()[-2:]
    change = np.divide(last[1:], before[:-1], out=np.zeros(len(last) - 1), where=before[:-1] > 0)
    change[OLDEST_MIGRANT:] = change[OLDEST_MIGRANT:].clip(max=1.0)
    extended = exposures.copy()
    extended.loc[exposures.index[-1] + 1] = np.append(last[0], last[:-1] * change)
    return ((extended + extended.shift()) / 2).iloc[1:]


def mid_year_migration(exposures: pd.DataFrame, deaths: pd.DataFrame) -> pd.DataFrame:
    """Net migration by age in the twelve months to 1 July, in persons, from the second year on.

    It is each cohort's change in exposure, plus the mean of the two years' deaths. Without counts
    of births, those under 1 are taken to migrate half as much as those of 1, having had half the
    time.
    """
    people, died = exposures.to_numpy(), deaths.to_numpy()
    unknown = np.zeros(len(people) - 1)
    migration = residual_migration(people[:-1], people[1:], unknown, (died[:-1] + died[1:]) / 2)
    migration[:, 0] = migration[:, 1] / 2
    return pd.DataFrame(migration, exposures.index[1:], exposures.columns)
