"""The market's likelihood against a dense Gaussian, and its maximum against known parameters."""

import jax
import numpy as np
import pandas as pd
import pytest
from scipy.stats import multivariate_normal

from agecurve.errors import ConvergenceError, InputError
from agecurve.pensions.findings.today.market import estimate_numbers, market_estimates
from agecurve.pensions.market.estimation import coordinates, record
from agecurve.pensions.market.estimation.fit import first_guess, fit_market
from agecurve.pensions.market.estimation.likelihood import log_likelihood, value_and_gradient
from agecurve.pensions.market.estimation.quantities import elements, market_from, statistics
from agecurve.pensions.market.estimation.sample import MATURITIES, Sample, quarterly_sample
from agecurve.pensions.market.estimation.targets import Targets, long_run, moved
from agecurve.pensions.market.returns import annual_step, exact_step, stationary_covariance
from agecurve.pensions.market.term_structure import Market, yield_coefficients, yields

YEARS, NOISE = (1964, 2023), 0.001
QUARTERS = 4 * (YEARS[1] - YEARS[0] + 1) + 1
TARGETS = Targets(0.02, 0.02, 0.054, 0.02)


def observations(market, normals):
    """Each quarter's yields and two returns, as a linear function of (quarter + 1, 12) normals."""
    mean, transition, weights, covariance = exact_step(market, np.zeros(2), 0.25)
    root = weights @ np.linalg.cholesky(covariance)
    level, loadings = yield_coefficients(market, MATURITIES)
    factors, rows = np.linalg.cholesky(stationary_covariance(market)) @ normals[0, :2], []
    for quarter in normals[1:]:
        outcome = mean + transition @ factors + root @ quarter[:6]
        factors = outcome[:2]
        rows.append([*(level + loadings @ factors + NOISE * quarter[6:]), *outcome[2:4]])
    return np.array(rows)


def simulated(seed, quarters=QUARTERS):
    rows = observations(Market(), np.random.default_rng(seed).standard_normal((quarters + 1, 12)))
    return Sample(np.array(MATURITIES, float), rows[:, :6], rows[:, 6:])


def tables(sample):
    """The sample as a user's quarterly tables."""
    dates = pd.date_range(f"{YEARS[0] - 1}-12-31", periods=QUARTERS, freq="QE", name="date")
    curves = pd.DataFrame(100 * sample.yields, dates, pd.Index(MATURITIES, name="maturity") * 12)
    levels = pd.DataFrame(np.exp(sample.returns.cumsum(0)), dates, ["cpi", "total_return_index"])
    return curves.stack().reset_index(name="yield"), levels.reset_index(), levels.reset_index()


@pytest.fixture(scope="module")
def estimates():
    return record.estimate_market(*tables(simulated(0)), YEARS, TARGETS)


def test_four_quarters_make_the_simulated_year():
    mean, transition, weights, covariance = exact_step(Market(), np.zeros(2), 0.25)
    step = np.hstack([transition, np.eye(6)[:, 2:]])[:4, :4]  # of the factors and the log levels
    powers = [np.linalg.matrix_power(step, n) for n in range(5)]
    shocks = (weights @ covariance @ weights.T)[:4, :4]
    year = annual_step(Market())
    assert 4 * mean[:4] == pytest.approx(year.mean[:4])
    assert powers[4][:, :2] == pytest.approx(year.transition[:4])
    assert sum(p @ shocks @ p.T for p in powers[:4]) == pytest.approx(
        year.root[:4] @ year.root[:4].T
    )


def test_the_likelihood_is_the_dense_gaussian_density_whatever_is_missing():
    rng, quarters = np.random.default_rng(1), 7
    normals = np.eye(12 * (quarters + 1)).reshape(-1, quarters + 1, 12)
    compiled = jax.jit(log_likelihood)
    for _ in range(4):
        numbers = first_guess() + rng.normal(0, 0.1, 24)
        numbers[-1] = np.log(100 * NOISE)
        market = coordinates.market_of(numbers)
        mean = observations(market, 0 * normals[0]).ravel()
        root = np.array([observations(market, unit).ravel() - mean for unit in normals]).T
        seen = rng.random(len(mean)) < 0.7
        drawn = np.where(seen, mean + root @ rng.standard_normal(len(normals)), np.nan)
        dense = multivariate_normal(mean[seen], (root @ root.T)[np.ix_(seen, seen)])
        sample = Sample(np.array(MATURITIES, float), *np.hsplit(drawn.reshape(quarters, 8), [6]))
        assert compiled(numbers, sample) == pytest.approx(dense.logpdf(drawn[seen]), abs=1e-7)


def test_the_gradient_is_the_slope_of_the_likelihood():
    sample, numbers = simulated(0), first_guess()
    way = 1e-6 * np.random.default_rng(0).standard_normal(24)
    up, down = (float(value_and_gradient(numbers + sign * way, sample)[0]) for sign in (1, -1))
    slope = float(value_and_gradient(numbers, sample)[1] @ way)
    assert slope == pytest.approx((up - down) / 2, rel=1e-5)


def test_the_coordinates_give_back_table_1():
    assert elements(coordinates.market_of(first_guess())) == pytest.approx(
        elements(Market()), abs=1e-12
    )
    assert elements(market_from(elements(Market()))) == elements(Market())


def test_known_parameters_are_recovered_with_errors_of_the_stated_size():
    """K and the means are left out: in sixty years their estimates are far from normal."""
    names = [n for n in statistics(Market()) if "volatility" in n or "risk_neutral" in n]

    def figures(numbers):
        found = statistics(coordinates.market_of(numbers))
        return np.array([*(found[name] for name in names), coordinates.noise_of(numbers)])

    truth = figures(coordinates.encode(Market(), NOISE))
    fits = [fit_market(simulated(seed)) for seed in range(20)]
    scores = np.array([(figures(f.numbers) - truth) / f.standard_errors(figures) for f in fits])
    assert np.abs(scores.mean(axis=0)).max() < 3.5 / np.sqrt(len(fits))
    assert 0.8 < np.sqrt(np.mean(scores**2)) < 1.25


def test_a_target_is_met_exactly_and_costs_likelihood(estimates):
    assert long_run(record.market_for(estimates, TARGETS)) == pytest.approx(TARGETS._asdict())
    likelihood = estimates["log_likelihood"].to_series().drop("paper")
    assert len(likelihood) == 16
    assert (likelihood.idxmax(), likelihood.idxmin()) == ("free", record.fit_name(TARGETS))
    errors = estimates["error"].sel(quantity="long_run_cash").to_series()
    assert errors[record.fit_name(TARGETS)] < 1e-9 < errors["free"]


@pytest.mark.parametrize("seed", range(5))
def test_stored_estimates_move_to_any_targets_and_keep_their_volatilities(estimates, seed):
    rng = np.random.default_rng(seed)
    targets = Targets(*np.where(rng.random(4) < 0.7, rng.uniform(0.005, 0.06, 4), None))
    base = record.fitted_market(estimates, record.basis(estimates, targets))
    market = record.market_for(estimates, targets)
    assert long_run(market) == pytest.approx(long_run(base) | targets.given)
    before, after = statistics(base), statistics(market)
    kept = [name for name in before if "volatility" in name or "risk_neutral" in name]
    assert [after[name] for name in kept] == pytest.approx([before[name] for name in kept])


def test_a_fit_to_targets_that_the_data_reject_gives_way_to_the_free_one(estimates):
    """A real rate of -4% can only be fitted by bending the premium of bonds."""
    far = Targets(0.02, 0.06, 0.054, 0.02)
    fit = fit_market(quarterly_sample(*tables(simulated(0)), YEARS), far)
    bent, other = coordinates.market_of(fit.numbers), estimates.copy(deep=True)
    name = record.fit_name(far)
    other["value"].loc[name, list(elements(bent))] = list(elements(bent).values())
    other["log_likelihood"].loc[name] = fit.log_likelihood
    assert (record.basis(estimates, far), record.basis(other, far)) == (name, "free")

    market, free = record.market_for(other, far), record.fitted_market(other, "free")
    assert long_run(market) == pytest.approx(far._asdict())
    ours, theirs, wrong = (statistics(each)["bond_premium"] for each in (market, free, bent))
    assert abs(ours - theirs) < 0.5 and abs(wrong - theirs) > 1.5
    shown = market_estimates(other, market, far)
    assert shown.attrs["used"] == "free_moved" and estimate_numbers(shown)["targets_p_value"] < 0.01


def test_a_null_target_needs_a_fit_that_leaves_it_free(estimates):
    only = estimates.sel(fit=[record.fit_name(TARGETS)])
    assert long_run(record.market_for(only, TARGETS)) == pytest.approx(TARGETS._asdict())
    with pytest.raises(ConvergenceError, match="with a target of null"):
        record.market_for(only, TARGETS._replace(cash=None))


def test_a_moved_market_has_the_same_curves():
    other = moved(Market(), 0.0, 0.03, 0.07, 0.015)
    level, loadings = yield_coefficients(other, [1, 10, 0.25, 30, 100])
    curve = yields(Market(), np.array([0.4, -1.0]), [1, 10, 0.25, 30, 100])
    factors = np.linalg.solve(loadings[:2], (curve - level)[:2])
    assert level + loadings @ factors == pytest.approx(curve)


def test_a_likelihood_without_a_maximum_is_refused():
    sample = simulated(0)
    constant = sample._replace(returns=sample.returns * [0, 1])  # prices that never move
    with pytest.raises(ConvergenceError, match="market has not converged"):
        fit_market(constant)


def test_monthly_tables_give_the_quarters_of_quarterly_ones_without_their_seasons():
    sample = simulated(0)
    curves, levels, _ = tables(sample)
    seasons = np.exp(0.01 * (levels["date"].dt.quarter == 2))
    seasonal = levels.assign(cpi=levels["cpi"] * seasons)
    between = seasonal.assign(date=levels["date"] - pd.Timedelta(days=45), cpi=1.0)
    monthly = pd.concat([between, seasonal])
    plain, read = (quarterly_sample(curves, x, levels, YEARS) for x in (levels, monthly))
    assert read.yields == pytest.approx(sample.yields)
    assert read.returns[1:, 1] == pytest.approx(sample.returns[1:, 1])
    assert read.returns[1:] == pytest.approx(plain.returns[1:])
    cut = quarterly_sample(curves, monthly.iloc[:-1], levels, YEARS)  # ends in November
    assert np.isnan(cut.returns[-1, 0])


def test_a_short_table_is_named():
    curves, levels, _ = tables(simulated(0))
    with pytest.raises(InputError, match="market_stocks gives a return in 39 quarters of 1964"):
        quarterly_sample(curves, levels, levels.iloc[-40:], YEARS)
    with pytest.raises(InputError, match="market_yields has 3 or more of the maturities"):
        quarterly_sample(curves[curves["maturity"] > 60], levels, levels, YEARS)
