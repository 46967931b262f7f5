import json

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from support.pensions import arma, model, panel, tidy

from agecurve.errors import InputError
from agecurve.pensions.submodels import estimation, panels, stored
from agecurve.pensions.submodels.fertility import fertility_rates
from agecurve.pensions.submodels.migration import fit_migration
from agecurve.pensions.submodels.productivity import fit_productivity
from agecurve.pensions.submodels.wages import fit_wages, search_lags

COUNTRIES = pd.Index(["BEL", "NLD", "USA"], name="country")


def test_fertility_is_anchored_and_its_loadings_sum_to_one():
    fit = model().estimates.fertility
    assert [float(fit[name].sum()) for name in ("intercept", "loading")] == pytest.approx([1.8, 1])
    assert fit["factor"].values == pytest.approx(fit["observed"].sum("age").values - 1.8)


def test_births_to_the_youngest_and_oldest_join_ages_15_and_49():
    wide = pd.DataFrame(
        0.02, pd.Index([2000, 2001], name="year"), pd.Index(range(12, 56), name="age")
    )
    rates = fertility_rates(tidy(wide, "rate"), "NLD", (2000, 2001))
    assert rates.loc[2000, [15, 30, 49]].tolist() == pytest.approx([0.07, 0.02, 0.15])
    with pytest.raises(InputError, match="no rate for NLD at age 30 in 2000"):
        fertility_rates(tidy(wide.drop(columns=30), "rate"), "NLD", (2000, 2001))


def test_migration_recovers_a_known_model():
    ages, loading = pd.Index(range(4), name="age"), [0.1, 0.4, 0.3, 0.2]
    fit = fit_migration(panel(arma(0.6, 0, 1000, 3000), [50, 900, 300, -20], loading, 10, ages))
    assert fit["loading"].values == pytest.approx(loading, abs=0.005)
    assert fit["intercept"].values == pytest.approx([50, 900, 300, -20], abs=50)
    assert fit["estimate"].values == pytest.approx([0.6, 1000], rel=0.05)


def test_the_wage_equation_and_its_search_recover_known_lags():
    growth = panel(arma(0.7, 0, 0.8, 44, first_year=1971), 1.4, [1.2, 1.1, 0.7], 1.0, COUNTRIES)
    own, common = (x - 100 * np.log(1.014) for x in (growth["NLD"], growth.mean(axis=1)))
    wages = 0.5 + 1.3 * (own.shift(1) + own.shift(2) + own.shift(3)) / 3 - 0.7 * common.shift(2)
    wages = (wages + arma(0, 0, 0.01, 44, 7, 1971)).dropna()
    productivity = fit_productivity(growth)
    fit = fit_wages(wages.loc[1986:], productivity, "NLD", (1, 3), (2, 2))
    assert fit["coefficient"].values == pytest.approx([1.3, -0.7], abs=0.01)
    search = search_lags(wages, productivity, "NLD")["search"].to_pandas()
    assert search.index.tolist() == list(range(1975, 1990))
    assert (search.iloc[:, 1:5] == [1, 3, 2, 2]).all(axis=None)
    assert search.loc[1986, "residual_sd"] == pytest.approx(float(fit["residual_sd"]))
    with pytest.raises(InputError, match="needs productivity growth from 1970"):
        fit_wages(wages, productivity, "NLD")


def test_growth_needs_positive_levels_in_every_year():
    table = pd.DataFrame({"country": "NLD", "year": [2000, 2001, 2002], "x": [100, 110, -1.0]})
    assert panels.growth(table, "t", "x", "NLD", (2001, 2001)).item() == pytest.approx(9.53102)
    with pytest.raises(InputError, match="NLD in 2002 is -1"):
        panels.growth(table, "t", "x", "NLD", (2001, 2002))
    with pytest.raises(InputError, match="no x for NLD in 1999"):
        panels.growth(table, "t", "x", "NLD", (2000, 2001))


def test_the_starting_population_must_be_whole_and_in_persons():
    table = pd.DataFrame({"year": 2014, "age": range(101), "population": 1e5})
    assert estimation.initial_population(table, "NLD", 2014).sum() == 101e5
    for bad, year, message in [
        (table, 2020, "NLD at age 0 in 2020"),
        (table[:60], 2014, "NLD at age 60 in 2014"),
        (table.assign(population=170.0), 2014, "not thousands"),
    ]:
        with pytest.raises(InputError, match=message):
            estimation.initial_population(bad, "NLD", year)


def test_estimates_survive_being_stored_as_text():
    fits = model().estimates._asdict()
    record = json.loads(stored.to_text(fits, {"settings": {"country": "NLD"}}))
    assert record["settings"] == {"country": "NLD"}
    for name, fit in stored.from_record(record).items():
        xr.testing.assert_allclose(fit, fits[name], rtol=1e-9, atol=0)
