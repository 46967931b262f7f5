"""Carry the last observed inflation and wage growth into the first years.

The model's factors know the curve, but not that prices or wages have just been rising fast. So in
year k the scenarios gain gap ρ^k, where `gap` is the last observed growth less what the model
expects of the first year, and ρ is the series' autocorrelation at one year.
"""

from typing import NamedTuple

import numpy as np
import pandas as pd
import xarray as xr
from numpy.typing import ArrayLike

from agecurve.common.arrays import Array
from agecurve.common.samples import MIN_YEARS
from agecurve.pensions.validation.statistics import describe_history

CARRIED = ("inflation", "nominal_wage_growth")
SINCE = 1986  # where the paper starts its wage equation


class Fading(NamedTuple):
    """What is added to a growth rate: `gap` ρ^k in year k, as a fraction."""

    gap: float = 0.0
    persistence: float = 0.0  # ρ

    def total(self, times: ArrayLike) -> Array:
        """The sum over the first t years, gap ρ (1 - ρ^t) / (1 - ρ)."""
        rho = self.persistence
        return self.gap * rho * (1 - np.power(rho, times)) / (1 - rho)


NOTHING = Fading()


def fit_recent_growth(economy: pd.DataFrame, first_year: int, since: int = SINCE) -> xr.Dataset:
    """Growth of the `cpi` and the `wage` in the years from `since` to the start, in percent.

    Gives its `history`; by `carried`, the `last` value and the `persistence` of each series that
    reaches the start; and by `seen`, the `outcome` of the first year, which is only compared with.
    """
    since = min(since, first_year - MIN_YEARS)
    levels = economy.set_index("year")[["cpi", "wage"]].set_axis(list(CARRIED), axis=1)
    growth = (100 * levels.apply(np.log).diff()).reindex(range(since, first_year + 1))
    past, outcome = growth.iloc[:-1], growth.iloc[-1].dropna()
    known = past.loc[:, past.iloc[-1].notna() & (past.count() >= MIN_YEARS)]
    centred = known - known.mean()
    persistence = (centred * centred.shift()).sum() / (centred**2).sum()
    real = past["nominal_wage_growth"] - past["inflation"]
    return describe_history({**past, "real_wage_growth": real}, since).assign(
        first_year=first_year,
        last=known.iloc[-1].rename_axis("carried"),
        persistence=persistence.clip(lower=0).fillna(0).rename_axis("carried"),
        outcome=outcome.rename_axis("seen"),
    )


def to_carry(recent: xr.Dataset) -> dict[str, tuple[float, float]]:
    """The last value, in percent, and the persistence of each series that has them."""
    rows = recent[["last", "persistence"]].to_dataframe()
    return {str(name): (last, persistence) for name, last, persistence in rows.itertuples()}
