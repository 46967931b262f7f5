import os

import pandas as pd
import pytest

from agecurve import store
from agecurve.audit.values import load_values
from agecurve.exhibits.catalog import exhibits


def test_the_scorecard_and_provenance_describe_the_run(built):
    project = built()
    card = pd.read_csv(project.results / "scorecard.csv", keep_default_na=False).set_index("id")
    released = "study,exhibit,published,rebuilt,tolerance,verdict,note,cause,weight"
    assert ",".join(card) == f"{released},evidence,trials,basis"
    assert card.verdict["certain_price_1"] == "reproduced"
    assert card.verdict["decay"] == "not comparable"  # the reduced settings try fewer κ
    assert (card.note[~card.verdict.isin(["reproduced", "close"])] != "").all()
    provenance = project.load("provenance.json")
    assert (provenance["edition"], len(provenance["sources"])) == ("packaged", 8)
    assert "pensions.scenarios" in provenance["changed"]
    assert "jax" in provenance["packages"]


def test_all_66_exhibits_are_declared_and_the_packaged_edition_builds_63(built):
    numbered = [exhibit for exhibit in exhibits().values() if exhibit.number]
    results = built().results
    missing = [exhibit.id for exhibit in numbered if not (results / exhibit.files[0]).exists()]
    assert len(numbered) == 66
    assert missing == ["equity/figure_11", "equity/table_09", "pensions/figure_05"]


def test_the_reproduction_check_catches_a_wrong_sign(built, tmp_path):
    project = built().clone(tmp_path / "copy")
    reference = project.results / "reference/values_packaged.json"
    store.save(load_values(project.results.glob("*/values.json")), reference)
    before = reference.read_bytes()
    assert "no number has drifted" in project.run("reproduce")

    # This economy still solves and its markets clear, so only the reference can tell.
    project.edit("src/agecurve/equity/certain/family.py", "** (alpha - 1)", "** (1 - alpha)")
    said = project.run("reproduce", succeeds=False)
    assert "equity/family_price_2: " in said
    assert "equity/certain_price_2: " not in said
    assert "holds the default run" in project.run("update_reference", succeeds=False)
    assert reference.read_bytes() == before


def test_snakemake_writes_its_own_report(built, tmp_path):
    project = built().clone(tmp_path / "copy")
    project.run("equity", "--report", "snakemake.html")
    page = (project.folder / "snakemake.html").read_text()
    assert exhibits()["equity/table_07"].title in page


@pytest.mark.slow
@pytest.mark.skipif(not hasattr(os, "sched_setaffinity"), reason="cannot choose the cores here")
def test_a_clean_run_on_one_core_gives_the_same_tables(built, project):
    on_all = built()
    files = [*on_all.results.glob("*/table_*.csv"), *on_all.results.glob("*/values.json")]
    names = [file.relative_to(on_all.folder) for file in files]
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(cores)})
    try:
        project.run(*names, "--cores", 1)
    finally:
        os.sched_setaffinity(0, cores)
    for file, name in zip(files, names, strict=True):
        assert (project.folder / name).read_bytes() == file.read_bytes(), name
