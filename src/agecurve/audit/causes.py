"""Why a number differs. A cause counts only if a trial that the workflow computes shows it."""

import csv
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from agecurve.audit.claims import Claim
from agecurve.audit.proofs import Span, rounds_from
from agecurve.audit.rules import PASSES, compare, is_weak, paper_sides_with
from agecurve.errors import InputError

CAUSES = {
    "data": "Other substitute data bring the printed number back",
    "reading": "Another plain reading of the text brings it back",
    "sampling": "It lies within the noise of one chain or one simulation",
    "paper": "The paper's own numbers contradict it, or a slip in the paper explains it",
    "unknown": "Nothing that we tried brings it back",
}


class Trial(NamedTuple):
    """The same number computed another way: `<id>__<label>`, or that with `_low` and `_high`."""

    study: str
    label: str
    cause: str
    meaning: str  # reads before the number: "With one Newey-West lag"


class Outcome(NamedTuple):
    cause: str
    text: str
    explains: bool


def read_trials(files: Iterable[str | Path]) -> list[Trial]:
    """From the files `<study>.csv`. Of several trials that explain a claim, the first counts."""
    trials = []
    for file in map(Path, files):
        with file.open(encoding="utf-8", newline="") as text:
            for line, row in enumerate(csv.DictReader(text), start=2):
                if row["cause"] not in CAUSES or row["cause"] == "unknown":
                    raise InputError(f"{file}, line {line}: {row['cause']} is not a cause.")
                trials.append(Trial(file.stem, row["label"], row["cause"], row["meaning"]))
    return trials


def cause_of(
    claim: Claim,
    values: Mapping[str, float],
    trials: Sequence[Trial],
    archive: Mapping[str, float],
) -> tuple[str, str]:
    """The cause of a difference and its evidence. `archive` holds that edition's numbers, if the
    run is on another.
    """
    rebuilt = values[claim.id]
    if claim.implied is not None and paper_sides_with(claim, rebuilt):
        return "paper", contradiction(claim)
    own = [trial for trial in trials if trial.study == claim.study]
    tried = list(_outcomes(claim, rebuilt, values, own))
    elsewhere = []
    if claim.id in archive:
        edition = "On the archive edition's data"
        elsewhere = [_point(claim, rebuilt, archive[claim.id], "data", edition)] + [
            outcome._replace(text=f"{edition}, {outcome.text[0].lower()}{outcome.text[1:]}")
            for outcome in _outcomes(claim, rebuilt, archive, own)
        ]
    for outcome in tried + elsewhere:
        if outcome.explains:
            return outcome.cause, outcome.text
    return "unknown", " ".join(["Cause unknown.", *(outcome.text for outcome in tried)])


def contradiction(claim: Claim) -> str:
    """What the claim's proof gives, in words."""
    assert claim.implied is not None
    if claim.kind == "statement":
        return "It fails on the paper's own numbers."
    return f"The paper's own numbers imply {_range(claim, claim.implied)}."


def _outcomes(
    claim: Claim, rebuilt: float, values: Mapping[str, float], trials: Sequence[Trial]
) -> Iterator[Outcome]:
    for trial in trials:
        id = f"{claim.id}__{trial.label}"
        if id in values:
            yield _point(claim, rebuilt, values[id], trial.cause, trial.meaning)
        elif f"{id}_low" in values:
            spread = Span(values[f"{id}_low"], values[f"{id}_high"])
            if claim.kind == "statement":
                yield _point(claim, rebuilt, spread.high, trial.cause, trial.meaning)
            else:
                covers = not spread.distance(rounds_from(claim.published))
                yield Outcome(trial.cause, f"{trial.meaning}: {_range(claim, spread)}.", covers)


def _point(claim: Claim, rebuilt: float, other: float, cause: str, meaning: str) -> Outcome:
    """It explains if it passes, not weakly, and closes half of the gap or more."""
    if claim.kind == "statement":
        return Outcome(cause, f"{meaning}: it {'holds' if other == 1 else 'fails'}.", other == 1)
    published, verdict = float(claim.published), compare(claim, other)
    halves = verdict == "reproduced" or abs(other - published) <= abs(rebuilt - published) / 2
    explains = verdict in PASSES and halves and not is_weak(claim, other)
    return Outcome(cause, f"{meaning}: {claim.beside(other)}.", explains)


def _range(claim: Claim, span: Span) -> str:
    return " to ".join(dict.fromkeys(map(claim.beside, span)))
