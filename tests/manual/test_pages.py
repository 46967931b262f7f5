"""The manual says what the code and the reference results say."""

import re

import pytest
from support.examples import PAGES

from agecurve import store
from agecurve.common.paths import ROOT
from agecurve.errors import InputError
from agecurve.manual import figures, generate, picture


@pytest.mark.parametrize("files", [generate.from_code, generate.from_results])
def test_generated_pages_and_marked_figures_are_current(files):
    stale = [name for name, text in files().items() if (ROOT / name).read_text("utf-8") != text]
    assert not stale, "run python -m agecurve.generate"


def test_the_readmes_picture_shows_the_reference():
    reference = store.load(ROOT / "results/reference/values_archive.json")
    assert picture.is_current(reference)
    reference["forecasts"]["rmsfe_20q_fafns"] += 1
    assert not picture.is_current(reference)


def test_a_marked_figure_follows_the_reference():
    references = {"archive": {"a": {"x": -0.1234}}, "packaged": {"a": {"x": 2500.0}}}
    page = "From 5.0<!--a/x*100-->% to 1,000<!--packaged:a/x-->, in 2040."
    new = "From −12.3<!--a/x*100-->% to 2,500<!--packaged:a/x-->, in 2040."
    assert figures.refreshed(page, references, "page") == new
    with pytest.raises(InputError, match="page: the archive reference has no <!--a/y-->"):
        figures.refreshed("1<!--a/y-->", references, "page")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_and_marks_lead_somewhere(page):
    text = page.read_text("utf-8")
    assert not re.findall(r"\D<!--(?:\w+:)?\w+/\w+", text), "a mark must follow its figure"
    prose = re.sub(r"`[^`\n]+`", "", text)
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_the_readme_leads_to_every_page():
    readme = (ROOT / "README.md").read_text("utf-8")
    assert [page for page in PAGES[1:] if f"({page.relative_to(ROOT)}" not in readme] == []
