import numpy as np
import pandas as pd
import pytest
from support.pensions import model

from agecurve.pensions.findings.monte_carlo import band_width, with_error
from agecurve.pensions.findings.scenarios import scenario_numbers, summarise
from agecurve.pensions.findings.united_nations import un_numbers
from agecurve.pensions.scenarios.simulation import simulate


def test_monte_carlo_errors_match_normal_theory():
    draws = np.random.default_rng(0).standard_normal(10_000)
    assert with_error("m", np.mean, draws)["m_mcse"] == pytest.approx(0.01, rel=0.15)
    assert with_error("m", np.median, draws)["m_mcse"] == pytest.approx(0.0125, rel=0.35)
    assert band_width(draws) == pytest.approx(3.92, abs=0.12)


def test_the_smallest_study_leaves_out_numbers_beyond_its_horizon():
    scenarios = simulate(model(), 10, years=2)
    numbers = scenario_numbers(scenarios, model())
    assert "population_2050" not in numbers and np.isfinite(list(numbers.values())).all()
    median = summarise(scenarios, model())["bands"]["births"].sel(quantile=0.5)
    assert median.values == pytest.approx(np.median(scenarios["births"], axis=0))


def test_un_life_expectancy_is_averaged_over_sexes_and_periods():
    rows = [
        ("NLD", f"{sex}_life_expectancy", year, level, level - 4, level + 5)
        for sex, base in [("female", 88), ("male", 86)]
        for year, level in [(2058, base), (2063, base + 1)]
    ]
    table = pd.DataFrame(rows, columns=["country", "variable", "year", "median", "low", "high"])
    expected = {"un_life_expectancy_2060": 87.5, "un_life_expectancy_width_2100": 9}
    assert un_numbers(table, "NLD") == pytest.approx(expected)
    assert un_numbers(table, "BEL") == {}
