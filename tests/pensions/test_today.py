"""The settings that today's set brings, and what is made of a set."""

from dataclasses import replace

import numpy as np
import pytest
import xarray as xr
from support.pensions import model as papers_model
from support.pensions import todays_model

from agecurve import store
from agecurve.demography.life_tables import life_expectancy
from agecurve.pensions.findings.today.bands import backtest, backtest_numbers
from agecurve.pensions.findings.today.start import death_probabilities
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.scenarios.simulation import market_scenarios, simulate
from agecurve.pensions.scenarios.variables import VARIABLES, both_sexes, labelled


@pytest.fixture(scope="module")
def model():
    return todays_model()


@pytest.fixture(scope="module")
def scenarios(model):
    return simulate(model, 500, years=6, population_by_age=True, death_rates_by_age=True)


def test_each_sex_is_conserved_and_the_sexes_add_up(scenarios):
    s = scenarios
    assert set(s) == set(VARIABLES) and s["year"][0] == 2024
    accounted = (s["population"] + s["births"] - s["deaths"] + s["net_migration"]).values
    np.testing.assert_allclose(s["population"].values[:, 1:], accounted[:, :-1], rtol=1e-13)
    pooled, aged_65 = both_sexes(s), s["population_by_age"].sel(age=65)
    np.testing.assert_allclose(pooled["population"], s["population_by_age"].sum(["sex", "age"]))
    np.testing.assert_allclose(pooled["annuity"], s["annuity"].weighted(aged_65).mean("sex"))


def test_the_death_rates_by_age_give_each_scenarios_life_expectancy(scenarios):
    rates = scenarios["death_rates_by_age"]
    assert rates.dims == ("scenario", "year", "sex", "age")
    np.testing.assert_allclose(rates.sel(age=65), scenarios["death_rate_65"], rtol=1e-12)
    expected = scenarios["period_life_expectancy_0"]
    np.testing.assert_allclose(life_expectancy(rates.to_numpy() / 100), expected, rtol=1e-10)
    pooled = both_sexes(scenarios)
    np.testing.assert_allclose(pooled["death_rates_by_age"].sel(age=65), pooled["death_rate_65"])


def test_a_stress_scales_the_rates_of_the_same_scenarios(model, scenarios):
    stressed = replace(model, death_rate_scale=0.8, fertility_scale=0.9)
    drawn = simulate(stressed, 500, years=6, death_rates_by_age=True)
    for name, scale in [("death_rates_by_age", 0.8), ("total_fertility", 0.9), ("inflation", 1)]:
        np.testing.assert_allclose(drawn[name], scale * scenarios[name], rtol=1e-12)
    assert (drawn["annuity"] > scenarios["annuity"]).all()
    lower, usual = (m.lives[0].central_cohorts(range(2024, 2026), 65) for m in (stressed, model))
    np.testing.assert_allclose(lower, 0.8 * usual)


def test_the_sexes_shocks_correlate_as_they_did_in_the_sample(model, scenarios):
    past = np.corrcoef([sex.group["shock"] for sex in model.sexes.values()])[0, 1]
    steps = np.diff(scenarios["group_mortality_factor"], axis=1).reshape(-1, 2)
    assert 0.5 < past == pytest.approx(np.corrcoef(steps.T)[0, 1], abs=0.03)


def test_a_stored_model_keeps_its_sexes_and_its_curve(model, scenarios, tmp_path):
    store.save(model.to_tree(), tmp_path / "model.nc")
    again = simulate(Model.from_tree(store.load(tmp_path / "model.nc")), 2, 6, 0)
    xr.testing.assert_identical(again, scenarios[list(again)].isel(scenario=[0, 1]))


def test_the_market_alone_is_that_of_the_whole_set(model, scenarios):
    for name, values in market_scenarios(model, 7, 6, seed=0).items():
        np.testing.assert_array_equal(values, scenarios[name][:7])


def test_excess_mortality_fades_at_the_rate_that_is_set(model):
    def log_rates(fade):
        table = death_probabilities(replace(model, excess_fade=fade), 2)
        at_80 = table.query("sex == 'male' and age == 80 and year < 2030")
        return np.log(-np.log1p(-at_80["death_probability"].to_numpy()))

    excess = log_rates(0.0) - log_rates(1.0)
    assert excess.min() > 0.01
    assert log_rates(0.25) - log_rates(1.0) == pytest.approx(excess * 0.75 ** np.arange(1, 7))


def test_the_death_probabilities_give_the_scenarios_cohort_life_expectancy(model, scenarios):
    table = death_probabilities(model, 6).set_index(["sex", "age", "year"])["death_probability"]
    for sex in model.sexes:
        q = np.array([table[sex, 65 + n, 2025 + n] for n in range(56)])
        median = scenarios["cohort_life_expectancy_65"].sel(sex=sex, year=2025).median()
        assert 0.5 + np.cumprod(1 - q).sum() == pytest.approx(float(median), abs=0.06)


def test_the_papers_model_takes_todays_settings(model):
    own = replace(
        papers_model(),
        start_year=2020,
        jump_off="observed",
        excess_fade=0.25,
        long_run_migration=80_000,
        start_curve=model.start_curve,
        real_yields=True,
    )
    drawn = simulate(own, 500, years=50, maturities=[30.0], cohort_measures=False)
    assert drawn["year"][0] == 2020 and "real_yield_curve" in drawn
    assert drawn["yield_curve"].values[:, 0] == pytest.approx(100 * model.start_curve.yields[29])
    assert float(drawn["net_migration"][:, 35:].mean()) == pytest.approx(80_000, rel=0.05)


def test_a_variable_without_a_label_is_an_error():
    with pytest.raises(KeyError, match="house_prices is simulated, but has no entry"):
        labelled({"house_prices": np.zeros((1, 1))}, range(1), range(1), [])


def test_a_backtest_counts_the_observed_years_that_had_a_band():
    widths = np.outer([-2, -1, 0, 1, 2], [0, 1, 1, 1, 1, 1])  # the first year was known
    past = xr.Dataset(
        {"inflation": (("quantile", "year"), 10.0 + widths)},
        {"quantile": [0.025, 0.16, 0.5, 0.84, 0.975], "year": range(2014, 2020)},
    )
    seen = xr.Dataset(
        {"inflation": ("year", [0, 99, 10.5, 11.5, 12.5, 7])}, {"year": range(2013, 2019)}
    )
    tested = backtest(past, seen)
    assert tested["outside"]["inflation"].sel(band=68).values.tolist() == [0, 1, 1, 1]
    assert backtest_numbers(tested) == {
        "backtest_first_year": 2014,
        "backtest_inflation_outside": 2,
        "backtest_inflation_years": 4,
    }
