"""The same panel with other substitute yields, or with its ages read another way."""

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.demography.ages import expected_shares
from agecurve.yields.model.panel import quarters_of, to_quarters


def with_curve(panel: xr.Dataset, curve: pd.DataFrame) -> xr.Dataset:
    """The yields of a tidy table (date, maturity in months, yield), wherever it has them."""
    wide = curve.pivot(index="date", columns="maturity", values="yield")
    months = 3 * panel["maturity"].to_numpy()
    other = to_quarters(wide, "last_month").reindex(quarters_of(panel), columns=months)
    return panel.assign(yields=panel["yields"].where(np.isnan(other.to_numpy()), other.to_numpy()))


def with_each_curve(panel: xr.Dataset, curves: pd.DataFrame) -> dict[str, xr.Dataset]:
    """`with_curve` for each `source` of the table."""
    return {str(source): with_curve(panel, curve) for source, curve in curves.groupby("source")}


def mixed_curves(*panels: xr.Dataset) -> list[xr.Dataset]:
    """Panels whose maturities take the sources in turn, from each start and at each stride.

    Each source smooths across maturities, and Fama and Bliss do not. A mixed curve is rough by as
    much as real estimates of one yield disagree. With three sources there are six mixes, in which
    each pair of neighbours meets each pair of unlike sources once.
    """
    yields = np.stack([panel["yields"].to_numpy() for panel in panels], axis=-1)
    ours, count, place = panels[0], len(panels), np.arange(yields.shape[1])
    return [
        ours.assign(
            yields=ours["yields"].copy(data=yields[:, place, (start + stride * place) % count])
        )
        for stride in range(1, count)
        for start in range(count)
    ]


def with_ages(
    panel: xr.Dataset, population: pd.DataFrame, window: int, count_quarter: int = 3
) -> xr.Dataset:
    """The age shares of a population whose yearly count is taken to belong to `count_quarter`."""
    quarters = quarters_of(panel) + (3 - count_quarter)
    shares = expected_shares(population, quarters, panel.sizes["ahead"] - 1, window)
    return panel.assign(shares=panel["shares"].copy(data=shares))


def with_yearly_steps(panel: xr.Dataset, population: pd.DataFrame, window: int) -> xr.Dataset:
    """An n-year bond averages the ages expected 1 to n years on, where (3.8) has every quarter.

    Table 4 suggests it: the mean trend falls about as much from 1 to 4 quarters as over the next
    eight. The path is laid out so that the means of (4.2) give this at whole years.
    """
    ahead = np.arange(panel.sizes["ahead"])
    year_ends = 4 * (ahead // 4 + 1)
    expected = expected_shares(population, quarters_of(panel), year_ends[-1], window)
    now, shares = expected[:, :1], expected[:, year_ends]
    shares[:, :1], shares[:, 1:4] = now, (4 * shares[:, 1:4] - now) / 3
    return panel.assign(shares=panel["shares"].copy(data=shares))


def with_interpolated_ages(panel: xr.Dataset, population: pd.DataFrame, window: int) -> xr.Dataset:
    """Each quarter lies between two counts, as in section 2.4, and is projected from there."""
    quarters, shares = quarters_of(panel), np.empty(panel["shares"].shape)
    since_count = (quarters.quarter - 3) % 4
    for since in range(4):
        between, rows = population + since / 4 * population.diff().shift(-1), since_count == since
        shares[rows] = expected_shares(between, quarters[rows] - since, shares.shape[1] - 1, window)
    return panel.assign(shares=panel["shares"].copy(data=shares))
