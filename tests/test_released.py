"""What the docs of the release 454bf2a showed still runs. tests/released holds it as it was."""

import pytest
import yaml
from support.examples import blocks, run_python

from agecurve.common.paths import ROOT
from agecurve.config.validate import validate

RELEASED = ROOT / "tests/released"


@pytest.mark.parametrize("page", sorted(RELEASED.glob("*.md")), ids=lambda page: page.stem)
def test_its_examples(page, tmp_path, built):
    if blocks(page, "pycon"):  # they open a run's results
        (tmp_path / "results").symlink_to(built("yields", "pensions").results)
    run_python(page, tmp_path)


def test_its_config_keeps_every_value():
    def kept(old, new):
        is_section = isinstance(old, dict) and isinstance(new, dict)
        return all(kept(old[key], new[key]) for key in old) if is_section else old == new

    config = yaml.safe_load((RELEASED / "config.yaml").read_text())
    assert kept(config, validate(config).model_dump(mode="json"))
