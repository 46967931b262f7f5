import shutil
import subprocess

import pandas as pd
import pytest

from agecurve.exhibits import typeset

AWKWARD = [r"\input{x} & 50% of $a_b^c #1 ~", "[α₁] Ω σ² Α ≤ é ő 日", "*a|b* <i>", "-1.5"]


def test_cells_are_rounded_by_column_without_a_negative_zero():
    frame = pd.DataFrame({"a": [1.234, None], "b": [-0.0001, 2.0], "n": [1, 2]})
    cells = typeset.cells(frame, {"a": 1, "b": 2})
    assert cells.to_numpy().tolist() == [["1.2", "0.00", "1"], ["", "2.00", "2"]]


def test_markdown_keeps_a_name_in_its_cell():
    text = typeset.markdown(pd.DataFrame({"name": ["*a|b* <i>"], "x": ["1.5"]}))
    assert text.splitlines()[1:] == ["| ------------- | --: |", r"| \*a\|b\* \<i> | 1.5 |"]


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_any_text_compiles_in_latex(tmp_path):
    table = typeset.latex(pd.DataFrame(dict.fromkeys(AWKWARD, AWKWARD)), *AWKWARD[:2], "t")
    page = rf"\documentclass{{article}}\usepackage{{booktabs}}\begin{{document}}{table}"
    (tmp_path / "page.tex").write_text(page + r"\end{document}")
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "page"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout
