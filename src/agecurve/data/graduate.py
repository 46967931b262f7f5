"""From five-year age groups to single ages."""

import numpy as np
import pandas as pd

from agecurve.errors import InputError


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


def single_ages(table: pd.DataFrame, country: str) -> pd.DataFrame:
    """One country's tidy (year, age, population), with five-year groups graduated to single ages.

    The last group is open, and stays whole. A table without countries is taken to be that one's.
    """
    if "country" in table and (table := table[table["country"] == country]).empty:
        raise InputError(f"The UN has no ages for {country}. Give your own as inputs.ages.")
    groups = table.pivot(index="year", columns="age", values="population")
    if set(np.diff(groups.columns)) != {5}:
        return table
    if (lacking := groups.isna().stack()).any():
        raise InputError("The ages of {} lack the group from {}.".format(*lacking.idxmax()))
    *closed, last = groups.columns
    single = graduate(groups[closed]).join(groups[last]).rename_axis(columns="age")
    return single.stack().rename("population").reset_index()


def continue_cohorts(counted: pd.DataFrame, other: pd.DataFrame) -> pd.DataFrame:
    """Continue one source's population (year, age) with the later years of another.

    Each cohort keeps its ratio to the other source's in the last counted year, so that the join
    leaves no jump to be taken for migration. The newborn and the open age are the other's own.
    """
    last, top = counted.index.max(), other.columns.max()
    counted = counted.T.groupby(lambda age: min(age, top)).sum().T
    ratio = counted.loc[last] / other.loc[last]
    later = {
        year: people * ratio.shift(year - last, fill_value=1).where(ratio.index < top, 1)
        for year, people in other[other.index > last].iterrows()
    }
    return pd.concat([counted, pd.DataFrame(later).T]).rename_axis(index="year", columns="age")
