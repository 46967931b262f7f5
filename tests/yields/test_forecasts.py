import numpy as np
import pandas as pd
import pytest
import xarray as xr
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from support.yield_curves import MATURITIES, TRUTH, batch, dense, population, regressors, simulate

from agecurve.errors import InputError
from agecurve.yields.forecasts.entrants import from_forecaster
from agecurve.yields.forecasts.forecast import Predictive, predictive
from agecurve.yields.forecasts.race import kappa_by_window, origins, outcomes
from agecurve.yields.forecasts.rivals import dynamic_nelson_siegel, forecasters, random_walk
from agecurve.yields.forecasts.scores import diebold_mariano, score
from agecurve.yields.forecasts.windows import forecast_windows
from agecurve.yields.model.basis import expected_regressors, panel_regressors, yield_regressors
from agecurve.yields.model.nelson_siegel import loadings
from agecurve.yields.model.panel import longest_sample, make_panel
from agecurve.yields.sampling.fit import fit
from agecurve.yields.sampling.independence import SamplerOptions
from agecurve.yields.sampling.posterior import Priors

QUARTERS = pd.period_range("1980Q1", periods=120, freq="Q")
YIELDS = pd.DataFrame(
    400 * simulate(TRUTH, regressors(120, MATURITIES), MATURITIES), QUARTERS, MATURITIES
)


def test_the_predictive_law_equals_the_dense_conditional():
    z = regressors(48, MATURITIES)
    y = simulate(TRUTH, z, MATURITIES)
    _, _, mean, covariance, _ = dense(TRUTH, z, MATURITIES)
    past, ahead = slice(240), np.r_[240:246, 282:288]  # 40 quarters; then 1 and 8 on
    weights = np.linalg.solve(covariance[past, past], covariance[past, ahead]).T
    variances = np.diag(covariance[np.ix_(ahead, ahead)] - weights @ covariance[past, ahead])
    law = predictive(batch(TRUTH, TRUTH), 400 * y[:40], z[:40], MATURITIES, z[[40, 47]], [1, 8])
    expected = mean[ahead] + weights @ (y.ravel() - mean)[past]
    np.testing.assert_allclose(law.mean[0].ravel(), 400 * expected, rtol=1e-7)
    np.testing.assert_allclose(law.sd[0].ravel(), 400 * np.sqrt(variances), rtol=1e-7)


def test_intervals_cover_both_parameter_and_shock_uncertainty():
    rng = np.random.default_rng(0)
    law = Predictive(rng.normal(0, 3, (20_000, 1, 1)), np.full((20_000, 1, 1), 4.0))
    np.testing.assert_allclose(law.quantiles([0.05, 0.95], rng).ravel(), [-8.224, 8.224], atol=0.15)


def test_nothing_after_the_origin_moves_a_forecast():
    origin, horizons = 100, [1, 8]  # 2005Q1, when the count of July 2005 is not yet known

    def forecasts(yields, people):
        panel = make_panel(yields, people, window=5, horizon=8)
        rows = [origin - 1, origin]
        sampled = forecast_windows(
            panel, {row: row for row in rows}, horizons, "F-AFNS", 2, priors=Priors(),
            settings=SamplerOptions(draws=500, min_ess=200, max_rhat=1.05),
        )  # fmt: skip
        actual = outcomes(panel, rows, horizons, "2009Q4")
        rivals = [from_forecaster(f, panel, actual, 0.9) for f in forecasters(0.18, False)]
        kappa = kappa_by_window(panel, rows, [2, 3, 5], "mhcv", 1 / 6)
        return [found.isel(origin=1) for found in (sampled.assign(kappa=kappa), *rivals)]

    later, people = YIELDS.copy(), population()
    later.iloc[origin + 1 :] = later.iloc[origin + 1 :] * -3 + 40
    later.iloc[origin + 2, 3] = np.nan
    people.loc[2005:] *= np.linspace(0.5, 2, 86)
    original = forecasts(YIELDS, population())
    for changed, unchanged in zip(forecasts(later, people), original, strict=True):
        xr.testing.assert_identical(changed, unchanged)

    people.loc[2004] *= np.linspace(0.9, 1.1, 86)  # whereas what was known does move it
    assert (forecasts(YIELDS, people)[0]["batches"] != original[0]["batches"]).all()


def test_a_windows_forecast_is_that_of_a_fit_on_its_rows():
    panel, horizons = make_panel(YIELDS, population(), window=5, horizon=8), [1, 8]
    found = forecast_windows(
        panel,
        {99: 1, 100: 2},
        horizons,
        "F-AFNS",
        2,
        priors=Priors(),
        settings=SamplerOptions(draws=1500),
    ).isel(origin=-1)
    window = panel.isel(quarter=slice(101))
    data = window["yields"].to_numpy(), panel_regressors(window, "F-AFNS", 2), MATURITIES
    path = expected_regressors(window, "F-AFNS", 2)[-1]
    future = np.array([yield_regressors(path, MATURITIES, ahead) for ahead in horizons])
    law = predictive(fit(*data).parameters, *data, future, horizons)
    error = law.mean.std(axis=0) / 1000**0.5
    assert (abs(found["batches"].mean("batch") - law.mean.mean(axis=0)) < 4 * error).all()
    for end, share in ("low", 0.05), ("high", 0.95):
        below = stats.norm.cdf(found[end].to_numpy(), law.mean, law.sd).mean(axis=0)
        np.testing.assert_allclose(below, share, atol=0.01)


def test_dns_continues_exact_autoregressions_across_missing_yields():
    factors = (
        np.array([5.0, -2, 1]) + np.array([3, 2, -4]) * [0.95, 0.9, 0.8] ** np.arange(44)[:, None]
    )
    yields = factors @ loadings(0.2, MATURITIES).T
    seen = yields[:40].copy()
    seen[5], seen[-1, 0] = np.nan, np.nan
    forecast, spread = dynamic_nelson_siegel(seen, 4, np.array(MATURITIES), 0.2)
    np.testing.assert_allclose(forecast, yields[43])
    assert np.median(spread) < 0.1


def test_dns_with_joint_dynamics_continues_an_exact_var():
    transition = np.array([[0.95, 0.1, 0], [-0.1, 0.9, 0.05], [0, 0.2, 0.8]])
    factors = [np.linalg.matrix_power(transition, t) @ [3, 2, -4] + 1 for t in range(44)]
    yields = np.array(factors) @ loadings(0.2, MATURITIES).T
    joint, own = (
        dynamic_nelson_siegel(yields[:40], 4, np.array(MATURITIES), 0.2, joint)[0]
        for joint in (True, False)
    )
    np.testing.assert_allclose(joint, yields[43])
    assert abs(own - yields[43]).max() > 0.01


def test_the_random_walk_keeps_the_last_observed_yield():
    forecast, spread = random_walk(np.array([[1, 1], [2, 3], [3, 5], [4, np.nan]]), 2)
    assert (forecast.tolist(), spread.tolist()) == ([4, 5], [2, 4])


@given(st.integers(0, 1000))
def test_diebold_mariano_one_step_ahead_is_nearly_the_t_test(seed):
    first, second = np.random.default_rng(seed).standard_normal((2, 150)) ** 2
    expected = stats.ttest_rel(first, second).pvalue
    assert diebold_mariano(first - second, 1) == pytest.approx(expected, abs=0.02)


def test_diebold_mariano_keeps_its_size_with_long_overlaps_in_a_short_sample():
    shocks = np.random.default_rng(1).standard_normal((1000, 2, 73))
    errors = np.apply_along_axis(np.convolve, -1, shocks, np.ones(20), "valid")
    ours, theirs = errors[:, 0] ** 2, (0.6 * errors[:, 0] + 0.8 * errors[:, 1]) ** 2
    assert stats.kstest([diebold_mariano(d, 20) for d in ours - theirs], "uniform").pvalue > 0.01
    assert np.mean([diebold_mariano(d, 1) < 0.05 for d in ours - theirs]) > 0.4
    assert np.mean([diebold_mariano(d, 20) < 0.05 for d in ours - theirs - 200]) > 0.9
    assert np.isnan(diebold_mariano(ours[0, :39], 20))


def test_origins_follow_the_paper_or_fit_the_sample():
    quarters = pd.period_range("1952Q2", "2025Q4", freq="Q")
    rows = origins(quarters, "2018Q1", None, 1, beyond=False)
    assert list(quarters[rows]) == list(pd.period_range("1999Q4", "2018Q1", freq="Q"))
    assert quarters[origins(quarters, "2018Q1", None, 1, beyond=True)[-1]] == pd.Period("2025Q3")
    assert origins(quarters, "1992Q1", None, 1, beyond=False)[0] == 119
    assert origins(quarters[131:], "2015Q4", None, 1, beyond=False)[0] == 92  # from 1985Q1
    with pytest.raises(InputError, match="cannot start in 1955Q1"):
        origins(quarters, "2018Q1", "1955Q1", 1, beyond=False)


def test_scores_of_forecasts_that_miss_by_a_known_amount():
    panel = make_panel(YIELDS, population(), window=5)
    race = outcomes(panel, range(80, 119), [1, 4], "2004Q4")  # the sample ends in row 99
    assert race["actual"].sel(origin="2000-01-01", horizon=4, maturity=8) == YIELDS.loc["2001Q1", 8]
    miss = xr.DataArray(
        [[0.3, 0.7], [-1, -1]], {"model": ["F-AFNS", "Random walk"]}, ("model", "batch")
    )
    race["batches"] = race["actual"] + miss
    race.coords["role"] = "model", ["paper", "paper"]
    race["low"], race["high"] = (race["batches"].mean("batch") + reach for reach in (-0.6, 0.6))
    scores = score(race, 1).set_index(["period", "model", "horizon", "maturity"])
    columns = ["forecasts", "rmsfe", "rmsfe_mcse", "bias", "coverage"]
    assert list(scores.loc[("sample", "F-AFNS", 4, 0), columns]) == pytest.approx(
        [16, 50, 20, 50, 100]
    )
    assert list(scores.loc[("after", "Random walk", 4, 8), columns]) == pytest.approx(
        [20, 100, 0, -100, 0]
    )


def test_the_longest_sample_ends_where_yields_or_ages_do():
    table = YIELDS.to_timestamp().rename(columns=lambda quarters: 3 * quarters)
    table.iloc[:3, :3] = np.nan  # so that the first three quarters have too few yields
    table = (
        table.rename_axis(index="date", columns="maturity").stack().rename("yield").reset_index()
    )
    people = population()
    assert longest_sample(table, people, 5, "first_month") == ("1980Q4", "2009Q4")
    assert longest_sample(table, people.loc[1980:2005], 5, "first_month") == ("1985Q3", "2006Q2")
    with pytest.raises(InputError, match=r"too short: 58 quarters .* from 1990 to 2030"):
        longest_sample(table, people.loc[1990:], 5, "first_month")
