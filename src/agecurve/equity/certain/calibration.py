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
        dividend = self.dividend_share * sum(self.wages) * sum(self.cohorts) / 2
        if self.round_dividend and (dividend := round(dividend)) == 0:
            raise InputError("the dividend rounds to zero: set round_dividend to false")
        return Economy((*self.wages, 0.0), dividend, self.risk_aversion, self.discount)


def periods_per_stage(period_years: int) -> int:
    if period_years < 1 or STAGE_YEARS % period_years:
        raise InputError(f"a period of {period_years} years does not divide {STAGE_YEARS} years")
    return STAGE_YEARS // period_years


def wage_profile(young: float, middle: float, period_years: int) -> Array:
    """Wages of each period of life from age 20 to 79, from those of the two 20-year stages.

    In the paper's four-year steps pay starts at a fifth of ``young``, grows at a constant rate
    to a fifth of ``middle`` at ages 48 to 51, stays there, and falls back one step at 56. Other
    period lengths add up the same yearly pay.
    """
    rising = np.geomspace(young, middle, 8)
    yearly = np.repeat(np.r_[rising, rising[-1], rising[-2], np.zeros(5)], 4) / STAGE_YEARS
    return yearly.reshape(3 * periods_per_stage(period_years), -1).sum(axis=1)


def birth_cycle(
    births: pd.Series, first_year: int, totals: tuple[float, float], period_years: int
) -> Array:
    """Cohorts shaped like 40 years of ``births``, with each half scaled to one of ``totals``."""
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
    """A three-period ``economy`` in shorter periods, with a dividend of ``share`` of wages."""
    wages = wage_profile(economy.wages[0], economy.wages[1], period_years)
    return Economy(
        wages=tuple(wages.tolist()),
        dividend=float(share * mean_cohort * wages.sum()),
        risk_aversion=economy.risk_aversion,
        discount=economy.discount ** (period_years / STAGE_YEARS),
    )


def model_my_ratio(cohorts: Array, ages: int) -> Array:
    """MY(k): the second third of economic life (ages 40 to 59) over the first, by pyramid."""
    pyramids = lifecycle.by_pyramid(np.tile(cohorts[:, None], ages))
    young, middle, _ = np.split(pyramids, 3, axis=1)
    return middle.sum(axis=1) / young.sum(axis=1)
