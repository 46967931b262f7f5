"""An exhibit as the page shows it."""

from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd

from agecurve import store
from agecurve.audit.report import embed
from agecurve.audit.report.rows import Tally, tally, with_minus
from agecurve.exhibits.catalog import exhibits
from agecurve.exhibits.declare import Exhibit
from agecurve.exhibits.typeset import numeric_columns
from agecurve.targets.outline import Outline


@dataclass
class Entry:
    exhibit: Exhibit
    paper: str  # the short name of the paper that prints it; empty for an exhibit of our own
    title: str
    claims: Tally
    left_out: str = ""  # why this run could not build it
    caption: str = ""
    tables: list[str] = field(default_factory=list)  # the tidy tables on which it rests
    downloads: dict[str, embed.Download] = field(default_factory=dict)  # by their label
    picture: embed.Picture | None = None
    columns: list[str] = field(default_factory=list)
    rows: list[list[str]] = field(default_factory=list)
    numeric: list[bool] = field(default_factory=list)

    @property
    def label(self) -> str:
        """How a sentence refers to it."""
        return f"{self.exhibit.label}: {self.title}" if self.exhibit.number else self.title

    @property
    def brief(self) -> str:
        """The label without the country that a run puts before a title, for use in links."""
        declared = exhibits()[self.exhibit.id].title
        return self.label.replace(self.title, declared) if declared in self.title else self.label

    @property
    def characters(self) -> int:
        """The table's least width, with every cell wrapped. It sets the size of print."""
        return sum(
            2 + max(len(word) for cell in column for word in cell.split() or [""])
            for column in zip(self.columns, *self.rows, strict=True)
        )


def entry(exhibit: Exhibit, paper: str, outline: Outline, claims: pd.DataFrame) -> Entry:
    made = Entry(exhibit, paper if exhibit.number else "", exhibit.title, tally(claims))
    if reason := outline.why_left_out(exhibit):
        made.left_out = reason
        return made
    record = store.load(outline.path(exhibit.caption_file))
    further = filter(outline.has, [*exhibit.optional.values(), *exhibit.if_present])
    stem = Path(outline.path(exhibit.id))
    made.title, made.caption = record["title"], with_minus(record["caption"])
    made.tables = list(dict.fromkeys([*exhibit.data, *further]))
    made.downloads["Numbers (CSV)"] = embed.download(stem.with_suffix(".csv"))
    if exhibit.kind == "figure":
        made.picture = embed.picture(stem.with_suffix(".png"))
    else:
        made.downloads["LaTeX"] = embed.download(stem.with_suffix(".tex"))
        made.downloads["Markdown"] = embed.download(stem.with_suffix(".md"))
        made.columns = record["columns"]
        made.numeric = numeric_columns(pd.DataFrame(record["rows"], dtype=str))
        made.rows = [[with_minus(cell) for cell in row] for row in record["rows"]]
    return made
