"""The verdicts in the manual, from the scorecards of the reference results."""

from collections.abc import Iterator, Mapping

import pandas as pd

from agecurve.audit.causes import CAUSES, read_trials
from agecurve.audit.claims import beside, read_claims
from agecurve.audit.scorecard import Departures, counts, headline, scorecard
from agecurve.audit.values import Values
from agecurve.common.paths import ROOT
from agecurve.config.validate import validate
from agecurve.manual.markdown import NOTICE, table
from agecurve.workflow.plan import Plan


def scorecards(references: Mapping[str, Values]) -> dict[str, pd.DataFrame]:
    """What a default run of each edition gives."""
    claims = read_claims(sorted(ROOT.glob("config/claims/*.csv")))
    trials = read_trials(sorted(ROOT.glob("config/claims/trials/*.csv")))
    cards = {}
    for edition, values in references.items():
        archive = {} if edition == "archive" else references["archive"]
        departures = Departures((), Plan(validate({"data": edition})).lacking(), archive)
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
    counted = card[headline(card).isin(["differs", "misprint"])]
    causes = counted.cause.value_counts()
    rows = [(f"`{cause}`", words, str(causes.get(cause, 0))) for cause, words in CAUSES.items()]
    page = f"""<!-- {NOTICE} from config/claims and results/reference. -->
# Misprints and differences

This is the scorecard of the archive edition, in short. [The rules](reference/verdicts.md) say what
counts as a cause. We worked from text conversions of the papers, which may themselves have lost a
sign or a decimal point.

{counts_table(studies)}
{table(("Cause", "Meaning", "Differences"), rows)}
Below, claims with one place and one cause share a row, which shows the first of them. Those of
unknown cause each have their own. `scorecard.csv` has them all, with notes.
"""
    headings = ("Where", "Claims", "Such as", "Printed", "Rebuilt", "Cause")
    for study in studies:
        page += f"\n## {study}\n\n{table(headings, _rows(counted[counted.study == study]))}"
    return page


def _rows(card: pd.DataFrame) -> Iterator[tuple[str, ...]]:
    alone = card.id.where(card.cause == "unknown", "")
    for _, group in card.groupby([card.exhibit, card.verdict, card.cause, alone]):
        first = group.iloc[0]
        place = first.exhibit.replace("_0", " ").replace("_", " ").capitalize()
        why = f"`{first.cause or first.verdict}` {first.explanation.removeprefix('Cause unknown.')}"
        rebuilt = beside(first.rebuilt, first.published)
        yield place, str(len(group)), first.description, first.published, rebuilt, why.strip()
