"""The limits that docs/reference/limits.md states are the ones that hold."""

import re
from functools import reduce

import pytest

from agecurve.common.paths import ROOT
from agecurve.config.validate import validate
from agecurve.data.user import limits
from agecurve.errors import InputError

PAGE = (ROOT / "docs/reference/limits.md").read_text("utf-8").replace(",", "")
SETTINGS = re.findall(r"^\| `(\S+)` \| (\d+) \| (\d+) \|$", PAGE, re.MULTILINE)


def setting(key, value):
    return reduce(lambda inner, name: {name: inner}, reversed(key.split(".")), value)


@pytest.mark.parametrize(("key", "default", "limit"), SETTINGS)
def test_a_setting_holds_up_to_its_limit(key, default, limit):
    assert reduce(getattr, key.split("."), validate({})) == int(default)
    validate(setting(key, int(limit)))
    with pytest.raises(InputError, match=f"{key}: should be less than or equal to {limit}"):
        validate(setting(key, int(limit) + 1))


def test_the_page_states_the_limits_on_files():
    stated = list(map(int, re.findall(r"^\| [A-Z][^|]* \| (\d+)(?: MB)? \|$", PAGE, re.MULTILINE)))
    assert stated == [
        limits.MAX_FILE_MB,
        limits.MAX_FILES,
        limits.MAX_UNPACKED_MB,
        limits.MAX_CELLS,
    ]


def test_too_many_files(tmp_path):
    for number in range(limits.MAX_FILES + 1):
        (tmp_path / f"{number}.csv").touch()
    with pytest.raises(InputError, match="1,001 files are named"):
        validate({"inputs": {"deaths": str(tmp_path)}})


def test_a_run_past_a_limit_starts_no_job(project):
    printed = project.run("--config", "pensions.scenarios=1000000000", succeeds=False)
    assert "pensions.scenarios: should be less than" in printed
    assert not (project.results / "logs").exists()
