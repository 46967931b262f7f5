"""The Python example on each study's page runs as it stands, with no data at hand."""

import os
import re
import subprocess
import sys

import pytest

from agecurve.common.paths import ROOT

STUDIES = ("yields", "equity", "pensions")


def examples(page):
    return re.findall(r"^```python\n(.*?)^```", page.read_text("utf-8"), re.DOTALL | re.MULTILINE)


PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
RUN = [p for p in PAGES if p.stem in STUDIES or (examples(p) and p.stem != "extending")]


@pytest.mark.parametrize("page", RUN, ids=lambda page: page.stem)
def test_the_example_runs(page, tmp_path):
    script = "\n".join(examples(page))
    assert "agecurve" in script
    environment = {**os.environ, "AGECURVE_CACHE": str(tmp_path / "cache")}
    done = subprocess.run(
        [sys.executable, "-c", script],
        cwd=tmp_path,
        env=environment,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    for shown in re.findall(r"^print\(.*  # ([\[\d].*|True)$", script, re.MULTILINE):
        assert shown in done.stdout.splitlines()
    assert not (tmp_path / "cache").exists()
