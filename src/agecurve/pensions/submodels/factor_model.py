"""The shape that equations (1), (2), (9), (12) and (15) share:

    y_{x,t} = intercept_x + loading_x · factor_t + ε_{x,t},   sd(ε_{x,t}) = residual_sd_x,

where x is an age or a country. A fitted submodel is the dataset of its factor's process (see
`dynamics`) with these three variables added, and the `share` of the panel's variance that its
first two principal components explain.
"""

from typing import NamedTuple, Self

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.common.arrays import Array


def first_component(panel: pd.DataFrame, centred: bool = True) -> tuple[pd.Series, pd.Series]:
    """The loadings, scaled to sum to one, and the series of the first principal component.

    Uncentred, it is the first singular vector instead, which also explains the columns' means.
    """
    direction = np.linalg.svd(panel - centred * panel.mean(), full_matrices=False)[2][0]
    total = direction.sum()
    return pd.Series(direction / total, panel.columns), panel @ direction * total


def slopes(panel: pd.DataFrame, factor: pd.Series) -> pd.Series:
    """The slope of each column in a regression on an intercept and `factor`.

    b_x = Σ_t (f_t - mean f) y_xt / Σ_t (f_t - mean f)², in the panel's unit per unit of the factor.
    `panel` has the years t in rows, and the ages or countries x in columns.
    """
    centred = factor - factor.mean()
    return centred @ panel / (centred @ centred)


def submodel(
    panel: pd.DataFrame,
    process: xr.Dataset,
    intercept: pd.Series | Array,
    loading: pd.Series | None = None,
) -> xr.Dataset:
    """Join a factor's `process` to `panel`, as y_{x,t} = a_x + b_x · factor_t + ε_{x,t}.

    The `residual_sd` is the s.d. of y_{x,t} - b_x · factor_t over the years, in the panel's unit.

    Args:
        panel: y, with the years t in rows and the ages or countries x in columns.
        process: The fitted process, whose `factor` has the same years.
        intercept: a_x for each column, in the panel's unit.
        loading: b_x, or None for the `slopes` of a regression on the factor.
    """
    factor = process["factor"].to_series()
    if loading is None:
        loading = slopes(panel, factor)
    variances = np.linalg.svd(panel - panel.mean(), compute_uv=False) ** 2
    member = panel.columns.name
    return process.assign(
        intercept=(member, np.asarray(intercept)),
        loading=(member, loading.to_numpy()),
        residual_sd=(member, (panel - np.outer(factor, loading)).std().to_numpy()),
        share=("component", variances[:2] / variances.sum()),
    ).assign_coords({member: panel.columns.tolist()})


class Schedule(NamedTuple):
    """A fitted submodel as plain columns that are ready to simulate from."""

    intercept: Array
    loading: Array
    residual_sd: Array

    @classmethod
    def of(cls, fit: xr.Dataset, scale: float = 1.0) -> Self:
        return cls(*(scale * fit[name].to_numpy()[:, None] for name in cls._fields))

    def at(self, factor: Array, normals: Array) -> Array:
        """y_x = intercept_x + loading_x · factor + residual_sd_x · normal_x, as (scenario, x).

        `factor` has one value for each scenario, and the standard `normals` are (x, scenario).
        y is in the unit of the panel that was fitted, times the scale given to `of`.
        """
        drawn = self.loading * factor
        drawn += self.intercept
        drawn += self.residual_sd * normals
        return drawn.T
