"""How the US evidence moves with choices that the paper leaves open."""

from collections.abc import Collection, Mapping, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np
import pandas as pd

from agecurve.common.trials import point, spread
from agecurve.equity.evidence.markets import age_ratios, forward_volatility, us_equations
from agecurve.equity.evidence.regression import Lags, YearRange, regress, regress_each
from agecurve.equity.findings import evidence, regressions
from agecurve.equity.findings.dated import Findings, possible

WAR_YEARS = [1917, 1918, 1919]  # the count of residents in their twenties dips by a million
WIDE_SHIFT = 4  # footnote 19: years by which MY runs ahead of ages 40 to 59 over 20 to 39
BANDWIDTHS = range(7)  # up to twice the lags that Newey and West's rule gives these samples
RETURN_LAGS = range(2)  # a year's return may be dated at its end or at its start
NAMED_COUNTS = ("no_war", "other_ages", "groups_to_1970")  # the rest only widen a spread
LAST_HISTORICAL_YEAR = 1970  # of the Historical Statistics, which footnote 19 cites


def other_counts(population: pd.DataFrame, census: pd.DataFrame | None) -> dict[str, pd.Series]:
    """Other MY ratios, by name. Footnote 19 says that the paper's is "derived", and not how.

    Both tables are those of `age_ratios`. Ages 45 to 54 and 25 to 34 are the nearest ten-year
    groups: they hold the same people five years later.
    """
    my = age_ratios(population, census)["my"]
    by_age = (population if census is None else census).pivot(columns="age", values="population")
    middle, young = (by_age.loc[:, age : age + 9].sum(axis=1, skipna=False) for age in (45, 25))
    grouped = middle / young
    counts = {
        "groups_later": grouped.shift(-5),
        "groups_to_1970": grouped.loc[:LAST_HISTORICAL_YEAR].combine_first(my),
    }
    if census is not None:
        counts["other_ages"] = age_ratios(population, None)["my"]
    return counts


class Readings(NamedTuple):
    """The arguments of Tables 7 and 8. A sample that the data do not cover is left out."""

    series: pd.DataFrame
    samples: Sequence[YearRange]
    lags: Lags
    return_lag: int

    def alternatives(self, dividends: pd.Series | None) -> Findings:
        """Footnote 19, and ``<alternative>_<slope, slope_se or r2>_<first year>``.

        pe_wide:              ages 40 to 59 over 20 to 39; pe_wide_shifted moves them `WIDE_SHIFT`.
        pe_one_lag:           one Newey-West lag; likewise stock_return_one_lag.
        short_rate_no_war:    MY on a straight line from 1916 to 1920.
        stock_return_midyear: returns between yearly mean prices, which are centred as MY is.
        stock_return_late:    the same, two years after the change in MY. It fits Table 8 best, but
                              is no reading of the text, and so no trial.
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
            means = self._between_means(dividends)
            cases["stock_return_midyear"] = (means, change, lags)
            cases["stock_return_late"] = (means, change.shift(2), lags)
        values: Findings = {}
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

    def trials(self, dividends: pd.Series | None, counts: Mapping[str, pd.Series]) -> Findings:
        """Those of config/claims/trials/equity.csv, each on the numbers that it moves.

        `counts` holds the MY ratios of `other_counts`.
        """
        series, default = self.series, self._numbers()
        recounted = {
            label: self._numbers(my=my, my_change=my.diff())
            for label, my in {**counts, "no_war": self._bridged}.items()
        }
        by_lags = {
            lags: self._replace(lags=self.lags._replace(newey_west=lags))._tables(series)
            for lags in BANDWIDTHS
        }
        readings = {label: recounted[label] for label in NAMED_COUNTS if label in recounted} | {
            "one_lag": by_lags[1],
            "midyear_prices": self._numbers(short_rate=series["midyear_short_rate"]),
        }
        returns = [series["stock_return"]]
        if dividends is not None:
            means = self._between_means(dividends).rename("stock_return")
            known = means.loc[: max(last for _, last in self.samples)]
            risk = forward_volatility(known, series["premium_years"].max())
            readings["mean_prices"] = self._numbers(stock_return=means, forward_volatility=risk)
            returns.append(means)
        readings["same_year"] = self._fitted(series["stock_return"], series["my_change"])
        timings = [
            self._fitted(y, series["my_change"].shift(lag))
            for y, lag in product(returns, RETURN_LAGS)
        ]
        spreads = {
            "any_lags": list(by_lags.values()),
            "any_timing": timings,
        }

        def moved(*runs: Findings) -> list[Findings]:
            ids = {id for run in runs for id, x in run.items() if x != default.get(id)}
            return [{id: x for id, x in run.items() if id in ids} for run in runs]

        found: Findings = {}
        for label, numbers in readings.items():
            found |= point(label, *moved(numbers))
        for label, runs in spreads.items():
            found |= spread(label, moved(*runs))
        by_count = dict(zip(["ours", *recounted], moved(default, *recounted.values()), strict=True))
        by_count.pop("groups_to_1970", None)  # its jump, not its cohorts, would set the range
        return found | spread("other_counts", by_count.values())

    def with_mean_cpi(self, bills: pd.Series, cpi: pd.Series) -> Findings:
        """One more trial: the short rate, with inflation between the yearly means `cpi`."""
        rate = 100 * ((1 + bills / 100) * cpi.shift() / cpi - 1)
        numbers = self._numbers(short_rate=rate)
        return point("mean_cpi", {id: x for id, x in numbers.items() if "short_rate" in id})

    @property
    def _bridged(self) -> pd.Series:
        my = self.series["my"]
        return my.mask(my.index.isin(WAR_YEARS)).interpolate(limit_area="inside")

    def _between_means(self, dividends: pd.Series) -> pd.Series:
        """The real return, in percent, from last year's mean price to this year's."""
        real_price = self.series["real_price"]
        gross = real_price / real_price.shift() * (1 + dividends / self.series["price"])
        return 100 * (gross - 1)

    def _covered(self, *columns: pd.Series) -> list[YearRange]:
        whole = pd.concat(columns, axis=1)
        return [
            (first, last)
            for first, last in self.samples
            if np.isfinite(whole.reindex(range(first, last + 1))).all(axis=None)
        ]

    def _fitted(self, y: pd.Series, x: pd.Series) -> Findings:
        fits = regress_each(y, x, self._covered(y, x), self.lags)
        return regressions.us(fits, pd.DataFrame()) if len(fits) else {}

    def _tables(self, series: pd.DataFrame, changed: Collection[str] = ()) -> Findings:
        """Tables 7 and 8; given `changed` columns, only the equations that hold one."""
        found: Findings = {}
        for y, x, lag in us_equations(self.return_lag):
            if not changed or y in changed or x in changed:
                found |= self._fitted(series[y], series[x].shift(lag))
        return found

    def _numbers(self, **columns: pd.Series) -> Findings:
        """Those tables and the text about the series, with others in some columns."""
        series = self.series.assign(**columns)
        text = evidence.markets(series) | evidence.demography(series["my"], series["wide_my"])
        return text | self._tables(series, columns)
