"""The correlations of the eight annual shocks (sections 5.1 and 5.2, Table 3)."""

import logging
from collections.abc import Mapping

import numpy as np
import pandas as pd
import xarray as xr
from scipy.linalg import cholesky, solve_triangular

from agecurve.common.arrays import Array
from agecurve.errors import InputError
from agecurve.pensions.submodels.dynamics import is_calibrated

TERM_SHOCKS = ("term_1", "term_2")
SHORTEST_OVERLAP = 10
SMALLEST_EIGENVALUE = 1e-3

log = logging.getLogger(__name__)


def shock_table(fits: Mapping[str, xr.Dataset]) -> pd.DataFrame:
    """The estimated shocks by year. Their samples differ, and a stored fit may have none."""
    columns: dict[str, pd.Series] = {}
    for name, fit in fits.items():
        if "correlation" in fit:
            continue
        if "term" in fit.dims:
            columns |= {f"term_{n}": fit["shock"].sel(term=n).to_series() for n in (1, 2)}
        else:
            columns[name] = fit["shock"].to_series()
    return pd.DataFrame(columns)


def empirical_correlation(fits: Mapping[str, xr.Dataset]) -> pd.DataFrame:
    """The pairwise correlations (21) of the shocks to `fits`, the two term factors last.

    A fit without its shocks brings their correlations.
    """
    names = [*(name for name in fits if name != "term_factors"), *TERM_SHOCKS]
    matrix = pairwise_correlations(shock_table(fits)).reindex(index=names, columns=names)
    # Stored correlations are with the paper's shocks and with the calibrated ones.
    ours = {f"calibrated_{n}" if n in fits and is_calibrated(fits[n]) else n: n for n in names}
    for fit in fits.values():
        if "correlation" in fit:
            for (own, other), value in fit["correlation"].to_series().items():
                if other in ours:
                    matrix.loc[ours[own], ours[other]] = matrix.loc[ours[other], ours[own]] = value
    if missing := [name for name in names if matrix[name].isna().any()]:
        raise InputError(
            f"The stored estimates lack a correlation of {missing[0]}. Use data=archive."
        )
    return matrix


def pairwise_correlations(shocks: pd.DataFrame) -> pd.DataFrame:
    """Each pair's correlation over the years that both series have."""
    present = shocks.notna().astype(int)
    overlap = (present.T @ present).stack()
    if overlap.min() < SHORTEST_OVERLAP:
        first, second = overlap.idxmin()
        raise InputError(
            f"The shocks to {first} and {second} have {overlap.min()} years in common; their "
            f"correlation needs {SHORTEST_OVERLAP}. Lengthen one of the two samples."
        )
    return shocks.corr()


def positive_definite(correlation: Array) -> Array:
    """`correlation`, or if it is indefinite, the result of raising its low eigenvalues.

    Correlations from different samples need not fit together, yet section 5.2 takes their
    Cholesky factor. The repaired matrix is scaled back to a unit diagonal.
    """
    values, vectors = np.linalg.eigh(correlation)
    if values[0] > 1e-10:
        return correlation
    log.warning("The pairwise correlations have an eigenvalue of %.3g; it is raised.", values[0])
    raised = (vectors * np.maximum(values, SMALLEST_EIGENVALUE)) @ vectors.T
    scale = np.sqrt(np.diag(raised))
    return raised / np.outer(scale, scale)


def impose_financial_block(empirical: Array, theoretical: Array) -> Array:
    """Section 5.2: keep Σ_XX, set the last block Σ_YY to `theoretical`, and adjust Σ_XY to fit.

    The last columns of the upper Cholesky factor Û are multiplied by Û_Y⁻¹ U_Y, as in (23).
    """
    empirical = positive_definite(empirical)
    financial = slice(-len(theoretical), None)
    upper = cholesky(empirical)
    upper[:, financial] = upper[:, financial] @ solve_triangular(
        cholesky(empirical[financial, financial]), cholesky(theoretical)
    )
    return upper.T @ upper
