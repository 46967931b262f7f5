import json
import os

import numpy as np
import openpyxl
import pandas as pd
import pytest
import xarray as xr
from support.pensions import stored_fits

from agecurve.common.paths import ROOT
from agecurve.common.seeds import derive_seed
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.scenarios.simulation import simulate
from agecurve.pensions.submodels import stored

needs_archive = pytest.mark.skipif(
    not os.environ.get("AGECURVE_MIRROR"), reason="the archive edition needs AGECURVE_MIRROR"
)


def test_the_packaged_edition_builds_all_but_figure_5_and_says_what_stands_in(built):
    project = built("pensions")
    names = {file.stem for file in (project.results / "pensions/captions").iterdir()}
    assert {f"figure_{n:02}" for n in range(1, 24)} - names == {"figure_05"}
    assert {"table_01", "table_02", "table_03", "figure_annuity", "table_wage_lags"} <= names
    caption = {
        n: project.load(f"pensions/captions/figure_{n:02}.json")["caption"] for n in (1, 9, 17)
    }
    assert "stored" in caption[1] and "stored" not in caption[9]
    assert "UN's projection is left out" in caption[17]


def test_every_claim_has_a_value_and_the_main_ones_come_back(built):
    values = built("pensions").load("pensions/values.json")
    claims = pd.read_csv(ROOT / "config/claims/pensions.csv", index_col="id")
    absent = claims.index.difference(list(values))
    assert absent.tolist() == sorted(claims.index[claims["depends"].str.contains("un_projections")])
    main = [
        "amplification_starts_after",
        "life_expectancy_2060",
        "productivity_rho",
        "population_2050",
    ]
    for id in main:
        assert values[id] == pytest.approx(float(claims["published"][id]), rel=0.04), id
    for id in claims.index[claims["exhibit"].eq("table_02") & claims["kind"].eq("solved")]:
        assert values[id] == pytest.approx(float(claims["published"][id]), abs=0.015), id


def test_the_joined_chunks_are_one_simulation(built):
    project = built("pensions")
    model = Model.from_tree(project.load("pensions/model.nc"))
    direct = simulate(model, 60, seed=derive_seed(0, "pensions"))
    joined = project.load("pensions/scenarios.nc")
    xr.testing.assert_equal(joined, direct)
    assert all(joined[name].attrs == direct[name].attrs for name in direct.variables)


def test_scenarios_are_exported_in_rows_with_years_in_columns(built):
    project = built("pensions_csv", "pensions_workbook")
    expected = project.load("pensions/scenarios.nc")["yield_curve"].sel(maturity=10).to_pandas()
    text = pd.read_csv(project.results / "pensions/scenarios_csv/yield_curve_10.csv", index_col=0)
    book = openpyxl.load_workbook(project.results / "pensions/scenarios.xlsx", read_only=True)
    header, *rows = book["yield_curve_10"].values
    assert list(header[1:]) == text.columns.astype(int).tolist() == list(range(2014, 2114))
    np.testing.assert_allclose(text, expected, rtol=1e-9)
    np.testing.assert_allclose(np.array(rows)[:, 1:], expected, rtol=1e-14)
    assert ("population", "population on 1 January", "persons") in list(book["contents"].values)


def test_a_users_own_table_takes_the_place_of_stored_estimates(built, tmp_path):
    project = built("pensions").clone(tmp_path / "own")
    rates = np.random.default_rng(0).normal([3, 5], 1, (30, 2))
    table = pd.DataFrame(rates, columns=["short_rate", "long_rate"])
    table.assign(country="NLD", year=range(1990, 2020)).to_csv(
        project.folder / "r.csv", index=False
    )
    settings = ["inputs={interest_rates: r.csv}", "pensions.term_factors.years=[1990, 2019]"]
    project.run("results/pensions/estimates/term_factors.nc", "--config", *settings)
    fit = project.load("pensions/estimates/term_factors.nc")["term_factors"]
    priced = fit["intercept"].values + fit["factor"].values @ fit["loading"].values.T
    assert 100 * np.expm1(priced) == pytest.approx(rates)


def test_a_new_sample_is_refused_before_any_job_starts(project):
    output = project.run(
        "pensions", "--config", "pensions.mortality.years=[1970, 2013]", succeeds=False
    )
    assert "data=archive" in output and "Traceback" not in output
    assert not (project.results / "logs").exists()


@needs_archive
def test_the_stored_estimates_equal_a_fresh_archive_run(project):
    folder = project.results / "reference/pensions"
    for file in folder.iterdir():
        file.unlink()
    project.run("pensions_store_estimates", "--config", "data=archive")
    fresh = {}
    for file in (ROOT / "results/reference/pensions").iterdir():
        record = json.loads((folder / file.name).read_text())
        assert record["settings"] == json.loads(file.read_text())["settings"]
        fresh |= stored.from_record(record)
    for name, fit in stored_fits().items():
        xr.testing.assert_allclose(fresh[name], fit, rtol=1e-6, atol=1e-9)
