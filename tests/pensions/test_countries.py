"""Each country of the mortality group as the study's own, on the archive edition's data."""

import os
from functools import cache

import numpy as np
import pytest

from agecurve.api import load_table
from agecurve.config.pensions import Mortality, Pensions
from agecurve.pensions.findings.diagnostics import with_diagnostics
from agecurve.pensions.findings.estimates import estimate_numbers
from agecurve.pensions.findings.scenarios import scenario_numbers
from agecurve.pensions.scenarios.simulation import simulate
from agecurve.steps.pensions.estimate import estimate, fits_in
from agecurve.steps.pensions.model import joint_model
from agecurve.targets import scenario_sets

pytestmark = [
    pytest.mark.whole,
    pytest.mark.skipif(not os.environ.get("AGECURVE_MIRROR"), reason="needs AGECURVE_MIRROR"),
]


@cache
def archive(name):
    return load_table(name, data="archive")


def people_of(country):
    """On 1 January, as the mean of two years' exposures."""
    rows = archive("exposures").query("country == @country")
    exposure = rows.pivot(index="year", columns="age", values="exposure")
    return exposure.rolling(2).mean().dropna().stack().reset_index(name="population")


@pytest.mark.parametrize("country", Mortality().countries)
def test_a_country_is_estimated_and_simulated(country):
    study, people, fits = Pensions(country=country), people_of(country), {}
    for submodel in scenario_sets.submodels(study):
        names = scenario_sets.tables(study, submodel)
        tables = {role: people if n == "population" else archive(n) for role, n in names.items()}
        fits |= fits_in([estimate(study, submodel, **tables)])
    model = joint_model(study, {name: with_diagnostics(fit) for name, fit in fits.items()})
    scenarios = simulate(model, 100, years=40, cohort_measures=False)
    numbers = estimate_numbers(model) | scenario_numbers(scenarios, model)
    assert np.isfinite(list(numbers.values())).all()
    median = scenarios.sel(year=2015).median("scenario")
    observed = people.query("year == 2015")["population"].sum()
    assert float(median["population"]) == pytest.approx(observed, rel=0.02)
    assert 80 < median["period_life_expectancy_0"] < 84
