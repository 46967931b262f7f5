"""Age distributions by quarter, and their cohort-survival projection.

A `population` is a frame of head counts at 1 July, with one row a year and one column for each
single age from 0. Equation numbers are those of Cai, Chen and Niu (2021).
"""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from agecurve.errors import InputError


def my_ratio(population: ArrayLike | pd.DataFrame) -> np.ndarray:
    """The middle-young ratio: people aged 40 to 49 over people aged 20 to 29.

    The last axis runs over single ages from 0 and holds counts or shares. A frame of years by
    ages gives one ratio a row.
    """
    counts = np.asarray(population, dtype=float)
    if isinstance(population, pd.DataFrame) and list(population.columns[:50]) != list(range(50)):
        raise InputError("The MY ratio needs one column for each single age from 0 to 49.")
    if counts.ndim == 0 or counts.shape[-1] < 50:
        raise InputError("The MY ratio needs single ages from 0 to at least 49 on the last axis.")
    return counts[..., 40:50].sum(-1) / counts[..., 20:30].sum(-1)


def close_ages(population: pd.DataFrame, top_age: int) -> pd.DataFrame:
    """Pool `top_age` and all older ages in one open group, the last column."""
    closed = population.reindex(columns=range(top_age + 1))
    unusable = ~(closed > 0)
    if unusable.any(axis=None):
        year, age = unusable.stack().idxmax()
        raise InputError(
            f"The population has no positive count for age {age} in {year}; "
            f"every single age from 0 to {top_age} is needed."
        )
    closed[top_age] = population.loc[:, population.columns >= top_age].sum(axis=1)
    return closed.astype(float)


def project_cohorts(
    history: np.ndarray, years: int, per_year: int = 1, open_top: bool = True
) -> np.ndarray:
    """Carry `history` (date, age), with `per_year` rows a year, on by survival (section 3.2.1).

    L[t+1, a+1] = P[a] L[t, a] and L[t+1, 0] = b sum(L[t]), with t in years, where the survival
    ratios P (net migration included) and the birth rate b are their means over `history`. The last
    age is an open group, which also keeps its own survivors; without `open_top` it follows the age
    below like any other. Returns the last row of `history`, and those of `years` more years.
    """

    def sources(counts: np.ndarray) -> np.ndarray:
        """For each age, the people a year earlier from whom it comes."""
        oldest = counts[..., -2:-1] + open_top * counts[..., -1:]
        return np.concatenate([counts.sum(-1, keepdims=True), counts[..., :-2], oldest], axis=-1)

    rates = (history[per_year:] / sources(history[:-per_year])).mean(axis=0)
    path = list(history[-per_year:])
    for _ in range(years * per_year):
        path.append(rates * sources(path[-per_year]))
    return np.array(path[per_year - 1 :])


def count_year(quarters: pd.PeriodIndex) -> np.ndarray:
    """The year of the latest 1 July count at the start of each quarter."""
    return np.asarray(quarters.year - (quarters.quarter < 3))


def expected_shares(
    population: pd.DataFrame, quarters: pd.PeriodIndex, horizon: int, window: int = 5
) -> np.ndarray:
    """E_t[w_{t+h}], equation (3.4), for h = 0 to `horizon`: an array (quarter, h, age).

    Each quarter uses only the counts dated on or before its first day: the latest is projected
    with the rates of the `window` years before it, and quarters lie on straight lines between
    the projected years. So h = 0 is the age distribution of the quarter as known at the time.
    """
    latest = count_year(quarters)
    absent = sorted(set(range(latest.min() - window, latest.max() + 1)) - set(population.index))
    if absent:
        raise InputError(
            f"Age distributions for {quarters.min()} to {quarters.max()} with a {window}-year "
            f"survival window need the population of every year from {latest.min() - window} to "
            f"{latest.max()}, but {absent[0]} is missing."
        )
    paths = {
        year: project_cohorts(
            population.loc[list(range(year - window, year + 1))].to_numpy(float), horizon // 4 + 2
        )
        for year in set(latest)
    }
    shares = np.empty((len(quarters), horizon + 1, population.shape[1]))
    for row, (year, quarter) in enumerate(zip(latest, quarters.quarter, strict=True)):
        whole, part = np.divmod((quarter - 3) % 4 + np.arange(horizon + 1), 4)
        weight = part[:, None] / 4
        counts = (1 - weight) * paths[year][whole] + weight * paths[year][whole + 1]
        shares[row] = counts / counts.sum(-1, keepdims=True)
    return shares
