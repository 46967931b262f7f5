import os
from itertools import product

import numpy as np
import openpyxl
import pandas as pd
import pytest
import xarray as xr

from agecurve import api
from agecurve.errors import InputError

EXPORTS = ("today_dnb", "today_csv")


def test_the_packaged_edition_starts_from_the_people_and_the_curve_of_2024(built):
    project = built("today")
    values = project.load("today/values.json")
    assert values["start_population"] == pytest.approx(17.943, abs=0.001)
    assert values["start_yield_30y"] == pytest.approx(100 * np.log(1.02199), abs=0.001)
    assert values["max_start_curve_error_bp"] < 1e-6
    assert 19.8 < values["life_expectancy_65_start"] < 20.5
    beside = pd.read_csv(project.results / "today/table_life_expectancy.csv")
    assert len(beside) == 8 and beside["difference"].abs().max() < 1
    assert "stored" in project.load("today/captions/figure_demography.json")["caption"]


def test_the_fans_join_the_history(built):
    project = built("today")
    history, bands = project.load("today/history.nc"), project.load("today/summary.nc")["bands"]
    lives = [f"period_life_expectancy_65_{sex}" for sex in ("female", "male")]
    for name in ("population", "dependency_ratio", "total_fertility", *lives):
        first, past = bands[name].sel(quantile=0.5, year=2024), history[name].dropna("year")
        assert past["year"][-1] >= 2019
        assert float(past[-1]) == pytest.approx(float(first), rel=0.03), name


@pytest.mark.whole
@pytest.mark.skipif(not os.environ.get("AGECURVE_MIRROR"), reason="it needs the archive's files")
def test_the_archive_edition_gives_the_same_set_and_the_backtest(built, project):
    settings = ["data=archive", "pensions={scenarios: 1000, chunk_size: 1000, horizon: 12}"]
    project.run("today", "--config", *settings)
    fresh, stored = (run.load("today/scenarios.nc") for run in (project, built("today")))
    xr.testing.assert_allclose(fresh, stored, rtol=1e-5, atol=1e-5)
    values = project.load("today/values.json")
    assert values["backtest_migration_years"] == 10
    assert 6 <= values["backtest_migration_outside"] <= 8
    assert values["backtest_total_fertility_outside"] == 0


def test_the_published_formula_gives_our_curves_from_the_central_banks_layout(built):
    project = built(*EXPORTS)
    book = openpyxl.load_workbook(project.results / "today/scenarios_dnb.xlsx", read_only=True)
    sheets = [np.array(list(sheet.values)) for sheet in book.worksheets[1:]]
    *states, stocks, euro, dutch, phi, psi, real_phi, real_psi, dutch_real_phi = sheets
    assert [x.shape for x in (*states, phi, psi)] == [(60, 101)] * 3 + [(100, 101), (100, 3)]
    assert book.sheetnames[-3:] == [
        *("9_Renteparameter_phi_R_EU", "10_Renteparameter_Psi_R", "11_Renteparameter_phi_R_NL")
    ]
    ours = project.load("today/scenarios.nc")
    curves = [("yield_curve", phi, psi)]
    curves += [("real_yield_curve", level, real_psi) for level in (real_phi, dutch_real_phi)]
    for (name, level, slope), n in product(curves, ours["maturity"].to_numpy().astype(int)):
        rates = np.exp(-(level[n - 1] + np.tensordot(slope[n - 1], states, 1)) / n) - 1
        expected = np.expm1(ours[name].sel(maturity=n) / 100)
        np.testing.assert_allclose(rates[:, :100], expected, atol=1e-12)
    for sheet, name in [(stocks, "stock_return"), (euro, "inflation"), (dutch, "inflation")]:
        np.testing.assert_allclose(100 * np.log1p(sheet), ours[name], atol=1e-10)
    assert "no statutory" in str(list(book["0_Parameters"].values))


def test_each_sex_is_exported_to_its_own_file(built):
    project = built(*EXPORTS)
    men = pd.read_csv(project.results / "today/scenarios_csv/annuity_male.csv", index_col=0)
    expected = project.load("today/scenarios.nc")["annuity"].sel(sex="male")
    np.testing.assert_allclose(men, expected, rtol=1e-9)


@pytest.mark.parametrize("target", ["today", "pensions"])
def test_the_api_gives_the_runs_scenarios(built, target):
    project = built(target)
    expected = project.load(f"{target}/scenarios.nc").isel(scenario=slice(10))
    stored = api.load_pension_model(project.results / target / "model.nc")
    xr.testing.assert_equal(api.simulate_pensions(stored, 10), expected)
    fresh = api.simulate_pensions(api.load_pension_model(target), 10, horizon=5)
    xr.testing.assert_allclose(fresh, expected.isel(year=slice(5)), rtol=1e-9)
    other = api.simulate_pensions(stored, 10, horizon=5, seed=1)
    assert not np.isin(other["stock_return"], expected["stock_return"]).any()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: api.load_pension_model("todya"), "There is no todya"),
        (lambda: api.load_pension_model(__file__), "is no pension model"),
        (lambda: api.load_pension_model("model.nc", start_year=2025), "keeps its settings"),
        (lambda: api.load_pension_model(start_year=2025), "data=archive"),
        (lambda: api.simulate_pensions("today"), "Get one from load_pension_model"),
    ],
)
def test_bad_arguments_to_the_api_are_named(call, message):
    with pytest.raises(InputError, match=message):
        call()
