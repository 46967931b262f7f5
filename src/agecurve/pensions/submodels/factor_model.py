"""The shape that equations (1), (2), (9), (12) and (15) share:

    y_{x,t} = intercept_x + loading_x · factor_t + ε_{x,t},   sd(ε_{x,t}) = residual_sd_x,

where x is an age or a country. A fitted submodel is the dataset of its factor's process (see
`dynamics`) with these three variables added, and the `share` of the panel's variance that its
first two principal components explain.
"""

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
    """The slope of each column in a regression on an intercept and `factor`."""
    centred = factor - factor.mean()
    return centred @ panel / (centred @ centred)


def submodel(
    panel: pd.DataFrame,
    process: xr.Dataset,
    intercept: pd.Series | Array,
    loading: pd.Series | None = None,
) -> xr.Dataset:
    """Join a factor's `process` to `panel`. The loadings are regression slopes unless given."""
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


class Schedule:
    """A fitted submodel, times `scale`, as plain arrays that are ready to simulate from."""

    def __init__(self, fit: xr.Dataset, scale: float = 1.0) -> None:
        self.coefficients = scale * np.array([fit["intercept"], fit["loading"]])
        self.residual_sd = scale * fit["residual_sd"].to_numpy()

    def draw(self, factor: Array, rng: np.random.Generator, out: Array | None = None) -> Array:
        """A row of y for each value of the factor, with independent normal residuals."""
        drawn = rng.standard_normal((len(self.residual_sd), len(factor)))
        drawn *= self.residual_sd[:, None]
        expected = self.coefficients.T @ np.array([np.ones_like(factor), factor])
        return np.add(drawn.T, expected.T, out=out)
