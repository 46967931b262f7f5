import shutil

from agecurve.config.validate import validate
from agecurve.runner import records


def test_new_settings_in_a_copied_folder_are_warned_of(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "results").mkdir()
    records.remember(validate({}))
    assert not records.doubt(validate({"seed": 1}))  # Snakemake sees that itself
    shutil.copytree("results", "copy")
    same, other = (validate({"results": "copy", "seed": seed}) for seed in (0, 1))
    assert not records.doubt(same)
    records.remember(same)
    assert "copy was built in another place and with another seed" in records.doubt(other)


def test_a_run_says_so(project):
    project.run("results/equity/table_01.csv")
    shutil.copytree(project.results, project.folder / "copy")
    said = project.run("copy/equity/table_01.csv", "--config", "results=copy", "seed=1")
    assert "may be stale" in said
