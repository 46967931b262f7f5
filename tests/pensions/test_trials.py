from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd
import pytest
from statsmodels.regression.linear_model import OLS
from support.pensions import arma, model, panel

from agecurve.demography.life_tables import life_expectancy
from agecurve.pensions.findings.estimates import estimate_numbers
from agecurve.pensions.findings.jump_off import jump_off_numbers
from agecurve.pensions.findings.side_runs import growth_correlations
from agecurve.pensions.findings.trials import (
    diagnosed,
    migration_anchored,
    reading_trials,
    substitute_trials,
    with_fits,
    without_small_sample_factor,
)
from agecurve.pensions.findings.variants import simulate_variants
from agecurve.pensions.scenarios.simulation import simulate
from agecurve.pensions.submodels.migration import fit_migration
from agecurve.pensions.submodels.wages import fit_wages, regressors

AGES = pd.Index(range(100), name="age")


@cache
def base():
    return with_fits(model(), diagnosed(model().estimates._asdict()))


def migration(seed):
    return panel(arma(0.6, 0, 1e4, 55, seed), 250, np.full(100, 0.01), 50, AGES)


def test_a_longer_series_keeps_the_mean_of_the_sample():
    fit = migration_anchored(migration(3), 1970)["migration"]
    short = fit_migration(migration(3).loc[1970:])
    assert fit["intercept"].values == pytest.approx(short["intercept"].values)
    assert fit["factor"].sel(year=short["year"]).values == pytest.approx(short["factor"].values)
    assert int(fit["year"][0]) == 1960


def test_trials_hold_the_numbers_that_they_move_and_no_others():
    others = [diagnosed({"migration": fit_migration(migration(seed))}) for seed in (3, 4)]
    models = [base(), *(with_fits(base(), fits) for fits in others)]
    rhos = [estimate_numbers(each)["migration_rho"] for each in models]
    found = substitute_trials(base(), [others]) | reading_trials(base(), {"x": others[0]}, {})
    assert found["migration_rho__x"] == rhos[1]
    assert found["migration_rho__substitutes_low"] == min(rhos)
    assert found["migration_rho__substitutes_high"] == max(rhos)
    assert found["migration_rho__substitutes_adds"] == 2
    rest = substitute_trials(base(), [others], {"migration_rho__x": rhos[1]})
    assert rest["migration_rho__substitutes_adds"] == 1
    assert not [id for id in found if id.startswith("productivity_rho")]


def test_t_statistics_without_the_small_sample_factor_are_statsmodels():
    drivers, growth = model().estimates.productivity, arma(0.3, 0, 1.0, 29, 5, 1986)
    design = regressors(drivers, "NLD", (0, 4), (0, 1)).loc[1986:]
    plain = OLS(growth - 0.5, design).fit(cov_type="HAC", cov_kwds={"maxlags": 3})
    found = without_small_sample_factor(fit_wages(growth, drivers, "NLD"))
    assert list(found.values()) == pytest.approx(plain.tvalues.tolist())


def test_the_variants_equal_whole_simulations_with_the_same_seed():
    def whole(**changes):
        return simulate(replace(model(), **changes), 20, 101, 5, cohort_measures=False)

    run = simulate_variants(model(), 20, 5)
    halved = whole(migration_scale=0.5)["population"].sel(year=2100)
    assert run["half_migration"].values == pytest.approx(halved.values)
    classical = whole(amplification=0.0, parameter_uncertainty=False)["period_life_expectancy_0"]
    assert run["classical"].values == pytest.approx(classical.sel(year=[2064, 2114]).values.T)

    plain, numbers = whole(), growth_correlations(run)
    growth, ratio = plain["productivity_growth"].values, plain["dependency_ratio"].values
    early, late = (np.corrcoef(growth[:, :n].sum(axis=1), ratio[:, n])[0, 1] for n in (50, 100))
    assert numbers["productivity_dependency_correlation_change"] == pytest.approx(late - early)


def test_the_jump_off_gap_is_the_fit_less_the_data():
    group, country = model().estimates[:2]
    log_rates = sum(fit["loading"] * fit["factor"][-1] for fit in (group, country))
    fitted = np.exp(group["intercept"] + log_rates).to_series()
    observed = fitted * np.where(AGES >= 80, 1.25, 1)
    numbers = jump_off_numbers(model().estimates, observed)
    gap = life_expectancy(fitted.values[65:]) - life_expectancy(observed.values[65:])
    assert numbers["jump_off_gap_65"] == pytest.approx(gap) and gap > 0
    assert numbers["jump_off_old_age_shortfall"] == pytest.approx(20)
