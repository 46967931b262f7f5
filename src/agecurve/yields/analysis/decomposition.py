"""Yields as trend, cycle and error, or as expectation and risk premium (section 5.3)."""

from typing import NamedTuple

import numpy as np
import xarray as xr

from agecurve.yields.analysis.stored import data_for, priors_of
from agecurve.yields.model.afns import Maturities, Parameters, affine_terms
from agecurve.yields.model.kalman import observations
from agecurve.yields.model.matrices import Batch
from agecurve.yields.model.smoother import draw_factors
from agecurve.yields.model.units import ONE_PERCENT, variance_of
from agecurve.yields.sampling.draws import from_tree, thin


class Parts(NamedTuple):
    """Arrays (draw, quarter, maturity) in percent a year. Trend plus cycle is the fitted yield."""

    trend: np.ndarray  # y* of (3.7)
    cycle: np.ndarray  # a + b'X
    expectation: np.ndarray  # the trend plus the mean expected cyclical short rate
    factors: np.ndarray = np.empty(0)  # X of (3.5), with level, slope and curvature for maturities

    @property
    def premium(self) -> np.ndarray:
        """The risk premium a[n] + b[n]'X[t] - (1/n) Σ_{h<n} E_t[δ₁' X[t+h]] (section 5.3).

        It is the fitted yield less the expectation, so the trend cancels.
        """
        return self.trend + self.cycle - self.expectation


def expectation_terms(draws: Parameters, maturities: Maturities) -> tuple[np.ndarray, np.ndarray]:
    """(1/n) Σ_{h<n} E_t[δ₁' X[t+h]] as an intercept and loadings on X[t].

    This is the cyclical short rate (3.2) expected over the life of each bond, where by (3.5)
    E_t[X[t+h]] = Σ_{j<h} Φʲ μ + Φʰ X[t]. The intercept (maturity, draw) is in decimals a quarter,
    and the loadings (maturity, factor, draw) have no unit.
    """
    loadings = [np.asarray(affine_terms(draws, maturities)[2])]
    intercepts = [np.zeros_like(draws.decay)]
    for _ in range(1, maturities.averaging.shape[1]):
        intercepts.append(intercepts[-1] + (loadings[-1] * draws.intercept).sum(axis=0))
        loadings.append(np.einsum("id,ijd->jd", loadings[-1], draws.transition))
    averaging = np.asarray(maturities.averaging)
    return averaging @ intercepts, np.tensordot(averaging, loadings, 1)


def decompose(
    draws: Parameters,
    yields: np.ndarray,
    regressors: np.ndarray,
    maturities: list[int],
    first_state_sd_bp: float,
    rng: np.random.Generator,
) -> Parts:
    """Split y[t,n] = z[t,n]'α + a[n] + b[n]'X[t] + ε[t,n], with one path of X for each draw of Θ.

    `yields` (quarter, maturity) are in percent a year, `regressors` are z of (4.2), and
    `maturities` are in quarters. The first factors have the s.d. `first_state_sd_bp`.
    """
    first_variance = variance_of(first_state_sd_bp)
    data = observations(yields * ONE_PERCENT, regressors, maturities, first_variance)
    shocks = rng.standard_normal((len(draws.decay), 3, len(yields)))
    factors = draw_factors(draws, data, shocks).transpose(0, 2, 1)

    def affine(intercepts: Batch, loadings: Batch) -> np.ndarray:
        return (np.asarray(intercepts).T[:, None] + factors @ np.asarray(loadings).T) / ONE_PERCENT

    trend = np.moveaxis(regressors @ draws.impact, -1, 0) / ONE_PERCENT
    intercepts, loadings, _ = affine_terms(draws, data.maturities)
    cycle = affine(intercepts, loadings)
    expectation = trend + affine(*expectation_terms(draws, data.maturities))
    return Parts(trend, cycle, expectation, factors / ONE_PERCENT)


def decompose_stored(
    tree: xr.DataTree, panel: xr.Dataset, count: int, rng: np.random.Generator
) -> Parts:
    """`decompose` for `count` draws of a stored posterior and the panel that it was fitted to."""
    draws, first_state_sd_bp = thin(from_tree(tree), count), priors_of(tree).first_state_sd_bp
    return decompose(draws, *data_for(tree, panel), first_state_sd_bp, rng)
