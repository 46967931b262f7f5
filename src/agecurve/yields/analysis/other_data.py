"""The same panel with other substitute yields, or with its ages read another way."""

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.demography.ages import expected_shares, project_cohorts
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


def with_interpolated_ages(panel: xr.Dataset, population: pd.DataFrame, window: int) -> xr.Dataset:
    """Each quarter lies between two counts, as in section 2.4, and is projected from there."""
    quarters, shares = quarters_of(panel), np.empty(panel["shares"].shape)
    since_count = (quarters.quarter - 3) % 4
    for since in range(4):
        between, rows = population + since / 4 * population.diff().shift(-1), since_count == since
        shares[rows] = expected_shares(between, quarters[rows] - since, shares.shape[1] - 1, window)
    return panel.assign(shares=panel["shares"].copy(data=shares))


def with_literal_projection(panel: xr.Dataset, population: pd.DataFrame, window: int) -> xr.Dataset:
    """The quarterly ages of section 2.4, carried on by section 3.2.1 to the letter.

    There every age follows from the one below, so those of 85 and over are a multiple of last
    year's 84-year-olds. The multiple has risen, so its past mean is too low, and every quarter
    ahead has too few of them. Table 4 shows such a drop: the mean trend falls about twice as much
    from 1 to 4 quarters as from 4 to 8, and its s.d. takes no such step.
    """
    counts = population.set_axis(pd.PeriodIndex([f"{y}Q3" for y in population.index], freq="Q"))
    counts = counts.resample("Q").asfreq().interpolate()
    ahead, paths = panel.sizes["ahead"], []
    for quarter in quarters_of(panel):
        history = counts.loc[pd.period_range(end=quarter, periods=4 * (window + 1))].to_numpy()
        paths.append(project_cohorts(history, ahead // 4 + 1, 4, open_top=False)[:ahead])
    shares = np.array(paths) / np.sum(paths, axis=-1, keepdims=True)
    return panel.assign(shares=panel["shares"].copy(data=shares))
