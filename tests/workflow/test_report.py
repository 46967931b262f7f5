"""The report, in Chromium."""

import os
import shutil
from pathlib import Path
from urllib.parse import unquote, urlparse

import pandas as pd
import pytest
from playwright.sync_api import sync_playwright

from agecurve.exhibits.catalog import exhibits

CHROMIUM = shutil.which("chromium") or shutil.which("google-chrome")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]

pytestmark = pytest.mark.skipif(
    not CHROMIUM and not os.environ.get("CI"), reason="Chromium is not installed"
)


@pytest.fixture
def page():
    """A phone's screen with no network. The test fails on a script error or a web request."""
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET)
        page, faults = browser.new_page(viewport={"width": 375, "height": 700}, offline=True), []
        page.on("pageerror", lambda error: faults.append(error))
        page.on("request", lambda r: r.url.startswith("http") and faults.append(r.url))
        yield page
    assert faults == []


def test_the_page_is_whole_and_fits_a_phone(built, page):
    page.goto((built().results / "report.html").as_uri())
    assert page.locator(".exhibit[id]").count() == len(exhibits())
    assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")
    assert page.locator(".findings li").count() > 6
    for link in map(urlparse, page.evaluate("[...document.links].map(link => link.href)")):
        assert Path(unquote(link.path)).is_file()
        assert not link.fragment or page.locator(f'[id="{link.fragment}"]').count() == 1
    page.evaluate("document.querySelectorAll('details').forEach(part => part.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") <= 375


def test_the_filter_shows_exactly_the_claims_with_a_verdict(built, page):
    results = built().results
    page.goto((results / "report.html").as_uri())
    for verdict, count in pd.read_csv(results / "scorecard.csv").verdict.value_counts().items():
        page.click(f'#filter [value="{verdict}"]')
        assert page.locator("[data-verdict]:visible").count() == count
        assert page.locator(".exhibit:visible").count() < len(exhibits())
    page.click('#filter [value=""]')
    assert page.locator(".exhibit[id]:visible").count() == len(exhibits())


def test_the_name_of_a_users_file_stays_text(built, page, tmp_path):
    project, name = built().clone(tmp_path / "copy"), 'R&amp;D "&lt;b&gt;".csv'
    project.load("data/us_income.parquet").to_csv(project.folder / name, index=False)
    project.edit("reduced.yaml", new=f"inputs: {{us_income: '{name}'}}\n")
    project.run()
    page.goto((project.results / "report.html").as_uri())
    assert page.get_by_text(name).count() > 0
