"""The quarterly observations from which the market is estimated."""

from typing import NamedTuple, Self

import numpy as np
import pandas as pd

from agecurve.common.arrays import Array
from agecurve.errors import InputError

QUARTER = 0.25  # years
MATURITIES = (1, 2, 3, 5, 7, 10)  # years; with longer ones, two factors miss the long end
FEWEST_MATURITIES, FEWEST_QUARTERS = 3, 60
EURO = 1999  # the price index changes here, and with it the seasons


class Sample(NamedTuple):
    """Continuously compounded fractions by quarter, with NaN where nothing was observed.

    The first row is the last quarter before the sample, and holds only its closing yields.
    """

    maturities: Array  # in years
    yields: Array  # (quarter, maturity), at the quarter's end
    returns: Array  # (quarter, 2): the log growth of prices and of stocks over the quarter

    def padded(self, quarters: int) -> Self:
        """The same likelihood from so many rows, which lets two samples share one compilation."""
        rows = (0, quarters - len(self.yields)), (0, 0)
        yields, returns = (np.pad(x, rows, constant_values=np.nan) for x in self[1:])
        return self._replace(yields=yields, returns=returns)


def quarterly_sample(
    yields: pd.DataFrame, prices: pd.DataFrame, stocks: pd.DataFrame, years: tuple[int, int]
) -> Sample:
    """The tables `market_yields`, `market_prices` and `market_stocks` in these whole `years`."""
    quarters = pd.period_range(f"{years[0] - 1}Q4", f"{years[1]}Q4", freq="Q")
    curves = yields.pivot(index="date", columns="maturity", values="yield")
    curves = _closing(curves.reindex(columns=[12 * n for n in MATURITIES]), quarters) / 100
    curves = curves.dropna(axis=1, how="all")
    inflation, returns = (
        _closing(table.set_index("date")[[column]], quarters)[column].apply(np.log).diff()
        for table, column in [(prices, "cpi"), (stocks, "total_return_index")]
    )
    seen = {
        f"market_yields has {FEWEST_MATURITIES} or more of the maturities of "
        f"{', '.join(map(str, MATURITIES))} years": curves.count(axis=1) >= FEWEST_MATURITIES,
        "market_prices gives inflation": inflation.notna(),
        "market_stocks gives a return": returns.notna(),
    }
    for what, known in seen.items():
        if known.sum() < FEWEST_QUARTERS:
            raise InputError(
                f"Table {what} in {known.sum()} quarters of {years[0]} to {years[1]}, and the "
                f"estimate needs {FEWEST_QUARTERS}. Check the table and today.market_sample."
            )
    growth = np.column_stack([_without_seasons(inflation), returns])
    return Sample(curves.columns.to_numpy(float) / 12, curves.to_numpy(float), growth)


def _closing(frame: pd.DataFrame, quarters: pd.PeriodIndex) -> pd.DataFrame:
    """Each quarter's last value. Of monthly or daily data, only its third month counts."""
    frame = frame.dropna(how="all").sort_index()
    dates = pd.DatetimeIndex(frame.index)
    if dates.to_period("M").nunique() > dates.to_period("Q").nunique():
        frame, dates = frame[dates.month % 3 == 0], dates[dates.month % 3 == 0]
    return frame.groupby(dates.to_period("Q")).last().reindex(quarters)


def _without_seasons(inflation: pd.Series) -> pd.Series:
    """Less each quarter's usual excess: before and since the euro, if both have ten years."""
    quarters = pd.PeriodIndex(inflation.index)
    era = np.asarray(quarters.year >= EURO)
    if min(inflation[era].count(), inflation[~era].count()) < 40:
        era[:] = True
    usual = inflation.groupby([era, quarters.quarter]).transform("mean")
    return inflation - usual + inflation.groupby(era).transform("mean")
