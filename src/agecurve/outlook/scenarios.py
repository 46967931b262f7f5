"""US population scenarios, on the shared cohort-component projection.

A population is a frame of head counts, with a row for each 1 July and a column for each single
age. A year of the projection runs from one July to the next.
"""

from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.optimize import brentq

from agecurve.common.arrays import Array
from agecurve.demography.cohort_component import by_end_of_year_age, step
from agecurve.errors import InputError

SHARE_OF_WOMEN = 0.5


class Rates(NamedTuple):
    """The inputs of `cohort_component.step`, each by (year, age at its end)."""

    survival: Array
    fertility: Array
    migration: Array


class Change(NamedTuple):
    """Multiples of fertility and migration, and years added to life expectancy."""

    fertility: float = 1.0
    migration: float = 1.0
    longevity: float = 0.0
    phase_in_years: int = 1


def covering(frame: pd.DataFrame, years: range, table: str) -> pd.DataFrame:
    """These years of a frame made from the tidy ``table``."""
    if absent := [year for year in years if year not in frame.index]:
        raise InputError(
            f"The outlook needs {table} for {years[0]} to {years[-1]}, but {absent[0]} is missing. "
            "Supply a longer table, or lower outlook.last_year."
        )
    return frame.loc[list(years)]


def _aged(counts: Array) -> Array:
    """Each cohort at the age that it will have a year on, before anyone dies or moves."""
    nothing = np.zeros(counts.shape[-1])
    return step(counts, nothing + 1, nothing, nothing).population


def baseline_rates(everyone: Array, native: Array, fertility: pd.DataFrame) -> Rates:
    """Survival from the native-born cohorts of a projection, and migration as the residual.

    ``everyone`` and ``native`` are (year, age). ``fertility`` has births per woman in the same
    calendar years. The projection gives no births, so newborns survive as the cohort a year
    older does, and the migrants among them are the foreign-born.
    """
    survival = native[1:, 1:] / _aged(native[:-1])[:, 1:]
    survival = np.column_stack([survival[:, 0], survival])
    migration = everyone[1:] - survival * _aged(everyone[:-1])
    migration[:, 0] -= native[1:, 0]
    by_age = fertility.reindex(columns=range(everyone.shape[1]), fill_value=0.0).to_numpy()
    births = SHARE_OF_WOMEN * by_end_of_year_age((by_age[:-1] + by_age[1:]) / 2)
    return Rates(survival, births, migration)


def life_expectancy(survival: Array) -> float:
    """Σ_a Π_{b≤a} p[b], in years: the population that one birth a year sustains.

    `survival` is p, the chance of living through a year, by age at its end. The last age is open.
    """
    alive = np.cumprod(survival)
    return float(alive[:-1].sum() + alive[-1] / (1 - survival[-1]))


def lengthen(survival: Array, years: float) -> Array:
    """p^k, with the k that adds `years` to the `life_expectancy` of the `survival` p.

    That multiplies the hazard of death at all ages alike.
    """
    if years == 0:
        return survival
    target = life_expectancy(survival) + years
    try:
        return survival ** brentq(lambda k: life_expectancy(survival**k) - target, 1e-2, 1e2)
    except ValueError:
        raise InputError(f"No change of death rates adds {years:g} years of life.") from None


def changed(rates: Rates, change: Change) -> Rates:
    """The rates of a scenario, of which year t takes the share w = min(t / `phase_in_years`, 1).

    Fertility and migration are multiplied by 1 + w (multiple - 1), and life is w `longevity` years
    longer.
    """
    weight = np.minimum(np.arange(1, len(rates.survival) + 1) / change.phase_in_years, 1)
    gains = weight * change.longevity
    return Rates(
        np.array([lengthen(*year) for year in zip(rates.survival, gains, strict=True)]),
        rates.fertility * (1 + weight * (change.fertility - 1))[:, None],
        rates.migration * (1 + weight * (change.migration - 1))[:, None],
    )


def project(start: Array, rates: Rates) -> Array:
    """`start` and the head counts after each year of `rates`: an array (year, age).

    Each year is a `cohort_component.step`: cohorts age and survive, and births and migrants join.
    """
    path = [start]
    for year in zip(*rates, strict=True):
        path.append(step(path[-1], *year).population)
    return np.array(path)
