"""The report: one page that needs no network and no other file to be read."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from agecurve.audit.causes import EVIDENCE
from agecurve.audit.chosen import CHOSEN
from agecurve.audit.findings import templates
from agecurve.audit.main_claims import OUTCOMES
from agecurve.audit.report import embed, notices, rows
from agecurve.audit.report.chapters import chapters
from agecurve.audit.report.sources import sources
from agecurve.audit.rules import CLOSE_SHARE, ESTIMATED_SHARE, WEAK_SHARE
from agecurve.audit.scorecard import cause_counts, counts
from agecurve.audit.trials import CAUSES
from agecurve.audit.values import Values
from agecurve.targets.outline import Outline


def report(
    outline: Outline,
    scorecard: pd.DataFrame,
    values: Values,
    provenance: Mapping[str, Any],
) -> str:
    """The page, with a chapter for each paper and each other target that `values` has."""
    card = rows.with_words(scorecard[scorecard["study"].isin(list(values))])
    parts = chapters(outline, card, values)
    shown = {entry.exhibit.id: entry for chapter in parts for entry in chapter.entries}
    return (
        templates()
        .get_template("report.html")
        .render(
            chapters=parts,
            papers=[chapter for chapter in parts if chapter.paper],
            beyond=[chapter for chapter in parts if not chapter.paper],
            entries=shown,
            counts=counts(card),
            causes=cause_counts(card),
            sources=sources(outline, [name for entry in shown.values() for name in entry.tables]),
            warnings=notices.warnings(provenance),
            changes=notices.changes(outline),
            downloads=[
                embed.download(Path(outline.path(name)))
                for name in ("scorecard.csv", "provenance.json")
            ],
            meanings=rows.PLACES | rows.BASES | OUTCOMES | CAUSES | EVIDENCE,
            chosen=CHOSEN,
            cause_names=rows.CAUSE_NAMES,
            rules={"close": CLOSE_SHARE, "estimated": ESTIMATED_SHARE, "weak": WEAK_SHARE},
            provenance=provenance,
        )
    )
