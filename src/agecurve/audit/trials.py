"""A trial computes the paper's numbers another way. Does it bring a whole table nearer?"""

import csv
import math
import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from statistics import geometric_mean
from typing import Any, NamedTuple

from agecurve.audit.claims import Claim
from agecurve.audit.rules import tolerance
from agecurve.errors import InputError

CAUSES = {
    "data": "Other substitute data bring the printed number back",
    "reading": "Another plain reading of the text brings it back",
    "sampling": "It lies within the noise of one chain or one simulation",
    "paper": "The paper's own numbers contradict it, or a slip in the paper explains it",
    "unknown": "Nothing that we tried brings it back",
}

# How a trial was made, and why that keeps it from showing a cause.
DESIGNS = {
    "single": "",
    "stacked": "it makes several changes at once",
    "constructed": "we constructed that series, and no source publishes it",
    "fitted": "we fitted the trial to the printed numbers",
}

LEAST_CHANGE = 0.10  # of the typical gap, for a table to count as nearer or further
LEAST_NUMBERS = 2  # fewer are no table


class Trial(NamedTuple):
    """The same number computed another way: `<id>__<label>`, or that with `_low` and `_high`."""

    study: str
    label: str
    cause: str
    meaning: str  # reads before the number: "With one Newey-West lag"
    design: str = "single"  # one of `DESIGNS`
    not_for: str = ""  # a regular expression: ids that it is computed for, but is no test of
    choice: str = ""  # trials that share it exclude one another: the paper made one choice
    adds: int = 1  # of a range: its alternatives, but for the default and trials of their own

    def results(self, claims: Iterable[Claim], values: Mapping[str, float]) -> dict[str, float]:
        """Its number for each of these claims that it moves, by the claim's id."""
        ids = {claim.id: f"{claim.id}__{self.label}" for claim in claims}
        return {id: values[tried] for id, tried in ids.items() if tried in values}

    def alternatives(self, claim: Claim, values: Mapping[str, float]) -> int:
        """How many alternatives it tries. A job stores that where it differs by number."""
        return int(values.get(f"{claim.id}__{self.label}_adds", self.adds))

    def can_explain(self, claim: Claim) -> bool:
        return not re.fullmatch(self.not_for, claim.id)


def read_trials(files: Iterable[str | Path]) -> list[Trial]:
    """From the files `<study>.csv`."""
    trials = []
    for file in map(Path, files):
        with file.open(encoding="utf-8", newline="") as text:
            for line, row in enumerate(csv.DictReader(text), start=2):
                cells: dict[str, Any] = {k: row[k] for k in Trial._fields[1:] if row.get(k)}
                trial = Trial(file.stem, **cells)
                if problem := _problem(trial):
                    raise InputError(f"{file}, line {line}: {problem}.")
                trials.append(trial._replace(adds=int(trial.adds)))
    return trials


def _problem(trial: Trial) -> str:
    if trial.cause not in CAUSES or trial.cause == "unknown":
        return f"{trial.cause} is not a cause"
    if trial.design not in DESIGNS:
        return f"the design must be one of {', '.join(DESIGNS)}, not {trial.design}"
    if not str(trial.adds).isdecimal():
        return f"adds must be a whole number, not {trial.adds}"
    try:
        re.compile(trial.not_for)
    except re.error as error:
        return f"not_for is no regular expression ({error})"
    return ""


class Move(NamedTuple):
    """What a trial does to one published number's gap: below 1, the gap shrinks."""

    claim: Claim
    ratio: float


def moves(
    claims: Iterable[Claim], before: Mapping[str, float], after: Mapping[str, float]
) -> list[Move]:
    """The counted claims that change by more than their tolerance between two sets of numbers.

    The ratio is (|after - printed| + tolerance) / (|before - printed| + tolerance). It has no
    unit, so an R² weighs as much as a slope, and a chance hit cannot drive it to zero.
    A statement that turns true has the ratio 1/2, and one that turns false has 2.
    """
    found = []
    for claim in claims:
        if claim.role or claim.id not in before or claim.id not in after:
            continue
        old, new = before[claim.id], after[claim.id]
        if claim.kind == "statement":
            printed, unit, moved = 1.0, 1.0, old != new
        else:
            printed, unit = float(claim.published), tolerance(claim)
            noise = 2 * math.sqrt(2) * before.get(f"{claim.id}_mcse", 0.0)  # both runs are random
            moved = abs(new - old) > max(unit, noise)
        if moved:
            found.append(Move(claim, (abs(new - printed) + unit) / (abs(old - printed) + unit)))
    return found


class Effect(NamedTuple):
    """What a trial does to several numbers together."""

    nearer: int
    further: int
    ratio: float  # the geometric mean of the moves' ratios

    @classmethod
    def of(cls, moved: Sequence[Move]) -> "Effect":
        ratios = [move.ratio for move in moved]
        typical = geometric_mean(ratios) if ratios else 1.0
        return cls(sum(r < 1 for r in ratios), sum(r > 1 for r in ratios), typical)

    @property
    def size(self) -> int:
        return self.nearer + self.further

    @property
    def improves(self) -> bool:
        """Most of the numbers come nearer, and their typical gap shrinks by a tenth or more."""
        return self.nearer > self.further and self._clear(self.ratio)

    @property
    def worsens(self) -> bool:
        """The mirror image of `improves`."""
        return self.further > self.nearer and self._clear(1 / self.ratio)

    def in_words(self, where: str) -> str:
        change = f"{'shrinks' if self.ratio < 1 else 'grows'} by {abs(self.ratio - 1):.0%}"
        return (
            f"it moves {self.size} other results in {where}, {self.nearer} of them nearer, "
            f"and their typical gap {change}"
        )

    def _clear(self, ratio: float) -> bool:
        return self.size >= LEAST_NUMBERS and ratio <= 1 - LEAST_CHANGE


def is_outdone(
    trial: Trial, trials: Iterable[Trial], claims: Sequence[Claim], values: Mapping[str, float]
) -> bool:
    """Whether another trial of the same choice has a smaller product of ratios over the paper."""

    def product(of: Trial) -> float:
        return math.prod(move.ratio for move in moves(claims, values, of.results(claims, values)))

    rivals = [each for each in trials if trial.choice and each.choice == trial.choice]
    return any(product(rival) < product(trial) for rival in rivals)


def by_table(moved: Iterable[Move]) -> dict[str, Effect]:
    """The effect on each table, figure and estimated equation. A section of the text is none."""
    tables = defaultdict(list)
    for move in moved:
        if move.claim.exhibit.startswith(("table_", "figure_", "equation ")):
            tables[move.claim.exhibit].append(move)
    return {name: Effect.of(own) for name, own in tables.items()}
