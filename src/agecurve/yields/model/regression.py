"""Least squares on age distributions, and the choice of κ (sections 2.3 and 4.1).

A single equation has one value a quarter; the simultaneous one has a row of maturities. NaN marks
a missing value. The Fourier design is badly conditioned, so all work is done in its QR basis and
covariances are kept as square roots.
"""

from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

import numpy as np
import pandas as pd
from scipy.linalg import solve_triangular

Covariance = Literal["classical", "newey_west"]


class Estimate(NamedTuple):
    """α with covariance root root'."""

    coefficients: np.ndarray
    root: np.ndarray

    def predict(self, regressors: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """z'α and its standard error √(z' var(α) z), in the unit of the values that were fitted.

        `regressors` z is (..., regressor), and both results lack its last axis. With the basis Ψ
        for z, they are the impact function (2.6) and the root of the diagonal of (2.7).
        """
        return regressors @ self.coefficients, np.linalg.norm(regressors @ self.root, axis=-1)


def _orthonormal(values: np.ndarray, regressors: np.ndarray) -> tuple[np.ndarray, ...]:
    """Values (quarter, equation) and their QR design, both 0 where a value is missing."""
    values = values.reshape(len(values), -1)
    design = regressors.reshape(*values.shape, -1) * ~np.isnan(values)[..., None]
    basis, triangle = np.linalg.qr(design.reshape(values.size, -1))
    return np.nan_to_num(values), basis.reshape(design.shape), triangle


def least_squares(
    values: np.ndarray, regressors: np.ndarray, covariance: Covariance = "classical", lags: int = 4
) -> Estimate:
    """α = (Z'Z)⁻¹ Z'y, in the unit of the `values` y, which are (quarter) or (quarter, maturity).

    The `regressors` Z have one more axis. The classical covariance is s² (Z'Z)⁻¹. Newey and West's
    sums the scores within each quarter, and weights their lag j by 1 - j / (`lags` + 1).
    """
    size = regressors.shape[-1]
    if size == 0:
        return Estimate(np.zeros(0), np.zeros((0, 0)))
    filled, basis, triangle = _orthonormal(values, regressors)
    rotated = np.einsum("tnk,tn->k", basis, filled)
    residuals = filled - basis @ rotated
    if covariance == "classical":
        variance = np.eye(size) * (residuals**2).sum() / (np.isfinite(values).sum() - size)
    else:
        scores = np.einsum("tnk,tn->tk", basis, residuals)
        variance = scores.T @ scores
        for lag in range(1, lags + 1):
            cross = scores[lag:].T @ scores[:-lag]
            variance += (1 - lag / (lags + 1)) * (cross + cross.T)
    return Estimate(
        solve_triangular(triangle, rotated),
        solve_triangular(triangle, np.linalg.cholesky(variance)),
    )


class Criteria(NamedTuple):
    """h-block cross-validation, and its modified form as printed and as corrected."""

    hcv: float
    mhcv: float
    mhcv_corrected: float


def _squared_errors(
    values: np.ndarray, basis: np.ndarray, starts: np.ndarray, stops: np.ndarray
) -> np.ndarray:
    """In every quarter, of the fits that each leave out start to stop: an array (quarter, fit)."""

    def kept(terms: np.ndarray) -> np.ndarray:
        """Sums before and after each block. Taking the block from the total would lose digits."""
        none = np.zeros_like(terms[:1])
        before, after = (np.concatenate([none, x]).cumsum(axis=0) for x in (terms, terms[::-1]))
        return before[starts] + after[len(terms) - stops]

    coefficients = np.linalg.solve(kept(basis.mT @ basis), kept(basis.mT @ values[..., None]))
    errors = (basis.reshape(values.size, -1) @ coefficients[..., 0].T).reshape(*values.shape, -1)
    errors -= values[..., None]
    return np.einsum("tnf,tnf->tf", errors, errors)


def cross_validate(values: np.ndarray, regressors: np.ndarray, block_share: float) -> Criteria:
    """HCV and MHCV with blocks of h = `block_share` T quarters on each side.

    The loss is the squared error in a single equation (section 2.3) and the Euclidean distance
    in the simultaneous one (section 4.1). `mhcv` is as printed: it adds the full-sample loss of
    the leave-out estimates, over T² in section 2.3 and over T in section 4.1. `mhcv_corrected`
    subtracts that term over T², as a bias correction must.
    """
    single = values.ndim == 1
    filled, basis, _ = _orthonormal(values, regressors)
    size = len(filled)
    block = round(block_share * size)
    centres = np.arange(max(block - 1, 0), size - block)  # t = h, ..., T - h, counted from 1
    starts = np.append(np.maximum(centres - block, 0), size)  # the last fit leaves nothing out
    stops = np.append(centres + block + 1, size)
    squares = _squared_errors(filled, basis, starts, stops)
    losses = squares if single else np.sqrt(squares)
    hcv = losses[centres, np.arange(len(centres))].sum() / size
    left_out, in_sample = losses[:, :-1].sum() / size**2, losses[:, -1].mean()
    printed = left_out if single else left_out * size
    return Criteria(hcv, hcv + printed + in_sample, hcv - left_out + in_sample)


def criteria_by_kappa(
    values: np.ndarray,
    design: Callable[[int], np.ndarray],
    candidates: Sequence[int],
    block_share: float,
) -> pd.DataFrame:
    """The criteria (columns) of `cross_validate` for each κ among the `candidates` (rows).

    `values` are (quarter) or (quarter, maturity), and `design` gives the regressors of a κ, with
    one more axis. `block_share` is the share of the sample left out on each side of a quarter. The
    criteria are in the values' unit, or in its square for a single equation.
    """
    rows = [cross_validate(values, design(kappa), block_share) for kappa in candidates]
    return pd.DataFrame(rows, index=pd.Index(candidates, name="kappa"))
