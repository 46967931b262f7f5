"""From five-year age groups to single ages."""

import numpy as np
import pandas as pd


def graduate(groups: pd.DataFrame) -> pd.DataFrame:
    """Split totals whose columns are the first ages of five-year groups.

    A monotone cubic through the cumulative totals keeps each group's sum, and no age is negative.
    """
    from scipy.interpolate import PchipInterpolator  # here, to keep the Snakefile's imports light

    edges = np.append(groups.columns, groups.columns[-1] + 5)
    cumulative = np.pad(groups.to_numpy().cumsum(axis=1), [(0, 0), (1, 0)])
    ages = np.arange(edges[0], edges[-1] + 1)
    single = np.diff(PchipInterpolator(edges, cumulative, axis=1)(ages)).clip(0)
    return pd.DataFrame(single, groups.index, pd.Index(ages[:-1], name="age"))
