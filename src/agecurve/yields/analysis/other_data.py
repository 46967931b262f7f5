"""The same panel with other substitute yields, or with its ages read another way."""

from collections.abc import Iterator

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


def with_one_maturity(panel: xr.Dataset, other: xr.Dataset) -> Iterator[xr.Dataset]:
    """For each maturity at which the two differ, the panel with just that yield from the other."""
    for maturity in panel["maturity"].to_numpy():
        mixed = panel["yields"].where(panel["maturity"] != maturity, other["yields"])
        if not mixed.equals(panel["yields"]):
            yield panel.assign(yields=mixed)


def with_ages(
    panel: xr.Dataset,
    population: pd.DataFrame,
    window: int,
    count_quarter: int = 3,
    most_survival: float = np.inf,
) -> xr.Dataset:
    """The age shares of a population whose yearly count is taken to belong to `count_quarter`."""
    quarters = quarters_of(panel) + (3 - count_quarter)
    shares = expected_shares(population, quarters, panel.sizes["ahead"] - 1, window, most_survival)
    return panel.assign(shares=panel["shares"].copy(data=shares))


def with_interpolated_ages(panel: xr.Dataset, population: pd.DataFrame, window: int) -> xr.Dataset:
    """Each quarter lies between two counts, as in section 2.4, and is projected from there."""
    quarters, shares = quarters_of(panel), np.empty(panel["shares"].shape)
    since_count = (quarters.quarter - 3) % 4
    for since in range(4):
        between, rows = population + since / 4 * population.diff().shift(-1), since_count == since
        shares[rows] = expected_shares(between, quarters[rows] - since, shares.shape[1] - 1, window)
    return panel.assign(shares=panel["shares"].copy(data=shares))
