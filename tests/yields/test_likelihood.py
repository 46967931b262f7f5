import jax
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import multivariate_normal
from statsmodels.tsa.statespace.kalman_filter import KalmanFilter
from support.yield_curves import MATURITIES, TRUTH, batch, dense, recursion, regressors, simulate

from agecurve.yields.model.afns import Maturities, affine_terms
from agecurve.yields.model.compiled import compiled_filter
from agecurve.yields.model.kalman import Filter, kalman_filter, observations
from agecurve.yields.model.smoother import detrended, draw_factors, draw_path

UNIT_ROOT = TRUTH._replace(transition=np.diag([1.0, 0.9, 0.7]), decay=0.1, noise=1e-3)
both_filters = pytest.mark.parametrize("run", [kalman_filter, compiled_filter])


def dense_log_likelihood(p, y, z, maturities):
    _, _, mean, covariance, _ = dense(p, z, maturities)
    seen = ~np.isnan(y.ravel())
    return multivariate_normal.logpdf(y.ravel()[seen], mean[seen], covariance[np.ix_(seen, seen)])


def with_holes(y):
    y = y.copy()
    y[:25, -1] = y[30, :] = y[45, 1:] = y[-1, 0] = np.nan
    return y


@given(st.floats(0.02, 2.5), st.floats(-1e-3, 1e-3))
def test_loadings_solve_the_pricing_recursions(decay, drift):
    p, maturities = TRUTH._replace(decay=decay, level_drift=drift), [1, 2, 7, 40]
    a, b, _ = affine_terms(batch(p), Maturities.of(maturities))
    np.testing.assert_allclose(a[:, 0], recursion(p, maturities)[0], atol=1e-14)
    np.testing.assert_allclose(b[..., 0], recursion(p, maturities)[1], atol=1e-12)


@pytest.mark.parametrize("maturities", [MATURITIES, [2, 3, 10, 28, 40]])
@pytest.mark.parametrize("holes", [False, True])
@both_filters
def test_likelihood_equals_the_dense_gaussian(run, maturities, holes):
    z = regressors(70, maturities)
    y = simulate(TRUTH, z, maturities)
    y = with_holes(y) if holes else y
    found = run(batch(TRUTH, UNIT_ROOT), observations(y, z, maturities)).log_likelihood
    expected = [dense_log_likelihood(p, y, z, maturities) for p in (TRUTH, UNIT_ROOT)]
    np.testing.assert_allclose(found, expected, rtol=1e-8)


@both_filters
@given(st.integers(0, 10_000), st.floats(0, 0.5), st.floats(0.05, 1), st.floats(5e-5, 2e-3))
def test_likelihood_and_last_state_equal_statsmodels(run, seed, missing, decay, noise):
    p, z = TRUTH._replace(decay=decay, noise=noise), regressors(70, MATURITIES)
    y = simulate(TRUTH, z, MATURITIES, seed)
    y[np.random.default_rng(seed).random(y.shape) < missing] = np.nan
    a, b = recursion(p, MATURITIES)
    peer = KalmanFilter(6, 3, tolerance=0, design=b, obs_cov=noise**2 * np.eye(6))
    peer.bind(y - z @ p.impact - a)
    peer.transition, peer.state_intercept = p.transition, p.intercept
    peer.selection, peer.state_cov = np.eye(3), p.covariance
    peer.initialize_known(np.zeros(3), 1e-4 * np.eye(3))
    expected, found = peer.filter(), run(batch(p, p), observations(y, z, MATURITIES))
    assert found.log_likelihood[0] == pytest.approx(expected.llf, rel=1e-8)
    np.testing.assert_allclose(found.mean[:, 0], expected.predicted_state[:, -1], atol=1e-10)
    np.testing.assert_allclose(
        found.covariance[..., 0], expected.predicted_state_cov[..., -1], atol=1e-13
    )


@both_filters
def test_padding_and_a_broken_neighbour_change_nothing(run):
    z = regressors(70, MATURITIES)
    y = simulate(TRUTH, z, MATURITIES)
    draws = batch(TRUTH, TRUTH._replace(noise=np.nan))
    found = run(draws, observations(y[:50], z[:50], MATURITIES)).log_likelihood
    assert found[0] == pytest.approx(dense_log_likelihood(TRUTH, y[:50], z[:50], MATURITIES), 1e-8)
    assert np.isnan(found[1])


def test_factor_draws_have_the_dense_conditional_law():
    z = regressors(50, MATURITIES)
    y = with_holes(simulate(TRUTH, z, MATURITIES))
    mean, covariance, yield_mean, of_yields, cross = dense(TRUTH, z, MATURITIES)
    seen = ~np.isnan(y.ravel())
    weights = np.linalg.solve(of_yields[np.ix_(seen, seen)], cross[:, seen].T).T
    # A draw is linear in its shocks, so zero and unit shocks give its mean and a root.
    shocks = np.vstack([np.zeros(150), np.eye(150)]).reshape(-1, 3, 50)
    paths = draw_factors(batch(*[TRUTH] * 151), observations(y, z, MATURITIES), shocks)
    paths = np.asarray(paths).transpose(0, 2, 1).reshape(151, -1)
    root = paths[1:] - paths[0]
    np.testing.assert_allclose(
        paths[0], mean + weights @ (y.ravel() - yield_mean)[seen], atol=1e-10
    )
    np.testing.assert_allclose(root.T @ root, covariance - weights @ cross[:, seen].T, atol=1e-13)


def test_the_gibbs_samplers_path_is_the_same_draw():
    z = regressors(50, MATURITIES)
    data = observations(with_holes(simulate(TRUTH, z, MATURITIES)), z, MATURITIES)
    draws, shocks = batch(UNIT_ROOT, TRUTH), np.random.default_rng(0).standard_normal((2, 3, 50))
    path = jax.jit(
        lambda draw, data: draw_path(Filter(draw, data), detrended(draw, data), shocks[1])
    )
    expected = draw_factors(draws, data, shocks)[1]
    np.testing.assert_allclose(path(draws.take([1]), data), expected, atol=1e-12)
