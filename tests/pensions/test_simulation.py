from dataclasses import replace

import numpy as np
import pytest
import xarray as xr
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from support.pensions import model

from agecurve import store
from agecurve.errors import ConvergenceError, InputError
from agecurve.pensions.market.returns import long_run_statistics
from agecurve.pensions.market.term_structure import yields
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.scenarios.population_year import without_negative_rates
from agecurve.pensions.scenarios.simulation import BLOCK, simulate, simulate_block, streams
from agecurve.pensions.scenarios.variables import VARIABLES
from agecurve.pensions.submodels.dynamics import estimates, stationary_variance


@pytest.fixture(scope="module")
def scenarios():
    return simulate(model(), 40, population_by_age=True, death_rates_by_age=True)


@pytest.fixture(scope="module")
def known():
    """Scenarios at the point estimates, for which there are closed forms."""
    certain = replace(model(), parameter_uncertainty=False, amplification=0.0)
    return simulate(certain, 3000, years=70, cohort_measures=False)


def changed(**fits):
    return replace(model(), estimates=model().estimates._replace(**fits))


def test_the_set_is_labelled_and_starts_after_the_mortality_sample(scenarios):
    assert set(scenarios) == set(VARIABLES) - {"female_share_65", "real_yield_curve"}
    assert scenarios["year"].values.tolist() == list(range(2014, 2114))
    assert scenarios["yield_curve"].dims == ("scenario", "year", "maturity")
    assert scenarios["population"].values[:, 0] == pytest.approx(model().population.sum())


def test_people_are_conserved(scenarios):
    s = scenarios
    accounted = (s["population"] + s["births"] - s["deaths"] + s["net_migration"]).values
    np.testing.assert_allclose(s["population"].values[:, 1:], accounted[:, :-1], rtol=1e-13)
    by_age = s["population_by_age"]
    np.testing.assert_allclose(by_age.sum("age"), s["population"], rtol=1e-13)
    old, working = by_age.sel(age=slice(66, None)), by_age.sel(age=slice(21, 65))
    np.testing.assert_allclose(100 * old.sum("age") / working.sum("age"), s["dependency_ratio"])


def test_rates_stay_in_range_under_extreme_settings():
    wild = replace(
        model(), amplification=0.1, migration_scale=10, population=model().population / 50
    )
    s = simulate(wild, 30, years=200, population_by_age=True)
    for name in ("population_by_age", "births", "deaths", "total_fertility"):
        assert s[name].min() >= 0
    assert s["death_rate_65"].min() > 0 and s["death_rate_65"].max() <= 100


@given(arrays(float, (3, 6), elements=st.floats(-0.2, 0.3, allow_subnormal=False)))
def test_removing_negative_fertility_keeps_the_total(rates):
    kept = without_negative_rates(rates)
    assert kept.min() >= 0
    assert kept.sum(axis=1) == pytest.approx(np.maximum(rates.sum(axis=1), 0))


def test_a_scenario_is_the_same_however_it_is_asked_for():
    whole = simulate(model(), BLOCK + 20, years=4, seed=3)
    for part in (range(7), range(11, 12), range(BLOCK - 3, BLOCK + 5)):
        xr.testing.assert_identical(simulate(model(), part, 4, seed=3), whole.sel(scenario=part))
    xr.testing.assert_allclose(
        simulate(model(), 5, 9, seed=3).isel(year=range(4)), whole.isel(scenario=range(5))
    )
    assert len(np.unique(whole["stock_return"])) == whole["stock_return"].size
    assert not np.isin(simulate(model(), 5, 4, seed=4)["stock_return"], whole["stock_return"]).any()


def test_a_stored_model_gives_the_same_scenarios(tmp_path):
    own = replace(model(), migration_scale=0.5, initial_term_factors=(0.0, 0.0))
    store.save(own.to_tree(), tmp_path / "model.nc")
    again = Model.from_tree(store.load(tmp_path / "model.nc"))
    xr.testing.assert_identical(simulate(again, 3, 5), simulate(own, 3, 5))


def test_shocks_recovered_from_the_paths_have_the_intended_correlations():
    paths, drawn = simulate_block(replace(model(), amplification=0.0), 60, streams(0, 0))
    recovered = []
    for name, factor in paths.factors.items():
        sigma, drift, rho, theta = paths.parameters[name]
        shock = getattr(model().estimates, name)["shock"].sel(shock_year=2013).item()
        rows = []
        for t in range(-60, 0):
            shock = factor[t] - drift - rho * factor[t - 1] - theta * shock
            rows.append(shock / sigma)
        recovered.append(rows[4:-1])

    wages, anchor = model().estimates.wages, 100 * np.log(1.014)
    own = sum(np.roll(drawn["productivity_growth"] - anchor, lag, axis=0) for lag in range(5)) / 5
    common = (paths.factors["productivity"][-60:] + paths.factors["productivity"][-61:-1]) / 2
    explained = 0.5 + np.tensordot(wages["coefficient"].values, [own, common], 1)
    recovered.append((drawn["real_wage_growth"] - explained)[4:-1] / float(wages["residual_sd"]))
    step, x = model().market_step, drawn["term_factors"]
    term = (x[5:] - x[4:-1] @ step.transition[:2].T) / np.linalg.norm(step.root[:2], axis=1)
    recovered += [term[..., 0], term[..., 1]]
    assert np.cov(np.reshape(recovered, (8, -1))) == pytest.approx(model().correlation, abs=0.03)


def test_returns_match_table_2(known):
    for name, row in long_run_statistics(model().market).iterrows():
        logs = known[name].values[:, 55:] / 100
        assert np.expm1(logs.mean()) == pytest.approx(row["geometric_mean"], abs=row["sd"] / 15)
        assert np.expm1(logs).std() == pytest.approx(row["sd"], rel=0.04)


def test_demography_and_productivity_match_their_closed_forms(known):
    fits, last = model().estimates, known.isel(year=-1)
    dutch = fits.productivity.sel(country=["NLD"])
    for name, fit in [
        ("total_fertility", fits.fertility),
        ("net_migration", fits.migration),
        ("productivity_growth", dutch),
    ]:
        variance = fit["loading"].sum() ** 2 * stationary_variance(estimates(fit))
        sd = float(variance + (fit["residual_sd"] ** 2).sum()) ** 0.5
        assert float(last[name].mean()) == pytest.approx(float(fit["intercept"].sum()), abs=sd / 14)
        assert float(last[name].std()) == pytest.approx(sd, rel=0.05)
    assert float(known["real_wage_growth"][:, 30:].mean()) == pytest.approx(0.5, abs=0.03)

    sigma, drift, *_ = estimates(fits.group_mortality)
    change = last["group_mortality_factor"] - fits.group_mortality["factor"].values[-1]
    assert float(change.mean()) == pytest.approx(70 * drift, abs=1)
    assert float(change.std()) == pytest.approx(sigma * 70**0.5, rel=0.05)
    group, country = fits.group_mortality.sel(age=65), fits.country_mortality.sel(age=65)
    residual = np.log(known["death_rate_65"] / 100) - group["intercept"]
    residual -= group["loading"] * known["group_mortality_factor"]
    residual -= country["loading"] * known["country_mortality_factor"]
    assert float(np.sqrt((residual**2).mean())) == pytest.approx(
        float(country["residual_sd"]), rel=0.01
    )


def test_cohort_measures_follow_the_diagonal_of_expected_period_tables():
    certain = replace(model(), parameter_uncertainty=False)
    state = simulate(certain, 2, years=10).isel(scenario=1, year=9)
    group, country = map(estimates, certain.estimates[:2])
    ahead = np.arange(121)
    common = float(state["group_mortality_factor"]) + group.drift * ahead
    own = float(state["country_mortality_factor"]) * country.persistence**ahead
    periods = certain.mortality.closed(certain.mortality.modelled(common, own))
    for age in (0, 65):
        rates = np.diagonal(periods, age)
        alive = np.exp(-np.append(0, rates[:-1].cumsum()))
        lived = (alive - np.append(alive[1:], 0)) / rates
        assert float(state[f"cohort_life_expectancy_{age}"]) == pytest.approx(lived.sum())
    curve = yields(certain.market, state["term_factors"].values, ahead[:56])
    assert float(state["annuity"]) == pytest.approx(alive @ np.exp(-curve * ahead[:56]))
    assert state["yield_curve"].sel(maturity=[1, 30]).values == pytest.approx(100 * curve[[1, 30]])


def test_in_the_first_year_the_annuity_has_longevity_risk_alone(scenarios):
    first = scenarios.isel(year=0)
    assert first["annuity"].values == pytest.approx(first["annuity_longevity_only"].values)
    assert np.ptp(first["annuity_interest_only"].values) < 1e-12 < first["annuity"].std()


def test_half_the_migration_halves_each_scenarios_migration():
    whole, half = (simulate(replace(model(), migration_scale=x), 20, 3) for x in (1, 0.5))
    assert 2 * half["net_migration"].values == pytest.approx(whole["net_migration"].values, abs=1)


def test_samples_that_end_early_are_simulated_up_to_the_first_year():
    early = {"year": slice(2003), "shock_year": slice(2003)}
    fits = model().estimates
    term = fits.term_factors.assign_coords(year=[2002, 2003]).sel(early)
    cut = {name: getattr(fits, name).sel(early) for name in ("fertility", "productivity")}
    bridged = changed(term_factors=term, **cut)
    first, usual = (
        simulate(m, BLOCK, 2, cohort_measures=False).isel(year=0) for m in (bridged, model())
    )
    assert first["total_fertility"].std() > 1.5 * usual["total_fertility"].std()
    assert usual["yield_curve"][:, 0].std() < 1e-12 < first["yield_curve"][:, 0].std()


def test_what_cannot_be_simulated_is_refused():
    fits = model().estimates
    with pytest.raises(InputError, match="first shock to migration is in 2014"):
        changed(migration=fits.migration.sel(year=slice(2013, None), shock_year=[2014]))
    with pytest.raises(InputError, match="no term factors for 2013"):
        changed(term_factors=fits.term_factors.sel(year=[2014]))
    with pytest.raises(InputError, match="consecutive scenarios"):
        simulate(model(), 0)
    broken = changed(wages=fits.wages.assign(residual_sd=np.inf))
    with pytest.raises(
        ConvergenceError, match="real_wage_growth is not finite in scenario 0 in 2014"
    ):
        simulate(broken, 2, 2)


def test_compiled_code_serves_only_its_own_ages():
    def with_changes(**changes):
        return simulate(replace(model(), **changes), 2, 2, cohort_measures=False)

    first, later = with_changes(), with_changes(working_ages=(21, 70))
    assert (later["dependency_ratio"] < first["dependency_ratio"]).all()
    xr.testing.assert_identical(with_changes(), first)
