import numpy as np
import pandas as pd
import pytest
from scipy.linalg import toeplitz
from scipy.optimize import minimize
from scipy.special import logit
from scipy.stats import multivariate_normal
from statsmodels.api import OLS
from statsmodels.tsa.arima_process import arma_acovf
from support.pensions import arma

from agecurve.errors import InputError
from agecurve.pensions.findings.diagnostics import with_diagnostics
from agecurve.pensions.submodels import dynamics
from agecurve.pensions.submodels.dynamics import (
    Parameters,
    continue_factor,
    draw_parameters,
    estimates,
)
from agecurve.pensions.submodels.dynamics_fit import fit_ar1, fit_arma11, fit_random_walk


def test_ar1_is_least_squares_with_the_delta_method():
    factor = arma(0.7, 0, 2.0, 60)
    fit, ols = fit_ar1(factor, "x"), OLS(factor.values[1:], factor.values[:-1]).fit()
    rho = ols.params[0]
    assert fit["estimate"].values == pytest.approx([rho, ols.scale**0.5])
    expected = [(ols.bse[0] / (rho * (1 - rho))) ** 2, 1 / (2 * 59)]
    assert fit["covariance"].values == pytest.approx(np.diag(expected))


def test_a_random_walk_is_a_regression_of_changes_on_one():
    factor = (arma(0, 0, 1.5, 50) - 2).cumsum()
    fit, ols = fit_random_walk(factor, "x"), OLS(np.diff(factor), np.ones(49)).fit()
    assert estimates(fit) == pytest.approx(Parameters(ols.scale**0.5, ols.params[0], 1, 0))
    assert fit["covariance"].values[0, 0] == pytest.approx(ols.bse[0] ** 2)


def test_arma_maximises_the_dense_gaussian_likelihood():
    factor = arma(0.85, 0.5, 0.3, 50)

    def deviance(point):
        covariances = arma_acovf([1, -point[0]], [1, point[1]], 50, point[2] ** 2)
        return -multivariate_normal(cov=toeplitz(covariances)).logpdf(factor)

    dense = minimize(deviance, [0.8, 0.4, 0.3], bounds=[(0.1, 0.98), (0.1, 0.9), (0.1, 1)])
    assert fit_arma11(factor, "x", exact=True)["estimate"].values == pytest.approx(
        dense.x, abs=1e-3
    )


@pytest.mark.parametrize("exact", [True, False])
def test_arma_recovers_its_parameters_and_textbook_errors(exact):
    rho, theta, count = 0.8, 0.4, 4000
    fit = fit_arma11(arma(rho, theta, 0.3, count), "x", exact)
    assert fit["estimate"].values == pytest.approx([rho, theta, 0.3], abs=0.04)
    se = np.sqrt((1 - rho**2) / count) * (1 + rho * theta) / (rho + theta)
    assert fit["covariance"].values[0, 0] ** 0.5 == pytest.approx(se / (rho * (1 - rho)), rel=0.1)


def test_parameter_draws_follow_appendix_a():
    fit = fit_arma11(arma(0.85, 0.5, 0.3, 50), "x")
    sigma, _, rho, theta = draw_parameters(fit, np.random.default_rng(0).normal(size=(50_000, 3)))
    covariance = np.cov([logit(rho), logit(theta), np.log(sigma)])
    assert covariance == pytest.approx(fit["covariance"].values, rel=0.03, abs=2e-3)
    assert np.median([rho, theta, sigma], axis=1) == pytest.approx(fit["estimate"].values, rel=0.01)
    shown = with_diagnostics(fit)
    assert np.trapezoid(shown["density"], shown["grid"]) == pytest.approx(1, abs=2e-3)


def test_an_explosive_estimate_is_held_below_one(caplog):
    fit = fit_ar1(pd.Series(1.1 ** np.arange(30)) + arma(0, 0, 0.1, 30, first_year=0), "k")
    drawn = draw_parameters(fit, np.random.default_rng(0).standard_normal((5, 2)))
    assert drawn.persistence == pytest.approx(0.999)
    assert "The persistence of k is 1.098; it is held at 0.999" in caplog.text
    assert np.isfinite(with_diagnostics(fit)["density"]).all()


def test_a_negative_moving_average_is_held_above_zero():
    fit = fit_arma11(arma(0.9, -0.5, 1.0, 300), "x")
    assert estimates(fit).moving_average == pytest.approx(0.001, rel=1e-2)
    assert not fit["covariance"].values[1].any()


@pytest.mark.parametrize("fit", [fit_ar1, fit_arma11, fit_random_walk])
def test_short_or_constant_samples_are_refused(fit):
    with pytest.raises(InputError, match=r"fertility has 9 years \(1960 to 1968\)"):
        fit(arma(0.5, 0, 1, 9), "fertility")
    with pytest.raises(InputError, match="no shocks from 1960 to 1989"):
        fit(0 * arma(0.5, 0, 1, 30), "fertility")


def test_paths_continue_the_last_shock_and_reach_the_stationary_variance():
    fit, process = fit_arma11(arma(0.8, 0.5, 0.3, 50), "x"), Parameters(0.3, 0, 0.8, 0.5)
    calm = continue_factor(fit, process, np.zeros((1, 1)), 2000)
    expected = 0.8 * fit["factor"].sel(year=2000) + 0.5 * fit["shock"].sel(shock_year=2000)
    assert calm.shape == (42, 1) and calm[-1, 0] == pytest.approx(float(expected))
    paths = continue_factor(fit, process, np.random.default_rng(0).normal(size=(40, 40_000)), 2009)
    variance = arma_acovf([1, -0.8], [1, 0.5], 1, 0.09)[0]
    assert dynamics.stationary_variance(process) == pytest.approx(variance)
    assert paths[-1].var() == pytest.approx(variance, rel=0.03)


def test_volatility_grows_once_the_factor_has_fallen_far_enough():
    fit = fit_random_walk(arma(0, 0, 1, 20).cumsum(), "K")
    shocks = np.zeros((31, 2))
    shocks[5, 0] = shocks[30, 1] = 1.0
    changes = np.diff(continue_factor(fit, Parameters(1.5, -2.0), shocks, 1979, 0.04)[19:], axis=0)
    assert [changes[5, 0], changes[30, 1]] == pytest.approx([-2 + 1.5, -2 + 1.5 * 60 * 0.04])
