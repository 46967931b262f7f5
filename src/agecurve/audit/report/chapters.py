"""The page's chapters: one for each paper, and one for each target that goes beyond them."""

from dataclasses import dataclass

import pandas as pd

from agecurve.audit.findings import Finding, findings
from agecurve.audit.report.entries import Entry, entry
from agecurve.audit.report.rows import BASES, Tally, tally
from agecurve.audit.values import Values
from agecurve.common.papers import PAPERS, Paper
from agecurve.targets.catalog import TARGETS, chapter_of
from agecurve.targets.outline import Outline


@dataclass(frozen=True)
class Chapter:
    name: str
    title: str
    subtitle: str
    paper: Paper | None
    targets: list[str]
    summary: Finding | None  # one sentence for the opening; for a paper, what our own tests add
    picture: Entry | None
    main_claims: list[Finding]
    findings: list[Finding]
    entries: list[Entry]
    claims: Tally
    by_basis: dict[str, Tally]
    in_text: Tally  # the claims that belong to no exhibit

    @property
    def short(self) -> str:
        return _short(self.paper) if self.paper else self.title

    def with_outcome(self, outcome: str) -> list[tuple[int, Finding]]:
        """The main claims that the opening names under this outcome, with their numbers."""
        return [
            (number, found)
            for number, found in enumerate(self.main_claims, start=1)
            if found.claim
            and found.claim.outcome == outcome
            and not (found.claim.lesser and outcome == "holds")
        ]

    @property
    def defaults(self) -> list[str]:
        """The chosen defaults on which all main claims rest."""
        each = [self.defaults_of(found) for found in self.main_claims]
        return [key for key in self.claims.defaults if each[1:] and all(key in e for e in each)]

    def defaults_of(self, found: Finding) -> list[str]:
        """The defaults that were chosen because they match, and on which a main claim rests."""
        tests = found.claim.tests if found.claim else []
        return list(dict.fromkeys(key for test in tests for key in test.row["defaults"]))


def chapters(outline: Outline, card: pd.DataFrame, values: Values) -> list[Chapter]:
    """Of the targets that `values` has, the papers first."""
    present = [chapter_of(target) for target in values]
    names = [name for name in dict.fromkeys([*PAPERS, *TARGETS]) if name in present]
    made = (_chapter(name, outline, card[card["study"] == name], values) for name in names)
    return [chapter for chapter in made if chapter.entries or chapter.summary]


def _chapter(name: str, outline: Outline, claims: pd.DataFrame, values: Values) -> Chapter:
    paper = PAPERS.get(name)
    targets = sorted((t for t in values if chapter_of(t) == name), key=lambda t: t != name)
    own = [exhibit for exhibit in outline.exhibits.values() if exhibit.target in targets]
    own.sort(key=lambda exhibit: (exhibit.number is None, exhibit.folder != name))
    short = _short(paper) if paper else ""
    entries = {e.id: entry(e, short, outline, claims[claims["exhibit"] == e.name]) for e in own}

    in_order = sorted(entries.values(), key=lambda e: bool(e.left_out and not e.paper))

    said = [findings(target, values, outline.settings, claims) for target in targets]
    listed = [found for words in said for found in words.listed]
    ours = [found for found in listed if not found.claim]
    summaries = [found for words in said for found in words.summaries]
    if not summaries and not paper:
        summaries, ours = ours[:1], ours[1:]
    wished = [entries[id] for words in said for id in words.pictures if id in entries]
    return Chapter(
        name=name,
        title=f"{paper.authors} ({paper.year})" if paper else TARGETS[name].title,
        subtitle=paper.title if paper else " ".join(t for words in said for t in words.subtitles),
        paper=paper,
        targets=targets,
        summary=next(iter(summaries + ours), None),
        picture=next((shown for shown in [*wished, *entries.values()] if shown.picture), None),
        main_claims=[found for found in listed if found.claim],
        findings=ours,
        entries=in_order,
        claims=tally(claims),
        by_basis={basis: tally(claims[claims["basis"] == basis]) for basis in BASES},
        in_text=tally(claims[~claims["exhibit"].isin([exhibit.name for exhibit in own])]),
    )


def _short(paper: Paper) -> str:
    first, *others = paper.authors.split(", ")
    return f"{first}{' et al.' if others else ''} ({paper.year})"
