"""Rewrite the files that follow from the code and the reference results."""

import re

from agecurve import store
from agecurve.common.paths import ROOT
from agecurve.manual import figures, reference_pages, verdicts
from agecurve.manual.api_page import api_page
from agecurve.manual.markdown import NOTICE

_COUNTS = re.compile(r"(?<=<!-- counts -->\n).*?(?=<!-- /counts -->)", re.DOTALL)


def from_code() -> dict[str, str]:
    """The content of each file that follows from the code, by its path in the checkout."""
    return {
        "config/config.yaml": reference_pages.default_config(),
        "docs/reference/settings.md": reference_pages.settings_page(),
        "docs/reference/tables.md": reference_pages.tables_page(),
        "docs/reference/exhibits.md": reference_pages.exhibits_page(),
        "docs/reference/api.md": f"<!-- {NOTICE} from src/agecurve/api. -->\n{api_page()}",
    }


def from_results() -> dict[str, str]:
    """Likewise for the pages that hold verdicts or marked figures."""
    references = {
        edition: store.load(ROOT / f"results/reference/values_{edition}.json")
        for edition in ("packaged", "archive")
    }
    cards = verdicts.scorecards(references)
    pages = {}
    for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]:
        name, text = str(path.relative_to(ROOT)), path.read_text("utf-8")
        if NOTICE not in text:
            text = _COUNTS.sub(lambda _: verdicts.counts_table(cards), text)
            pages[name] = figures.refreshed(text, references, name)
    return pages | {"docs/differences.md": verdicts.differences_page(cards["archive"])}


def main() -> None:
    for files in (from_code, from_results):
        for name, text in files().items():
            (ROOT / name).write_text(text, encoding="utf-8")
