from dataclasses import asdict, replace

import numpy as np
import pandas as pd
import pytest
from scipy.integrate import quad
from scipy.linalg import expm

from agecurve.config import pensions_market
from agecurve.errors import InputError
from agecurve.pensions.market import term_structure as ts
from agecurve.pensions.market.returns import annual_step, long_run_statistics
from agecurve.pensions.market.term_factors import MATURITIES, fit_term_factors

MARKET = ts.Market()
K, DELTA = np.array(MARKET.mean_reversion), np.array(MARKET.short_rate_loadings)
LAMBDA0, LAMBDA1 = np.array(MARKET.price_of_risk), np.array(MARKET.price_of_risk_loadings)
START = np.array([1.5, -1.0])


def printed_b(tau):
    return np.linalg.solve((K + LAMBDA1).T, (expm(-(K + LAMBDA1).T * tau) - np.eye(2)) @ DELTA)


def test_the_settings_default_to_the_same_market():
    assert pensions_market.Market().model_dump() == asdict(MARKET)


@pytest.mark.parametrize("tau", [0.25, 5, 60])
def test_coefficients_equal_the_papers_integral(tau):
    a = quad(lambda s: -0.024 - LAMBDA0 @ printed_b(s) + printed_b(s) @ printed_b(s) / 2, 0, tau)[0]
    found = ts.bond_coefficients(MARKET, tau)
    assert [found[0][0], *found[1][0]] == pytest.approx([a, *printed_b(tau)], rel=1e-9)


def test_yields_run_from_the_short_rate_to_the_ultimate_forward_rate():
    short, near, far, farther = ts.yields(MARKET, START, [0, 1e-6, 2000, 2001])
    assert [short, near] == pytest.approx([0.024 + DELTA @ START] * 2, abs=1e-7)
    assert 2001 * farther - 2000 * far == pytest.approx(ts.ultimate_forward_rate(MARKET))


def test_bond_prices_match_a_risk_neutral_simulation():
    rng, count, dt = np.random.default_rng(0), 10_000, 1 / 50
    factors, integral = np.tile(START, (2 * count, 1)), 0.0
    for _ in range(500):
        shocks = rng.standard_normal((count, 2)) * dt**0.5
        before = factors
        factors = before - (LAMBDA0 + before @ (K + LAMBDA1).T) * dt + np.vstack([shocks, -shocks])
        integral = integral + (0.024 + (before + factors) @ DELTA / 2) * dt
    prices = np.exp(-integral).reshape(2, count).mean(axis=0)
    a, b = ts.bond_coefficients(MARKET, 10)
    error = prices.std() / count**0.5
    assert error < 5e-4
    assert prices.mean() == pytest.approx(np.exp(a[0] + b[0] @ START), abs=4 * error)


def test_the_annual_step_matches_a_fine_euler_scheme():
    rng, count, dt = np.random.default_rng(1), 30_000, 1 / 100
    b = printed_b(5)
    volatility = np.array(
        [MARKET.inflation_volatility, MARKET.stock_volatility, [0] * 4, [*b, 0, 0]]
    )
    x, logs = np.tile(START, (count, 1)), np.zeros((count, 4))
    for _ in range(100):
        shocks, rate = rng.standard_normal((count, 4)) * dt**0.5, 0.024 + x @ DELTA
        inflation = 0.02 + x @ MARKET.inflation_loadings
        drift = np.column_stack(
            [inflation, rate + 0.0452, rate, rate + (LAMBDA0 + x @ LAMBDA1.T) @ b]
        )
        logs += (drift - (volatility**2).sum(axis=1) / 2) * dt + shocks @ volatility.T
        x = x - x @ K.T * dt + shocks[:, :2]
    step, outcomes = annual_step(MARKET), np.hstack([x, logs])
    covariance = step.root @ step.root.T
    sd = np.sqrt(np.diag(covariance))
    assert abs((outcomes.mean(axis=0) - step.mean - step.transition @ START) / sd).max() < 0.025
    assert abs((np.cov(outcomes.T) - covariance) / np.outer(sd, sd)).max() < 0.03


def test_long_run_statistics_without_factor_risk_are_lognormal():
    stocks = long_run_statistics(replace(MARKET, short_rate_loadings=(0, 0))).loc["stock_return"]
    variance = np.sum(np.square(MARKET.stock_volatility))
    assert stocks["geometric_mean"] == pytest.approx(np.expm1(0.0692 - variance / 2))
    assert stocks["sd"] == pytest.approx(np.exp(0.0692) * np.expm1(variance) ** 0.5)


def test_term_factors_price_the_rates():
    factors = np.random.default_rng(0).standard_normal((20, 2))
    observed = pd.DataFrame(ts.yields(MARKET, factors, MATURITIES), range(1990, 2010))
    fit = fit_term_factors(observed, MARKET)
    assert fit["factor"].values == pytest.approx(factors)
    assert fit["shock"].values == pytest.approx(factors[1:] - factors[:-1] @ expm(-K).T)


def test_impossible_markets_are_refused():
    with pytest.raises(InputError, match="no long-run level"):
        ts.Market(mean_reversion=((-0.1, 0), (0, 0.3)))
    with pytest.raises(InputError, match="do not identify"):
        ts.implied_factors(replace(MARKET, short_rate_loadings=(0, 0)), np.zeros(2), MATURITIES)
