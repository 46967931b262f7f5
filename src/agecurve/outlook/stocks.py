"""The many-period economy of Geanakoplos, Magill and Quinzii on a country's actual cohorts."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from agecurve.equity.certain import lifecycle, transition
from agecurve.equity.certain.calibration import Calibration, shorten
from agecurve.equity.certain.lifecycle import STAGE_YEARS
from agecurve.errors import ConvergenceError, InputError
from agecurve.outlook.record import score_frozen

PERIOD_YEARS = 4
FIRST_BIRTH_YEAR = 1925  # a period starts here, as in the paper's cycle
HORIZON_TOLERANCE = 1e-6


class Path(NamedTuple):
    periods: pd.DataFrame
    steady_pe: float
    steady_rate: float
    residual: float
    horizon_change: float  # largest relative move of a price when lead and horizon are doubled


def detrended_cohorts(births: pd.Series, newborn: pd.Series) -> pd.Series:
    """Births, then the projected age 0, over their log-linear trend; by each period's first year.

    The years before and after the data that fill up a period are on the trend.
    """
    sizes = births.combine_first(newborn.loc[births.index.max() + 1 :])
    if (gaps := np.flatnonzero(np.diff(sizes.index) != 1)).size:
        raise InputError(f"us_births and us_population leave a gap after {sizes.index[gaps[0]]}.")
    if len(sizes) < 2 * PERIOD_YEARS or sizes.min() <= 0:
        raise InputError("us_births and us_population must give eight positive cohorts or more.")
    return _over_trend(sizes)


def entering_cohorts(population: pd.DataFrame) -> pd.Series:
    """Cohorts as counted when they start work, over their log-linear trend, as `detrended_cohorts`.

    `population` is years by single ages. Those aged 20 in year t were born in t - 20; unlike
    births, their number allows for childhood deaths and migration.
    """
    young = population.get(STAGE_YEARS, pd.Series())
    if len(young) < 2 * PERIOD_YEARS or not (young > 0).all() or (np.diff(young.index) != 1).any():
        raise InputError("The ages must count those aged 20 in each of eight years or more.")
    return _over_trend(young.set_axis(young.index - STAGE_YEARS))


def _over_trend(sizes: pd.Series) -> pd.Series:
    logs = np.log(sizes)
    gap = (
        np.exp(logs - np.polynomial.Polynomial.fit(logs.index, logs, 1)(logs.index.to_numpy())) - 1
    )
    first_year = gap.index - (gap.index - FIRST_BIRTH_YEAR) % PERIOD_YEARS
    return 1 + gap.groupby(first_year).sum() / PERIOD_YEARS


def solve(
    calibration: Calibration, cohorts: pd.Series, last_year: int, lead: int, horizon: int
) -> Path:
    """The perfect-foresight path, through the first period after ``last_year``.

    A price is dated at the start of the ``year`` in which the entering cohort is aged 20 to 23.
    Its rate is earned over the four years from then.
    """
    economy = shorten(calibration.economy, 1.0, calibration.dividend_share, PERIOD_YEARS)
    path = transition.solve(economy, cohorts, 1.0, lead, horizon)
    longer = transition.solve(economy, cohorts, 1.0, 2 * lead, 2 * horizon)

    born = cohorts.index[0] + PERIOD_YEARS * np.arange(len(path.equity_prices))
    years = born + STAGE_YEARS + PERIOD_YEARS
    kept = int((years <= last_year + PERIOD_YEARS).sum())
    change = float(np.abs(longer.equity_prices[:kept] / path.equity_prices[:kept] - 1).max())
    if change > HORIZON_TOLERANCE:
        raise ConvergenceError(
            f"Doubling the transition's lead and horizon moves a price by {change:.1e}. "
            "Raise outlook.transition.lead and outlook.transition.horizon."
        )
    periods = pd.DataFrame(
        {
            "year": years,
            "born": born,
            "cohort": cohorts.reindex(born, fill_value=1.0).to_numpy(),
            "pe": lifecycle.price_earnings(path.equity_prices, economy.dividend, PERIOD_YEARS),
            "rate": lifecycle.annual_rate(path.bond_prices, PERIOD_YEARS),
        }
    )
    steady = np.array([path.steady_price])
    return Path(
        periods[:kept],
        lifecycle.price_earnings(steady, economy.dividend, PERIOD_YEARS)[0],
        lifecycle.annual_rate(lifecycle.no_arbitrage(steady, economy.dividend), PERIOD_YEARS)[0],
        path.residual,
        change,
    )


def yearly(periods: pd.DataFrame, last_year: int) -> pd.DataFrame:
    """The PE ratio and the real rate (percent a year) in the middle of each year, interpolated.

    `periods` is the table of `solve`. The interpolation is linear, with a period's PE ratio placed
    at its start and its rate at its middle. The years run from the first period's to `last_year`.
    """
    years = pd.RangeIndex(periods["year"].iloc[0], last_year + 1, name="year")
    return pd.DataFrame(
        {
            "pe": np.interp(years + 0.5, periods["year"], periods["pe"]),
            "rate": np.interp(years + 0.5, periods["year"] + PERIOD_YEARS / 2, periods["rate"]),
        },
        index=years,
    )


def by_year(periods: pd.DataFrame, observed: pd.DataFrame, last_year: int) -> pd.DataFrame:
    """The model's `yearly` series beside the observed ones."""
    model = yearly(periods, last_year)
    return model.assign(observed_pe=observed["pe"], observed_rate=observed["short_rate"])


def record(years: pd.DataFrame, sample_end: int) -> list[dict]:
    """The path's errors after ``sample_end``. It knows the later births, and no later price."""
    return [
        {"id": f"transition_{column}", "model": "Life-cycle economy", "series": label}
        | {"horizon": f"From {sample_end}"}
        | score_frozen(years[f"observed_{column}"], years[column], sample_end)
        for column, label in (("pe", "PE ratio"), ("rate", "Real rate"))
    ]
