"""How the US evidence moves with choices that the paper leaves open."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from agecurve.common.trials import point
from agecurve.equity.evidence.markets import forward_volatility, us_equations
from agecurve.equity.evidence.regression import Lags, Sample, regress, regress_each
from agecurve.equity.findings import evidence, regressions
from agecurve.equity.findings.dated import Values, possible

WAR_YEARS = [1917, 1918, 1919]  # the count of residents in their twenties dips by a million
WIDE_SHIFT = 4  # footnote 19: years by which MY runs ahead of ages 40 to 59 over 20 to 39


class Readings(NamedTuple):
    """The arguments of Tables 7 and 8. A sample that the data do not cover is left out."""

    series: pd.DataFrame
    samples: Sequence[Sample]
    lags: Lags
    return_lag: int

    def alternatives(self, dividends: pd.Series | None) -> Values:
        """Footnote 19, and ``<alternative>_<slope, slope_se or r2>_<first year>``.

        pe_wide:              ages 40 to 59 over 20 to 39; pe_wide_shifted moves them `WIDE_SHIFT`.
        pe_one_lag:           one Newey-West lag; likewise stock_return_one_lag.
        short_rate_no_war:    MY on a straight line from 1916 to 1920.
        stock_return_midyear: returns between yearly mean prices, which are centred as MY is.
        """
        series, lags, one_lag = self.series, self.lags, self.lags._replace(newey_west=1)
        change, shifted = series["my_change"], series["wide_my"].shift(-WIDE_SHIFT)
        cases = {
            "pe_wide": (series["pe"], series["wide_my"], lags),
            "pe_wide_shifted": (series["pe"], shifted, lags),
            "pe_one_lag": (series["pe"], series["my"], one_lag),
            "stock_return_one_lag": (
                series["stock_return"],
                change.shift(self.return_lag),
                one_lag,
            ),
            "short_rate_no_war": (series["short_rate"], self._bridged.diff(), lags),
        }
        if dividends is not None:
            cases["stock_return_midyear"] = (self._between_means(dividends), change, lags)
        values: Values = {}
        for name, (y, x, used) in cases.items():
            for sample in self._covered(y, x):
                fit = regress(y, x, sample, used)._asdict()
                values |= {f"{name}_{k}_{sample[0]}": fit[k] for k in ("slope", "slope_se", "r2")}
        r2_gap = {
            sample[0]: regress(series["pe"], shifted, sample, lags).r2
            - regress(series["pe"], series["my"], sample, lags).r2
            for sample in self._covered(series["pe"], shifted, series["my"])
        }
        return values | possible(
            {"my_wide_fits_alike": lambda: max(abs(r2_gap[1945]), abs(r2_gap[1965])) < 0.1}
        )

    def trials(self, dividends: pd.Series | None, other_my: pd.Series | None) -> Values:
        """Those of config/claims/trials/equity.csv, each on the numbers that it moves."""
        series, bridged = self.series, self._bridged.diff()
        readings = {
            "one_lag": self._replace(lags=self.lags._replace(newey_west=1))._numbers(),
            "same_year": self._fitted(series["stock_return"], series["my_change"]),
            "no_war": self._fitted(series["short_rate"], bridged),
            "midyear_prices": self._numbers(short_rate=series["midyear_short_rate"]),
        }
        if dividends is not None:
            returns = self._between_means(dividends)
            known = returns.loc[: max(last for _, last in self.samples)]
            risk = forward_volatility(known, series["premium_years"].max())
            readings["mean_prices"] = self._numbers(stock_return=returns, forward_volatility=risk)
        if other_my is not None:
            readings["other_ages"] = self._numbers(my=other_my, my_change=other_my.diff())
        wide = evidence.demography(series["wide_my"], series["wide_my"])
        found = point("wide_ratio", {id: x for id, x in wide.items() if id == "my_peaks_in_1965"})
        default = self._numbers()
        for label, numbers in readings.items():
            found |= point(label, {id: x for id, x in numbers.items() if x != default.get(id)})
        return found

    @property
    def _bridged(self) -> pd.Series:
        my = self.series["my"]
        return my.mask(my.index.isin(WAR_YEARS)).interpolate(limit_area="inside")

    def _between_means(self, dividends: pd.Series) -> pd.Series:
        """The real return, in percent, from last year's mean price to this year's."""
        real_price = self.series["real_price"]
        gross = real_price / real_price.shift() * (1 + dividends / self.series["price"])
        return 100 * (gross - 1)

    def _covered(self, *columns: pd.Series) -> list[Sample]:
        whole = pd.concat(columns, axis=1)
        return [
            (first, last)
            for first, last in self.samples
            if np.isfinite(whole.reindex(range(first, last + 1))).all(axis=None)
        ]

    def _fitted(self, y: pd.Series, x: pd.Series) -> Values:
        fits = regress_each(y, x, self._covered(y, x), self.lags)
        return regressions.us(fits, pd.DataFrame()) if len(fits) else {}

    def _numbers(self, **columns: pd.Series) -> Values:
        """Tables 7 and 8 and the text about the markets; given columns, what rests on them."""
        series = self.series.assign(**columns)
        found = evidence.markets(series)
        for y, x, lag in us_equations(self.return_lag):
            if not columns or columns.keys() & {y, x}:
                found |= self._fitted(series[y], series[x].shift(lag))
        return found
