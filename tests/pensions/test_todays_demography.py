"""Today's calibrated demography, from the stored estimates."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.pensions import todays_model

from agecurve.config.validate import validate
from agecurve.errors import InputError
from agecurve.pensions.scenarios.emptying import require_people, working_people
from agecurve.pensions.scenarios.factor_paths import simulate_factors
from agecurve.pensions.scenarios.migrants import PerThousand
from agecurve.pensions.scenarios.population_paths import first_population, yearly_draws
from agecurve.pensions.scenarios.simulation import simulate
from agecurve.pensions.scenarios.variables import both_sexes
from agecurve.pensions.validation.demography import demographic_checks, extreme


@pytest.fixture(scope="module")
def model():
    return todays_model()


def drawn(model, years=31):
    return simulate(model, 500, years, cohort_measures=False)


def checks(model):
    return {check.id: check for check in demographic_checks(drawn(model), model)}


def test_each_sex_is_about_as_noisy_as_it_has_been_and_independent_residuals_fail(model):
    found = checks(model)
    assert len(found) == 5 and all(check.passed for check in found.values())
    papers = checks(todays_model(mortality={"residuals": "independent"}))
    assert papers["mortality_noise_men"].value > 3 and not papers["mortality_noise_men"].passed
    pooled = checks(todays_model(mortality={"by_sex": False}))
    assert pooled["mortality_noise_both_sexes"].passed


def test_fertility_stays_near_its_last_level_and_the_papers_returns_to_1_8(model):
    ours, papers = (
        float(drawn(each, 80)["total_fertility"].sel(year=2100).median())
        for each in (model, todays_model(demography="paper"))
    )
    assert 1.43 < ours < 1.6 and papers == pytest.approx(1.8, abs=0.03)


def test_the_long_run_keys_keep_their_meaning():
    model = todays_model(migration={"long_run": 50_000}, fertility={"long_run_rate": 2.1})
    late = both_sexes(simulate(model, 1000, cohort_measures=False)).isel(year=slice(70, None))
    means = late["net_migration"].mean("year")
    assert abs(means.mean() - 50_000) < 3 * means.std() / np.sqrt(means.size) < 10_000
    assert float(late["total_fertility"].median()) == pytest.approx(2.1, rel=0.03)


def test_the_scale_multiplies_migration(model):
    whole, half, none = (
        drawn(replace(model, migration_scale=scale), 2)["net_migration"][:, 0].values
        for scale in (1, 0.5, 0)
    )
    assert 2 * half == pytest.approx(whole, abs=1) and none == pytest.approx(0, abs=1e-6)


@given(st.floats(0, 2), st.integers(20, 60))
def test_emigrants_are_in_proportion_to_their_cohort_and_immigrants_to_everyone(model, left, age):
    rule, people = PerThousand.of(model), first_population(model, 1)
    rates = np.full((1, 100), 0.01)  # for each sex
    for sign in (1, -1):
        total = rule.arrivals(sign * rates, people).sum(axis=0)
        assert total == pytest.approx(sign * 2 * rates * people.sum() / 1000)
    fewer = people.copy()
    fewer[0, 0, age - 1] *= left
    leaving, arriving = (
        rule.arrivals(r, fewer)[0, 0, age] / rule.arrivals(r, people)[0, 0, age]
        for r in (-rates, rates)
    )
    assert (leaving, arriving) == pytest.approx((left, fewer.sum() / people.sum()))


@pytest.mark.parametrize("demography", ["calibrated", "paper"])
def test_emigration_that_empties_the_country_is_refused(demography):
    emptied = todays_model(demography=demography, migration={"long_run": -100_000})
    with pytest.raises(InputError, match=r"today.migration.long_run of -100000, the country empt"):
        require_people(emptied, 100)
    require_people(emptied, 30)
    require_people(todays_model(demography=demography, migration={"long_run": -10_000}), 100)


def with_migration(model, fit):
    return replace(model, estimates=model.estimates._replace(migration=fit))


def test_a_country_that_grows_by_migration_may_be_projected_without_any(model):
    fit = model.estimates.migration
    growing = with_migration(model, fit.assign(intercept=fit["intercept"] + 12 * fit["loading"]))
    closed = replace(growing, migration_scale=0.0)
    assert working_people(closed, 100)[-1] < 0.15 * working_people(growing, 100)[-1]
    require_people(closed, 100)


@pytest.mark.parametrize("earlier", [0, 5])
def test_the_last_migrants_ages_fade_from_the_end_of_their_sample(model, earlier):
    fit = model.estimates.migration
    fit = fit.assign_coords(year=fit["year"] - earlier, shock_year=fit["shock_year"] - earlier)
    model, rng = with_migration(model, fit), np.random.default_rng(0)
    first = next(yearly_draws(model, simulate_factors(model, 1, 4000, rng), 1, rng))
    last = (fit["residual_root"] @ fit["residual_start"] / fit["residual_sd"]).values
    assert np.abs(last).max() > 2
    assert first.migration_normals.mean(axis=1) == pytest.approx(
        0.7 ** (earlier + 1) * last, abs=0.08
    )


def test_extreme_scenarios_are_found(model):
    scenarios = drawn(model, 5)
    assert not extreme(scenarios).any()
    scenarios["dependency_ratio"][3, 2] = 352.0
    scenarios["population"][7, 4] /= 5
    assert np.flatnonzero(extreme(scenarios)).tolist() == [3, 7]


def test_the_held_persistence_is_warned_of_with_its_sex_and_effect(model):
    (warning,) = model.warnings
    assert "women's mortality" in warning and "0.999" in warning and "bands" in warning


def test_another_start_has_no_backtest():
    reasons = [
        (settings := validate({"today": keys})).today.why_no_backtest(settings.pensions)
        for keys in ({}, {"start_year": 2024}, {"start_year": 2025})
    ]
    assert reasons[:2] == ["", ""] and "today.start_year" in reasons[2]
