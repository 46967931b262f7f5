import numpy as np
import pandas as pd
import pytest
from support.pensions import arma, panel, tidy

from agecurve.demography.life_tables import life_expectancy
from agecurve.errors import ConvergenceError, InputError
from agecurve.pensions.submodels.mortality import death_rates, fit_li_lee, match_life_expectancy

AGES = pd.Index(range(100), name="age")
A = np.log(3e-4 + 3e-5 * np.exp(0.095 * np.arange(100)))
B, BETA = np.linspace(0.016, 0.004, 100), np.linspace(0.002, 0.018, 100)
K = (arma(0, 0, 1.5, 50) - 2).cumsum()
K -= K.mean()
OWN = arma(0.8, 0, 3.0, 50, seed=5)


def rates(noise):
    group = panel(K, A, B, noise, AGES)
    return np.exp(group), np.exp(panel(K, A, B, noise, AGES, seed=2) + np.outer(OWN, BETA))


def test_li_lee_recovers_exact_parameters():
    group, country = fit_li_lee(*rates(noise=0))
    for found, true in [
        (group["intercept"], A),
        (group["loading"], B),
        (group["factor"], K),
        (country["loading"], BETA),
        (country["factor"], OWN),
    ]:
        assert found.values == pytest.approx(np.asarray(true), abs=1e-7)
    assert float(group["share"][0]) == pytest.approx(1)


def test_fitted_life_expectancy_is_the_observed_one():
    observed = rates(noise=0.02)
    group, country = fit_li_lee(*observed)
    log_group = group["intercept"].values + np.outer(group["factor"], group["loading"])
    log_country = log_group + np.outer(country["factor"], country["loading"])
    for fitted, seen in zip([log_group, log_country], observed, strict=True):
        assert life_expectancy(np.exp(fitted)) == pytest.approx(life_expectancy(seen.values), 1e-9)
    assert float(country["residual_sd"].mean()) == pytest.approx(0.02, rel=0.1)
    assert np.diag(country["residual_covariance"]) == pytest.approx(country["residual_sd"] ** 2)


def test_a_life_expectancy_out_of_the_factors_reach_fails():
    baseline, loading = np.tile(A, (50, 1)), pd.Series(np.eye(100)[10])
    with pytest.raises(ConvergenceError, match="life expectancy of the country in 1960"):
        match_life_expectancy(
            np.exp(panel(K, A - 1, 0 * B, 0, AGES)), baseline, loading, K, "the country"
        )


@pytest.mark.parametrize(("gap", "component"), [(0.0, "centred"), (0.4, "uncentred")])
def test_loadings_that_cannot_match_give_way_to_the_next(gap, component, caplog):
    caplog.set_level("INFO")
    group = rates(noise=0)[0]
    swing = np.outer(arma(0.8, 0, 0.05, 50), np.where(AGES < 85, -0.17, 1.0) * (AGES != 0))
    country = group * np.exp(swing - gap)
    own = fit_li_lee(group, country).country
    assert own.attrs["component"] == component
    assert ("centred component is set aside" in caplog.text) == (component != "centred")
    fitted = np.log(group) + np.outer(own["factor"], own["loading"])
    assert life_expectancy(np.exp(fitted.values)) == pytest.approx(life_expectancy(country.values))
    assert (own["loading"] > 0).all() == (component == "uncentred")


def test_the_groups_loadings_are_the_last_resort():
    group = rates(noise=0)[0]
    swing = np.outer(arma(0.8, 0, 1.0, 50), AGES == 10)  # one age, which hardly moves the total
    country = group * np.exp(swing - swing.mean(axis=0) - 0.05 * (AGES > 60))
    own = fit_li_lee(group, country).country
    assert own.attrs["component"] == "group"
    fitted = np.log(group) + np.outer(own["factor"], B)
    assert life_expectancy(np.exp(fitted.values)) == pytest.approx(life_expectancy(country.values))


@pytest.fixture
def tables():
    exposure = pd.DataFrame(1000.0, K.index, AGES)
    deaths = pd.concat([tidy(exposure / 100, "deaths"), tidy(exposure / 20, "deaths", "BEL")])
    exposures = pd.concat([tidy(exposure, "exposure"), tidy(3 * exposure, "exposure", "BEL")])
    return deaths.reset_index(drop=True), exposures.reset_index(drop=True)


def cell(table):
    return (table["country"] == "NLD") & (table["year"] == 1975) & (table["age"] == 7)


def test_deaths_and_exposures_are_pooled_before_dividing(tables):
    assert death_rates(*tables, ["NLD", "BEL"], (1960, 2009)).values == pytest.approx(60 / 4000)


def test_zero_deaths_count_as_half_a_death(tables, caplog):
    caplog.set_level("INFO")
    tables[0].loc[cell(tables[0]), "deaths"] = 0
    assert death_rates(*tables, ["NLD"], (1960, 2009)).loc[1975, 7] == 0.5 / 1000
    assert "first at age 7 in 1975" in caplog.text


def test_gaps_are_refused_with_country_age_and_year(tables):
    deaths, exposures = tables
    empty = exposures.assign(exposure=exposures["exposure"].mask(cell(exposures), 0))
    blank = deaths.assign(deaths=deaths["deaths"].mask(cell(deaths)))
    for arguments, message in [
        ((blank, exposures, ["NLD"], (1960, 2009)), "no deaths for NLD at age 7 in 1975"),
        ((deaths[~cell(deaths)], exposures, ["NLD"], (1960, 2009)), "NLD at age 7 in 1975"),
        ((deaths, empty, ["NLD"], (1960, 2009)), "no one at risk for NLD at age 7 in 1975"),
        ((deaths, exposures, ["NLD", "SWE"], (1960, 2009)), "no rows for country SWE"),
        ((deaths, exposures, ["BEL"], (1960, 2012)), "BEL at age 0 in 2010.*1960 to 2009"),
    ]:
        with pytest.raises(InputError, match=message):
            death_rates(*arguments)
