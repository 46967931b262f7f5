import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.yield_curves import MATURITIES, population

from agecurve.yields.model.basis import age_basis, panel_regressors, spline_basis
from agecurve.yields.model.panel import make_panel
from agecurve.yields.model.regression import least_squares

QUARTERS = pd.period_range("1960Q1", "2019Q4", freq="Q")
PANEL = make_panel(pd.DataFrame(1.0, QUARTERS, MATURITIES), population(), window=5)
SPLINED = PANEL.assign_attrs(basis="spline")


@given(st.integers(61, 101), st.integers(2, 9))
def test_splines_are_shares_that_span_the_truncated_powers(ages, kappa):
    basis, s = spline_basis(ages, kappa), (np.arange(ages) + 0.5) / ages
    knots = np.arange(1, kappa - 3) / max(kappa - 3, 1)
    powers = np.c_[np.vander(s, min(kappa, 4)), np.maximum(s[:, None] - knots, 0) ** 3]
    assert basis.shape == powers.shape
    assert basis.min() >= 0
    np.testing.assert_allclose(basis.sum(axis=1), 1)
    np.testing.assert_allclose(basis @ np.linalg.lstsq(basis, powers)[0], powers, atol=1e-10)


def test_splines_are_far_from_collinear_where_the_fourier_terms_are():
    assert np.linalg.cond(age_basis(86, 9, "spline")) < 10
    assert np.linalg.cond(age_basis(86, 9, "fourier")) > 1e6


@pytest.mark.parametrize("covariance", ["classical", "newey_west"])
def test_the_prior_on_the_trend_depends_only_on_the_span_of_the_basis(covariance):
    yields = np.random.default_rng(0).standard_normal((len(QUARTERS), len(MATURITIES)))
    designs = (panel_regressors(panel, "F-AFNS", 3) for panel in (PANEL, SPLINED))
    fourier, spline = (least_squares(yields, z, covariance).predict(z) for z in designs)
    np.testing.assert_allclose(spline, fourier, atol=1e-8)


def test_a_panel_that_names_the_spline_recovers_a_spline_impact():
    impact = np.array([3.0, -2, 5, 1, -4, 2])
    short_rate = PANEL["shares"].to_numpy()[:, 0] @ spline_basis(86, 6) @ impact
    design = panel_regressors(SPLINED, "F-AFNS", 6)[:, MATURITIES.index(1)]
    np.testing.assert_allclose(np.linalg.lstsq(design, short_rate)[0], impact)
