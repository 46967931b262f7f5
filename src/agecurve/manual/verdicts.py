"""The verdicts in the manual, from the scorecards of the reference results."""

from collections.abc import Iterator, Mapping

import pandas as pd

from agecurve.audit.causes import CAUSES, EVIDENCE, read_trials
from agecurve.audit.chosen import CHOSEN
from agecurve.audit.claims import beside, place, read_claims
from agecurve.audit.scorecard import Departures, cause_counts, counts, headline, scorecard
from agecurve.audit.values import Values
from agecurve.common.paths import ROOT
from agecurve.config.validate import validate
from agecurve.manual.markdown import NOTICE, table
from agecurve.targets.outline import Outline


def scorecards(references: Mapping[str, Values]) -> dict[str, pd.DataFrame]:
    """What a default run of each edition gives."""
    claims = read_claims(sorted(ROOT.glob("config/claims/*.csv")))
    trials = read_trials(sorted(ROOT.glob("config/claims/trials/*.csv")))
    cards = {}
    for edition, values in references.items():
        archive = {} if edition == "archive" else references["archive"]
        departures = Departures((), Outline(validate({"data": edition})).lacking(), archive)
        cards[edition] = scorecard(claims, values, departures, trials)
    return cards


def counts_table(cards: Mapping[str, pd.DataFrame]) -> str:
    """The headline counts of each card, by its name."""
    tallies = pd.DataFrame({name: counts(card) for name, card in cards.items()}).T
    tallies = tallies.drop(columns="not comparable")
    rows = [(str(name), *(f"{count:,}" for count in row)) for name, row in tallies.iterrows()]
    return table(["", *tallies.columns.str.capitalize()], rows)


def differences_page(card: pd.DataFrame) -> str:
    studies = {str(study): part for study, part in card.groupby("study", sort=False)}
    by_basis = {
        f"{study}, {basis}": part
        for study, whole in studies.items()
        for basis, part in whole.groupby("basis")
    }
    counted = card[headline(card).isin(["differs", "misprint"])]
    meanings = CAUSES | {"possible": EVIDENCE["possible"]}
    causes = [(f"`{name}`", meanings[name], str(n)) for name, n in cause_counts(card).items()]
    chosen = [(why, str(card.chosen.str.contains(key).sum())) for key, why in CHOSEN.items()]
    page = f"""<!-- {NOTICE} from config/claims and results/reference. -->
# Misprints and differences

This page lists the numbers and statements of the three papers that we do not get back, and what we
know of the reasons. It is the scorecard of the archive edition, in short.
[Verdicts](reference/verdicts.md) defines every word used here.

A difference need not be an error of the authors': we do not have their data files. We also worked
from text conversions of the papers, which may themselves have lost a sign or a decimal point.

## How many come back

Theory is what follows from a paper's parameters alone, and evidence is what rests on data.

{counts_table(by_basis)}
## Why the others differ

The first four rows count only the causes that are
[shown](reference/verdicts.md#shown-or-possible). {EVIDENCE["shown"]}.

{table(("Cause", "Meaning", "Differences"), causes)}
## Defaults chosen because they match

Agreement with a paper is weaker evidence where it rests on one of these.

{table(("Default", "Claims that rest on it"), chosen)}
## The list

Claims that stand in one place and have the same explanation share a row, which shows the first of
them. `scorecard.csv` has every claim, and for one of unknown cause the trials that came nearest.
"""
    headings = ("Where", "Claims", "Such as", "Printed", "Rebuilt", "Trials", "Why")
    for study in studies:
        page += f"\n### {study}\n\n{table(headings, _rows(counted[counted.study == study]))}"
    return page


def _rows(card: pd.DataFrame) -> Iterator[tuple[str, ...]]:
    trial = card.explanation.str.extract(r"^(\D*)")[0].where(card.evidence != "", "")
    alone = card.id.where(card.cause == "unknown", "")
    for _, group in card.groupby([card.exhibit, card.verdict, card.evidence, trial, alone]):
        first = group.iloc[0]
        if first.verdict == "misprint":
            trials, why = "", f"**Misprint.** {first.explanation}"
        elif first.evidence:
            label = f"{first.evidence.capitalize()}: {first.cause}"
            trials, why = str(first.trials), f"**{label}.** {first.explanation}"
        else:
            trials, why = str(first.trials), "Unknown."
        where, rebuilt = place(first.exhibit), beside(first.rebuilt, first.published)
        yield where, str(len(group)), first.description, first.published, rebuilt, trials, why
