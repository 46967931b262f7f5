"""The report in Chromium, used as a reader would use it."""

import io
import os
import re
import shutil
from collections import Counter
from pathlib import Path
from urllib.parse import unquote, urlparse

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect, sync_playwright

from agecurve import store
from agecurve.audit.report import report
from agecurve.audit.scorecard import cause_counts, counts
from agecurve.config.validate import validate
from agecurve.exhibits.catalog import exhibits
from agecurve.targets.outline import Outline

CHROMIUM = shutil.which("chromium") or shutil.which("google-chrome")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
LAPTOP, PHONE = {"width": 1280, "height": 800}, {"width": 360, "height": 700}
A4 = {"width": 672, "height": 1000}  # inside the margins
OPEN_ALL = "document.querySelectorAll('details').forEach(part => part.open = true)"
SHOWN_ROWS = """[...document.querySelectorAll('[data-verdict]')]
    .filter(row => row.checkVisibility()).map(row => row.querySelector('.verdict').textContent)"""

pytestmark = pytest.mark.skipif(
    not CHROMIUM and not os.environ.get("CI"), reason="Chromium is not installed"
)


@pytest.fixture(scope="module")
def browser():
    expect.set_options(timeout=30_000)  # as for a click: no test here is about speed
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET)


@pytest.fixture
def tab(browser):
    """A laptop's screen with no network. The test fails on a script error or a web request."""
    tab, faults = browser.new_page(viewport=LAPTOP, offline=True), []
    tab.on("pageerror", lambda error: faults.append(error))
    tab.on("request", lambda r: r.url.startswith("http") and faults.append(r.url))
    yield tab
    tab.close()
    assert faults == []


@pytest.fixture(scope="module")
def results(built):
    return built().results


@pytest.fixture(scope="module")
def card(results):
    return store.load(results / "audit/scorecard.parquet")


@pytest.fixture(scope="module")
def sent(results, tmp_path_factory):
    """The report, away from its folder."""
    return Path(shutil.copy(results / "report.html", tmp_path_factory.mktemp("inbox")))


@pytest.fixture
def page(tab, sent):
    tab.goto(sent.as_uri())
    return tab


def at(page, id):
    return page.locator(f'[id="{id}"]')


def top(page, id):
    return at(page, id).bounding_box()["y"]


def search(page, words):
    page.fill("#search", words)
    expect(page.locator("#status")).to_contain_text(words)


def test_the_page_is_whole(tab, results):
    tab.goto((results / "report.html").as_uri())
    ids = Counter(tab.evaluate("[...document.querySelectorAll('[id]')].map(part => part.id)"))
    assert max(ids.values()) == 1
    built = [id for id, e in exhibits().items() if (results / e.target / "values.json").exists()]
    assert set(built) <= set(ids)
    assert tab.evaluate("[...document.querySelectorAll('.enlarge img')].every(i => i.naturalWidth)")
    for link in map(urlparse, tab.evaluate("[...document.links].map(link => link.href)")):
        assert Path(unquote(link.path)).is_file()
        assert not link.fragment or link.fragment in ids
    expect(tab.locator(".in-folder[hidden]")).to_have_count(0)


def test_the_first_screen_judges_each_paper_beside_a_picture(page):
    # The reduced run lists its many changed settings above them.
    page.evaluate("document.querySelectorAll('#opening .notice').forEach(part => part.remove())")
    papers = page.locator(".paper").all()
    assert len(papers) == 3
    for paper in papers:
        expect(paper.locator("img")).to_be_in_viewport(ratio=1)
        expect(paper.locator(".verdicts")).to_be_in_viewport(ratio=1)
        assert re.match("We |This run does not test", paper.locator(".verdicts").inner_text())


def test_each_further_chapter_opens_with_a_sentence_and_a_picture(page):
    cards = page.locator(".cards article")
    assert cards.count() == page.locator(".cards article:has(p):has(img)").count() > 0


def test_a_main_claim_leads_to_the_rows_that_decide_it(page):
    assert page.locator(".main-claims > li").count() > 12
    assert page.locator(".main-claims > li:not(:has(.deciding a))").count() == 0
    clause = page.locator(".verdicts a[href*='/main/']").first
    claim = at(page, clause.get_attribute("href")[1:])
    clause.click()
    link = claim.locator(".deciding a").first
    expect(link).to_be_in_viewport()
    link.click()
    expect(at(page, link.get_attribute("href")[1:])).to_be_in_viewport()


def test_buttons_tallies_and_rows_give_one_set_of_counts(page, card):
    wanted = {place: count for place, count in counts(card).items() if count}
    for place, count in wanted.items():
        button = page.locator(f'#filter [value="{place}"]')
        assert button.inner_text().split()[-1] == f"{count:,}"
        button.click()
        assert page.evaluate(SHOWN_ROWS) == [place] * count
    page.click("#clear")
    tallies = page.evaluate("""[...document.querySelectorAll('.exhibit:not(.left-out)')].map(e =>
        ['summary .verdict', '.item .verdict'].map(
            part => [...e.querySelectorAll(part)].map(badge => badge.textContent)))""")
    for said, rows in tallies:
        assert set(said) == {f"{count} {place}" for place, count in Counter(rows).items()}


def test_a_count_leads_to_the_rows_that_it_counts(page, card):
    theory = card[(card.study == "equity") & (card.basis == "theory")]
    asked = {"?cause=unknown": cause_counts(card)["unknown"]}
    asked["?chapter=equity&basis=theory&verdict=reproduced"] = counts(theory)["reproduced"]
    for address, count in asked.items():
        page.click(f'#count a[href="{address}"]')
        assert len(page.evaluate(SHOWN_ROWS)) == count > 0
        page.go_back()
        expect(page.locator(f'#count a[href="{address}"]')).to_be_in_viewport()


def test_search_finds_claims_captions_and_exhibits_by_their_number(page):
    search(page, "migration productivity -0.40")
    expect(at(page, "pensions/claim/correlation_migration_productivity")).to_be_visible()
    assert len(page.evaluate(SHOWN_ROWS)) == 1
    search(page, "S&P index earnings")
    expect(at(page, "equity/figure_07").locator(".body img")).to_be_visible()
    search(page, "Muns figure 2")
    expect(at(page, "pensions/figure_02")).to_be_visible()
    expect(at(page, "pensions/figure_21")).to_be_hidden()
    expect(at(page, "equity/figure_02")).to_be_hidden()
    search(page, "(<b>[*")
    expect(page.locator("#status")).to_contain_text("Nothing found")


def test_a_filter_keeps_the_place_and_survives_a_reload(page, sent):
    row = "equity/claim/certain_n52_alpha4_price_1"
    page.goto(f"{sent.as_uri()}#{row}")
    expect(at(page, row)).to_be_in_viewport()
    before = top(page, row)
    page.click('#filter [value="reproduced"]')
    assert top(page, row) == pytest.approx(before, abs=2)
    shown = page.evaluate(SHOWN_ROWS)
    page.reload()
    expect(page.locator('#filter [aria-pressed="true"]')).to_have_attribute("value", "reproduced")
    assert page.evaluate(SHOWN_ROWS) == shown
    assert top(page, row) == pytest.approx(before, abs=2)
    page.click('#filter [value="differs"]')
    expect(at(page, row)).to_be_hidden()
    page.click("#clear")
    assert top(page, row) == pytest.approx(before, abs=2)


def test_the_contents_stay_in_view_and_lead_past_a_filter(page):
    page.click('#contents a[href="#pensions"]')
    page.click('#contents a[href="#pensions/figure_17"]')
    expect(at(page, "pensions/figure_17").locator(".body img")).to_be_in_viewport()
    expect(page.locator("#contents ul [aria-current]")).to_contain_text("Figure 17")
    search(page, "bequests")
    page.click('#contents a[href="#rules"]')
    expect(at(page, "rules")).to_be_in_viewport()


def test_sent_alone_figures_enlarge_and_numbers_download(page, sent, results):
    assert sent.stat().st_size < 10_000_000
    page.goto(f"{sent.as_uri()}#equity/figure_07")
    figure = at(page, "equity/figure_07")
    small = figure.locator(".body img").bounding_box()["width"]
    figure.locator(".enlarge").click()
    assert page.locator("#zoom img").bounding_box()["width"] > 1.4 * small
    page.keyboard.press("Escape")
    expect(figure.get_by_text("PDF")).to_be_hidden()

    def saved(name):
        with page.expect_download() as download:
            page.click(f'a[href="{name}"]')
        return download.value.path().read_bytes()

    ours = Image.open(io.BytesIO(saved("equity/figure_07.png"))).convert("RGB")
    original = Image.open(results / "equity/figure_07.png").convert("RGB")
    assert np.abs(np.array(ours, int) - np.array(original, int)).mean() < 1
    at(page, "equity/table_01").locator("summary").first.click()
    for name in ("equity/figure_07.csv", "equity/table_01.tex", "scorecard.csv"):
        assert saved(name) == (results / name).read_bytes()


def test_print_keeps_the_comparisons_and_every_column(page, card):
    page.set_viewport_size(A4)
    page.emulate_media(media="print")
    assert len(page.evaluate(SHOWN_ROWS)) == len(card)
    too_wide = """[...document.querySelectorAll('table')].filter(table =>
        table.getBoundingClientRect().right > innerWidth + 1).map(t => t.closest('[id]').id)"""
    assert page.evaluate(too_wide) == []
    sizes = (
        "[...document.querySelectorAll('table')].map(t => parseFloat(getComputedStyle(t).fontSize))"
    )
    assert min(page.evaluate(sizes)) >= 8  # pixels, which is 6 points


def test_the_keyboard_reaches_everything(page):
    page.keyboard.press("Tab")
    expect(page.locator(".skip")).to_be_in_viewport()
    page.keyboard.press("/")
    page.keyboard.type("Geanakoplos figure 7")
    expect(page.locator("#status")).to_contain_text("figure 7")
    enlarge = at(page, "equity/figure_07").locator(".enlarge")
    for _ in range(40):
        page.keyboard.press("Tab")
        if enlarge.evaluate("button => button === document.activeElement"):
            break
    page.keyboard.press("Enter")
    expect(page.locator("#zoom img")).to_be_visible()
    page.keyboard.press("Escape")
    expect(enlarge).to_be_focused()


def test_the_page_fits_a_phone(page):
    page.set_viewport_size(PHONE)
    page.click("#menu")
    page.click('#contents a[href="#pensions"]')
    expect(page.locator("#contents")).to_be_hidden()
    expect(at(page, "pensions").locator("h2")).to_be_in_viewport(ratio=1)
    expect(page.locator("#search")).to_be_in_viewport()
    page.evaluate(OPEN_ALL)
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    table = at(page, "today/table_bands").locator(".scroll")
    name = table.locator("td").first
    before = name.bounding_box()["x"]
    assert table.evaluate("box => (box.scrollLeft = 100, box.scrollLeft)") > 0
    assert name.bounding_box()["x"] == pytest.approx(before, abs=1)


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_text_has_the_contrast_that_wcag_asks_for(page, scheme):
    def luminance(colour):
        rgb = np.array(re.findall(r"\d+", colour)[:3], float) / 255
        linear = np.where(rgb <= 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4)
        return linear @ [0.2126, 0.7152, 0.0722]

    page.emulate_media(color_scheme=scheme)
    pairs = page.evaluate("""[...new Set([...document.querySelectorAll('p, a, td, small, button')]
        .map(part => getComputedStyle(part).color + '|' +
            getComputedStyle(part.closest('.notice, #frame, body')).backgroundColor))]""")
    for pair in pairs:
        ink, paper = map(luminance, pair.split("|"))
        assert (ink > paper) == (scheme == "dark")
        assert (max(ink, paper) + 0.05) / (min(ink, paper) + 0.05) >= 4.5


def test_pension_readers_get_bands_by_year_and_the_country_by_its_name(page):
    expect(at(page, "today/table_bands").locator("thead")).to_contain_text("Netherlands")
    page.evaluate(
        "document.querySelectorAll('.exhibit:not(.left-out)').forEach(e => e.open = true)"
    )
    for chapter in ("today", "schemes", "fund", "stresses"):
        expect(at(page, chapter).locator("header")).to_contain_text("the Netherlands")
        assert re.findall(r"\w+_\w+|NLD", at(page, chapter).inner_text()) == []


def test_the_page_follows_the_targets_and_warnings_of_a_run(tab, results, card, tmp_path):
    provenance = store.load(results / "provenance.json")
    provenance["warnings"] = [{"job": "schemes/outcomes", "text": "<b>Rates</b> are `odd`."}]
    provenance["reading_notes"] = {"us_cpi": [{"file": "a.csv", "note": "Guessed", "warns": True}]}
    outline = Outline(validate(provenance["config"] | {"results": str(results)}))
    values = {"schemes": store.load(results / "schemes/values.json")}
    (path := tmp_path / "report.html").write_text(
        report(outline, card, values, provenance), "utf-8"
    )
    tab.goto(path.as_uri())
    assert tab.evaluate("[...document.querySelectorAll('.chapter')].map(c => c.id)") == ["schemes"]
    expect(tab.locator("#warnings li")).to_contain_text(
        ["a.csv: Guessed.", "<b>Rates</b> are odd."]
    )
    expect(tab.locator("#warnings")).to_be_in_viewport(ratio=1)
    expect(at(tab, "schemes").locator(".notice li")).to_have_text(["<b>Rates</b> are odd."])


def test_the_name_of_a_users_file_stays_text(built, tab, tmp_path):
    project, name = built().clone(tmp_path / "copy"), 'R&amp;D "&lt;b&gt;".csv'
    project.load("data/us_income.parquet").to_csv(project.folder / name, index=False)
    project.edit("reduced.yaml", new=f"inputs: {{us_income: '{name}'}}\n")
    project.run()
    tab.goto((project.results / "report.html").as_uri())
    assert tab.get_by_text(name).count() > 0
