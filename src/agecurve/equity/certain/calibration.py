"""The calibration of section 2, and its restatement in periods of any length (Figure 3)."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from agecurve.common.arrays import Array
from agecurve.equity.certain import lifecycle
from agecurve.equity.certain.exchange import Economy
from agecurve.equity.certain.lifecycle import STAGE_YEARS
from agecurve.errors import InputError


class Calibration(NamedTuple):
    """The three-period economy, with its dividend given as a share of mean wages."""

    large: float  # N
    small: float  # n
    wages: tuple[float, float]  # of the young and the middle-aged
    dividend_share: float
    round_dividend: bool  # the paper rounds 62.2 to 62 and 70.3 to 70
    risk_aversion: float
    discount: float

    @property
    def cohorts(self) -> tuple[float, float]:
        """The young of pyramids 1 and 2."""
        return self.large, self.small

    @property
    def economy(self) -> Economy:
        """The economy of section 2, with no wage in retirement.

        Its dividend is D = `dividend_share` × (w^y + w^m) × (N + n) / 2, in goods over 20 years,
        and is rounded to a whole number if `round_dividend`.
        """
        dividend = self.dividend_share * sum(self.wages) * sum(self.cohorts) / 2
        if self.round_dividend and (dividend := round(dividend)) == 0:
            raise InputError("the dividend rounds to zero: set round_dividend to false")
        return Economy((*self.wages, 0.0), dividend, self.risk_aversion, self.discount)


def periods_per_stage(period_years: int) -> int:
    """How many periods of `period_years` years make one 20-year stage of life."""
    if period_years < 1 or STAGE_YEARS % period_years:
        raise InputError(f"a period of {period_years} years does not divide {STAGE_YEARS} years")
    return STAGE_YEARS // period_years


def wage_profile(young: float, middle: float, period_years: int) -> Array:
    """The wages w^i of budget (16), in goods a period, for each period from age 20 to 79.

    In the paper's four-year steps pay starts at a fifth of `young`, grows at a constant rate to a
    fifth of `middle` at ages 48 to 51, stays there, and falls back one step at 56. It is zero from
    60. Other period lengths add up the same yearly pay.

    Args:
        young: w^y of the three-period economy, in goods over 20 years.
        middle: w^m, likewise.
        period_years: The length of a period; it divides 20.
    """
    rising = np.geomspace(young, middle, 8)
    yearly = np.repeat(np.r_[rising, rising[-1], rising[-2], np.zeros(5)], 4) / STAGE_YEARS
    return yearly.reshape(3 * periods_per_stage(period_years), -1).sum(axis=1)


def birth_cycle(
    births: pd.Series, first_year: int, totals: tuple[float, float], period_years: int
) -> Array:
    """The sizes of the entering cohorts over one 40-year cycle (Figure 3), in the unit of `totals`.

    A cohort is its period's share of the births of its 20 years, times that half's total.

    Args:
        births: Births by year, in any unit.
        first_year: The first of the 40 years that give the cycle its shape.
        totals: The sum of the cohorts in the first and in the second half.
        period_years: The length of a period; it divides 20.
    """
    years = range(first_year, first_year + 2 * STAGE_YEARS)
    yearly = births.reindex(years)
    if yearly.isna().any():
        raise InputError(
            f"births: the cycle needs {years[0]} to {years[-1]}, "
            f"but {yearly.index[yearly.isna()][0]} is missing"
        )
    halves = yearly.to_numpy(float).reshape(2, periods_per_stage(period_years), -1).sum(axis=2)
    return (halves / halves.sum(axis=1, keepdims=True) * np.array(totals)[:, None]).ravel()


def shorten(economy: Economy, mean_cohort: float, share: float, period_years: int) -> Economy:
    """A three-period economy restated in shorter periods, as in section 3.

    Wages follow `wage_profile`, the discount factor becomes δ^(period_years / 20), and the
    dividend is D = share × mean_cohort × Σ_i w^i, in goods a period.

    Args:
        economy: The economy in periods of 20 years.
        mean_cohort: The mean size of a cohort that enters in one short period.
        share: The dividend over mean total wages.
        period_years: The length of a period; it divides 20.
    """
    wages = wage_profile(economy.wages[0], economy.wages[1], period_years)
    return Economy(
        wages=tuple(wages.tolist()),
        dividend=float(share * mean_cohort * wages.sum()),
        risk_aversion=economy.risk_aversion,
        discount=economy.discount ** (period_years / STAGE_YEARS),
    )


def model_my_ratio(cohorts: Array, ages: int) -> Array:
    """The middle-young ratio MY(k) of each pyramid k: those aged 40 to 59 over those 20 to 39.

    Args:
        cohorts: The sizes of the entering cohorts over one cycle.
        ages: The number of periods in an economic life of 60 years; a multiple of 3.
    """
    pyramids = lifecycle.by_pyramid(np.tile(cohorts[:, None], ages))
    young, middle, _ = np.split(pyramids, 3, axis=1)
    return middle.sum(axis=1) / young.sum(axis=1)
