"""Run the examples on a Markdown page."""

import contextlib
import doctest
import io
import re

from agecurve.common.paths import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]


def blocks(page, language):
    fenced = rf"^ *```{language}\n(.*?)^ *```"
    return re.findall(fenced, page.read_text("utf-8"), re.DOTALL | re.MULTILINE)


def run_python(page, folder):
    """`python` blocks must print what their comments say; `pycon` blocks are doctests."""
    script, names, printed = "\n".join(blocks(page, "python")), {}, io.StringIO()
    session = "\n".join(blocks(page, "pycon"))
    assert script or session
    with contextlib.chdir(folder):
        with contextlib.redirect_stdout(printed):
            exec(compile(script, str(page), "exec"), names)
        for shown in re.findall(r"^print\(.*  # (-?[\[\d].*|True)$", script, re.MULTILINE):
            assert shown in printed.getvalue().splitlines()
        test = doctest.DocTestParser().get_doctest(session, names, page.stem, str(page), 0)
        runner = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE | doctest.ELLIPSIS)
        assert not runner.run(test).failed
