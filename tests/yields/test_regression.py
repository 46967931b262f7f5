import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from hypothesis import given
from hypothesis import strategies as st
from statsmodels.tsa.stattools import coint
from support.yield_curves import TRUTH, canadian_panel, population, simulate

from agecurve.demography.ages import expected_shares
from agecurve.errors import InputError
from agecurve.yields.analysis.unit_roots import unit_root
from agecurve.yields.model.basis import (
    fourier_basis,
    panel_regressors,
    short_rate_regressors,
    yield_regressors,
)
from agecurve.yields.model.regression import criteria_by_kappa, cross_validate, least_squares

SHARES = expected_shares(population(), pd.period_range("1960Q1", "2019Q4", freq="Q"), 12)


def test_the_basis_is_equation_2_2():
    s = 10.5 / 86
    expected = [1, s, s**2, np.cos(s), np.sin(s), np.cos(2 * s), np.sin(2 * s)]
    np.testing.assert_allclose(fourier_basis(86, 7)[10], expected)


def test_yield_regressors_average_the_expected_path():
    path = short_rate_regressors(SHARES, "F-AFNS", 3)
    z = yield_regressors(path, [1, 4], ahead=2)
    np.testing.assert_allclose(z[:, 0], path[:, 2])
    np.testing.assert_allclose(z[:, 1], SHARES[:, 2:6].mean(axis=1) @ fourier_basis(86, 3))
    with pytest.raises(InputError, match="13 of 22 quarters"):
        yield_regressors(path, [20], ahead=2)
    with pytest.raises(InputError, match="Unknown model"):
        short_rate_regressors(SHARES, "FAFNS")


@given(st.integers(0, 1000), st.integers(1, 8))
def test_least_squares_equals_statsmodels(seed, lags):
    rng = np.random.default_rng(seed)
    z, y = rng.normal(size=(50, 3, 4)), rng.normal(size=(50, 3))
    y[7, 1] = np.nan
    seen = ~np.isnan(y)
    peer = sm.OLS(y[seen], z[seen])
    by_quarter = {"time": np.nonzero(seen)[0], "maxlags": lags, "use_correction": False}
    robust = peer.fit(cov_type="hac-groupsum", cov_kwds=by_quarter)
    for kind, expected in ("classical", peer.fit()), ("newey_west", robust):
        found = least_squares(y, z, kind, lags)
        np.testing.assert_allclose(found.coefficients, expected.params, atol=1e-12)
        np.testing.assert_allclose(found.root @ found.root.T, expected.cov_params(), atol=1e-12)


def test_an_ill_conditioned_design_still_fits_exactly():
    z = short_rate_regressors(SHARES[:, 0], "F-AFNS", 9)
    y = z @ np.linspace(-1, 1, 9)
    assert np.linalg.cond(z) > 1e9
    noisy = y + np.random.default_rng(0).normal(0, 1e-9, len(y))
    np.testing.assert_allclose(least_squares(noisy, z).predict(z)[0], y, atol=1e-8)


def test_cross_validation_of_a_mean_by_hand():
    y = np.array([1.0, 4, 2, 8, 5, 7])  # h = 1, so t runs from 1 to 5
    means = np.array([y[2:].mean(), y[3:].mean(), 13 / 3, 4, 7 / 3])
    hcv, middle = ((y[:5] - means) ** 2).sum() / 6, ((y - means[:, None]) ** 2).sum() / 36
    expected = hcv, hcv + middle + y.var(), hcv - middle + y.var()
    assert cross_validate(y, np.ones((6, 1)), 1 / 6) == pytest.approx(expected)
    hcv, middle = abs(y[:5] - means).sum() / 6, abs(y - means[:, None]).sum() / 6
    full = abs(y - y.mean()).mean()
    expected = np.sqrt(2) * np.array([hcv, hcv + middle + full, hcv - middle / 6 + full])
    assert cross_validate(np.c_[y, y], np.ones((6, 2, 1)), 1 / 6) == pytest.approx(expected)


def test_cross_validation_finds_the_true_kappa():
    z = short_rate_regressors(SHARES[:, 0], "F-AFNS", 9)
    y = z[:, :3] @ [5, -30, 30] + np.random.default_rng(0).normal(0, 0.01, len(z))
    assert (
        criteria_by_kappa(y, lambda kappa: z[:, :kappa], [2, 3, 7, 9], 1 / 6).idxmin() == 3
    ).all()


def test_adf_tells_noise_from_a_random_walk():
    noise = np.random.default_rng(0).standard_normal(300)
    assert unit_root(np.append(noise, np.nan), 1).adf_p < 0.01
    assert unit_root(noise.cumsum(), 1).adf_p > 0.1


def test_the_test_of_a_residual_agrees_with_statsmodels_cointegration_test():
    walks = np.random.default_rng(0).standard_normal((400, 5)).cumsum(axis=0)
    residuals = sm.OLS(walks[:, 0], sm.add_constant(walks[:, 1:])).fit().resid
    found = unit_root(residuals, 5)
    assert found.engle_granger_p == pytest.approx(coint(walks[:, 0], walks[:, 1:])[1], abs=0.01)
    assert found.adf_p < found.engle_granger_p
    assert np.isnan(unit_root(residuals, 7).engle_granger_p)


def test_the_printed_criterion_favours_many_terms_where_two_are_true(built):
    """The simulation that docs/how-to/another-country.md reports."""
    ages = built("results/data/world_ages.parquet").load("data/world_ages.parquet")
    panel, impact = canadian_panel(ages)
    designs = {kappa: panel_regressors(panel, "F-AFNS", kappa) for kappa in (2, 3, 5, 7, 9)}
    truth, maturities = TRUTH._replace(impact=impact), panel.indexes["maturity"].tolist()
    samples = (400 * simulate(truth, designs[2], maturities, seed) for seed in range(100))
    picks = pd.DataFrame(
        criteria_by_kappa(yields, designs.get, list(designs), 1 / 6).idxmin() for yields in samples
    )
    assert [(picks["mhcv"] == 9).sum(), (picks["mhcv"] == 2).sum()] == [41, 19]
    assert (picks["hcv"] == 2).sum() == 60
