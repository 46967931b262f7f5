"""Slow regressors other than the ages, each with the path that is expected for it.

A bond's trend is the mean of the short rate's expected trend over its life (4.2), so a regressor
x needs E_t[x[t+h]] in every quarter t. Only a `foreseen` one uses anything dated after t.
"""

from collections.abc import Mapping

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.common.samples import Timing
from agecurve.common.yield_models import Expected
from agecurve.yields.model.panel import quarters_of

MEMORY, DISCOUNT = 120, 0.987  # months, and the weight of each against the next one
LEAST_MONTHS = 36  # of inflation, with which a price index that starts late must make do


def trend_inflation(cpi: pd.Series) -> pd.Series:
    """τ[m] = Σ νⁱ π[m-1-i] / Σ νⁱ over i < 120, with ν = 0.987 (Cieslak and Povala 2015).

    `cpi` is a monthly price index by date. π is its log change over twelve months, in percent, and
    lags by one month, as it is published then. Both sums skip the months that lack π.
    """
    prices = _by_month(cpi)
    known = 100 * np.log(prices).diff(12).shift(1, freq="M")
    weights = DISCOUNT ** np.arange(MEMORY)

    def summed(values: pd.Series, weights: np.ndarray) -> np.ndarray:
        return np.convolve(values, weights)[: len(values)]

    enough = summed(known.notna(), np.ones(MEMORY)) >= LEAST_MONTHS
    total = np.where(enough, summed(known.notna(), weights), np.nan)
    return pd.Series(summed(known.fillna(0), weights) / total, known.index.to_timestamp())


def _by_month(series: pd.Series) -> pd.Series:
    """Each month's last value, in one gapless run of months."""
    series = series.dropna().sort_index()
    monthly = series.groupby(pd.DatetimeIndex(series.index).to_period("M")).last()
    return monthly.reindex(pd.period_range(monthly.index.min(), monthly.index.max()))


def timing_of(yields: pd.DataFrame, timing: Timing) -> Timing:
    """`timing`, unless the tidy table has only the last month of each quarter to choose from."""
    at_quarter_ends = (pd.DatetimeIndex(yields["date"]).month % 3 == 0).all()
    return "last_month" if at_quarter_ends and timing == "first_month" else timing


def as_known(series: pd.Series, timing: Timing) -> pd.Series:
    """By quarter, the latest value dated in or before the month of that quarter's yields.

    A value serves until the next is due: for a quarter, or for the series' usual longer spacing.
    """
    monthly = _by_month(series)
    gaps = np.diff(np.flatnonzero(monthly.notna()))
    spacing = max(3, int(np.median(gaps))) if gaps.size else 3
    months = pd.period_range(monthly.index[0], monthly.index[-1] + spacing)
    held = monthly.reindex(months).ffill(limit=spacing - 1)
    taken = months.month % 3 == (1 if timing == "first_month" else 0)
    return held[taken].set_axis(months[taken].asfreq("Q"))


def expected_path(
    known: pd.Series, quarters: pd.PeriodIndex, length: int, expected: Expected
) -> np.ndarray:
    """E_t[x[t+h]] for h < `length`: an array (quarter, h), NaN where the series does not reach.

    constant:          x[t]
    a half-life of H:  m[t] + 2^(-h / 4H) (x[t] - m[t]), with H in years and m the mean up to t
    foreseen:          x[t+h]
    """
    ahead = np.arange(length)
    if expected == "foreseen":
        return np.column_stack([known.reindex(quarters + int(h)) for h in ahead])
    now, mean = (x.reindex(quarters).to_numpy()[:, None] for x in (known, known.expanding().mean()))
    if expected == "constant":
        return np.repeat(now, length, axis=1)
    return mean + 0.5 ** (ahead / (4 * expected)) * (now - mean)


def with_slow(
    panel: xr.Dataset,
    series: Mapping[str, pd.Series],
    expected: Mapping[str, Expected],
    timing: Timing,
) -> xr.Dataset:
    """The panel with dated series, by name, as `known` in each quarter and as `slow` paths."""
    if not series:
        return panel
    known = pd.DataFrame({name: as_known(values, timing) for name, values in series.items()})
    labels = {
        "dated": known.index.to_timestamp().to_numpy(),
        "term": list(series),
        "expected": ("term", [str(expected[name]) for name in series]),
    }
    return with_expectations(panel.assign(known=xr.DataArray(known, labels, ("dated", "term"))))


def with_expectations(panel: xr.Dataset) -> xr.Dataset:
    """The panel with `slow` (quarter, ahead, term): the `expected_path` of each `known` series."""
    known, quarters = panel["known"].to_pandas().to_period("Q"), quarters_of(panel)
    paths = [
        expected_path(
            known[term], quarters, panel.sizes["ahead"], how if how.isalpha() else float(how)
        )
        for term, how in panel["expected"].to_series().items()
    ]
    return panel.assign(slow=(("quarter", "ahead", "term"), np.stack(paths, axis=-1)))
