"""What the docs of each release showed still runs.

tests/released holds it as it was: that of 454bf2a on top, and later ones under their commit.
"""

import json

import pytest
import yaml
from support.examples import blocks, run_python

from agecurve import store
from agecurve.common.paths import ROOT
from agecurve.config.validate import validate
from agecurve.pensions.model import Model
from agecurve.pensions.simulation import simulate

RELEASED = ROOT / "tests/released"


def named(file):
    return str(file.relative_to(RELEASED))


@pytest.mark.parametrize("page", sorted(RELEASED.rglob("*.md")), ids=named)
def test_its_examples(page, tmp_path, built):
    if blocks(page, "pycon"):  # they open a run's results
        (tmp_path / "results").symlink_to(built("yields", "pensions", "equity").results)
    run_python(page, tmp_path)


@pytest.mark.parametrize("file", sorted(RELEASED.rglob("config.yaml")), ids=named)
def test_its_config_keeps_every_value(file):
    def kept(old, new):
        is_section = isinstance(old, dict) and isinstance(new, dict)
        return all(kept(old[key], new[key]) for key in old) if is_section else old == new

    config = yaml.safe_load(file.read_text())
    now = validate(config).model_dump(mode="json")
    config["yields"]["sample"] = config["yields"]["sample"] or ["1952Q2", "2018Q1"]  # as null means
    assert kept(config, now)


def test_its_stored_model_opens_whole_and_gives_its_scenarios():
    """That release wrote both files, from its model for tests with half the migration."""
    tree = store.load(RELEASED / "model.nc")
    model = Model.from_tree(tree)
    for name, group in tree.children.items():
        again = model.to_tree()[name]
        for variable in group.data_vars:
            assert again[variable].values == pytest.approx(group[variable].values, nan_ok=True)
    drawn = simulate(model, 3, years=30, seed=1).sel(scenario=2, year=2043)
    released = json.loads((RELEASED / "model_scenario.json").read_text())
    assert set(drawn) == set(released)
    for name, value in released.items():
        assert drawn[name].values == pytest.approx(value, rel=1e-9), name
