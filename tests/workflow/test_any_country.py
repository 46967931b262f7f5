"""`today` for other countries, from the edition's data and from the HMD's two files."""

import os
from functools import cache
from pathlib import Path

import numpy as np
import pytest

from agecurve import api
from agecurve.data.tables.pensions.mortality import LATEST_POPULATIONS
from agecurve.pensions.scenarios.simulation import simulate

pytestmark = [
    pytest.mark.whole,
    pytest.mark.skipif(
        not os.environ.get("AGECURVE_MIRROR"), reason="it needs the archive's files"
    ),
]
STARTS = {"AUS": 2022, "GBR": 2023, "IRL": 2023, "ITA": 2023}
STARTS |= dict.fromkeys(["BEL", "CHE", "DNK", "FIN", "NOR", "SWE"], 2025)
table = cache(api.load_table)


@pytest.mark.parametrize("country", [code[:3] for code in LATEST_POPULATIONS])
def test_a_country_starts_after_its_data_half_a_year_on_from_its_exposures(country, monkeypatch):
    monkeypatch.setattr("agecurve.api.pensions.load_table", table)
    model = api.load_pension_model(data="archive", country=country, market_model="paper")
    assert model.first_year == STARTS.get(country, 2024)
    drawn = simulate(model, 100, years=5, cohort_measures=False)
    rows = table("exposures_by_sex", data="archive").query("country == @country")
    before, last = rows.groupby("year")["exposure"].sum().iloc[-2:]
    ours = np.median(drawn["population"][:, 0].sum("sex"))
    assert ours == pytest.approx(last + (last - before) / 2, rel=0.002)
    assert any("market stands in" in line for line in model.warnings) == (country != "NLD")


def test_the_hmds_two_files_give_a_set_that_names_its_country_and_its_stand_ins(project, tmp_path):
    """The edition's Austrians from 1990, as if they were Czechs."""
    own = {}
    for name, kind in [("deaths_by_sex", "Deaths"), ("exposures_by_sex", "Exposures")]:
        source = Path(os.environ["AGECURVE_MIRROR"], f"hmd2025/AUT.{kind}_1x1.txt")
        title, *lines = source.read_text().splitlines()
        kept = [*lines[:2], *(line for line in lines[2:] if int(line.split()[0]) >= 1990)]
        own[name] = str(tmp_path / source.name)
        Path(own[name]).write_text("\n".join([title.replace("Austria", "Czechia"), *kept]))
    keys = "today={country: CZE, scenarios: 100, horizon: 10, death_rates_by_age: true}"
    project.run("today", "--config", "data=archive", keys, f"inputs={own}")
    scenarios = project.load("today/scenarios.nc")
    assert scenarios["year"][0] == 2024 and scenarios.attrs["country"] == "CZE"
    assert float(scenarios["population"][0, 0].sum()) == pytest.approx(9.16e6, rel=0.005)
    assert scenarios["death_rates_by_age"].dims == ("scenario", "year", "sex", "age")
    for words in ("Dutch data stand in for the wages", "euro"):
        assert words in scenarios.attrs["warnings"]
    captions = [file.read_text() for file in (project.results / "today/captions").iterdir()]
    assert not any("AG2024" in caption for caption in captions)
    assert project.load("today/captions/figure_demography.json")["title"].startswith("Czechia")
    assert (project.results / "today/table_united_nations.csv").exists()
    assert not (project.results / "pensions").exists()
