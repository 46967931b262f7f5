"""The calibrated submodels, against their definitions written out in another way."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from support.pensions import arma, panel

from agecurve.errors import InputError
from agecurve.pensions.submodels import dynamics
from agecurve.pensions.submodels.calibrated import fertility, migration
from agecurve.pensions.submodels.calibrated.process import long_run_mean
from agecurve.pensions.submodels.long_run import fertility_towards, migration_towards
from agecurve.pensions.submodels.residuals import Persistent, principal_components

AGES = pd.Index(range(100), name="age")
YOUNG = stats.norm.pdf(AGES, 27, 10) / stats.norm.pdf(AGES, 27, 10).sum()


RATES = [panel(3 + arma(0.9, 0, 1, 40, n), 0, YOUNG, 0.002, AGES, n) for n in range(4)]


def migration_fit():
    return migration.fit_migration(RATES[0], RATES[1:]), RATES[0]


def fertility_fit():
    totals = 1.5 * np.exp(arma(0.9, 0.2, 0.03, 40))
    rates = panel(totals, 0, [0.3, 0.7], 0, pd.Index([25, 30], name="age"))
    return fertility.fit_fertility(rates, pd.DataFrame(1.9, totals.index, ["A", "B"])), totals


def law_ahead(fit, years):
    """The mean of the factor, and its covariance at a volatility of one: both are linear."""
    shocks = np.hstack([np.zeros((years, 1)), np.eye(years)])
    unit = dynamics.estimates(fit)._replace(volatility=1.0)
    paths = dynamics.continue_factor(fit, unit, shocks, int(fit["year"][-1]))[-years:]
    responses = paths[:, 1:] - paths[:, :1]
    return paths[:, 0], responses @ responses.T


def test_migration_has_the_law_of_level_cycle_and_noise_given_their_past():
    fit, rates = migration_fit()
    past = rates.sum(axis=1).to_numpy()[-30:]
    lags = np.abs(np.subtract.outer(np.arange(50), np.arange(50)))
    joint = 0.2 * 0.95**lags / (1 - 0.95**2) + 0.85**lags / (1 - 0.85**2) + 0.02 * (lags == 0)
    seen, cross, ahead = joint[:30, :30], joint[30:, :30], joint[30:, 30:]
    centred = past - past.mean()
    variance = centred @ np.linalg.solve(seen, centred) / 30
    mean, covariance = law_ahead(fit, 20)
    assert mean == pytest.approx(cross @ np.linalg.solve(seen, centred), abs=0.01)
    expected = variance * (ahead - cross @ np.linalg.solve(seen, cross.T))
    assert dynamics.estimates(fit).volatility ** 2 * covariance == pytest.approx(expected, rel=0.01)
    assert float(fit["intercept"].sum()) == pytest.approx(past.mean())


def test_migrants_ages_are_a_panel_regression_and_their_residuals_add_up_to_nothing():
    fit, rates = migration_fit()
    group = np.vstack([country[-20:] for country in RATES[1:]])
    design = np.column_stack([group.sum(axis=1), np.repeat(np.eye(3), 20, axis=0)])
    assert fit["loading"].values == pytest.approx(np.linalg.lstsq(design, group)[0][0])
    assert np.abs(fit["residual_root"].sum("age")).max() < 1e-12
    last = fit["intercept"] + fit["loading"] * fit["factor"][-1]
    last += fit["residual_root"] @ fit["residual_start"]
    assert last.values == pytest.approx(rates.iloc[-1].values)


def test_a_long_run_level_of_migration_is_neared_as_the_cycle_fades():
    fit = migration_fit()[0]
    moved = migration_towards(fit, 80_000, 10e6)
    usual, other = (law_ahead(f, 30)[0] + float(f["intercept"].sum()) for f in (fit, moved))
    change = 8 - float(fit["intercept"].sum())
    assert other - usual == pytest.approx(change * (1 - 0.85 ** np.arange(1, 31)))


def test_fertility_follows_its_recursion_towards_the_anchor():
    fit, totals = fertility_fit()
    logs = np.log(totals.to_numpy())
    anchor, expected = (logs[-1] + np.log(1.9)) / 2, []
    y, v = logs[-1], logs[-1] - anchor - 0.95 * (logs[-2] - anchor)
    for _ in range(40):
        v *= 0.2
        expected.append(y := anchor + 0.95 * (y - anchor) + v)
    assert law_ahead(fit, 40)[0] == pytest.approx(expected)
    assert fit["loading"].values == pytest.approx([0.3, 0.7])
    assert np.exp(long_run_mean(fertility_towards(fit, 2.1))) == pytest.approx(2.1)
    with pytest.raises(InputError, match="has no shocks"):
        fertility.fit_fertility(fit["observed"].to_pandas() * 0 + 1, totals.to_frame())


def test_each_scenario_draws_its_anchor_and_a_volatility_that_makes_shocks_student_t():
    fit, rng = fertility_fit()[0], np.random.default_rng(0)
    drawn = dynamics.draw_parameters(fit, rng.standard_normal((100_000, 2)))
    assert np.std(drawn.drift / (0.05 * 0.8)) == pytest.approx(0.15, rel=0.01)
    scales = drawn.volatility / dynamics.estimates(fit).volatility
    shocks = scales * rng.standard_normal(len(scales))
    assert np.quantile(shocks, [0.9, 0.975]) == pytest.approx(
        stats.t.ppf([0.9, 0.975], 6), rel=0.02
    )
    assert scales.max() == pytest.approx(dynamics.LARGEST_VOLATILITY)
    certain = dynamics.draw_parameters(fit, rng.standard_normal((3, 2)), uncertain=False)
    assert certain.volatility == pytest.approx(dynamics.estimates(fit).volatility)


def test_a_slow_pattern_stays_slow_among_ages_that_are_far_noisier():
    rng = np.random.default_rng(0)
    slow, noise = 0.1 * np.cos(np.linspace(0, 3, 50)), rng.standard_normal((50, 99))
    root, scores = principal_components(np.column_stack([slow, noise]))
    law = Persistent.fitted(scores, rng.standard_normal((49, 1)))
    years = law.ahead(np.empty((49, 2000)), rng, None, rng.standard_normal((9, 1, 2000)))
    changes = np.diff([root @ next(years) for _ in range(9)], axis=0)
    assert changes[:, 0].std() < 0.1 * np.sqrt(2) * slow.std()  # a tenth of independent years'
    assert changes[:, 1:].std() == pytest.approx(np.sqrt(2), rel=0.1)
