"""Why a number differs, and how well that is known. docs/reference/verdicts.md states the rule."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from agecurve.audit.claims import Claim, place
from agecurve.audit.proofs import Span, rounds_from
from agecurve.audit.rules import PASSES, compare, is_weak, paper_sides_with, tolerance
from agecurve.audit.trials import (
    CAUSES,
    DESIGNS,
    LEAST_NUMBERS,
    Effect,
    Trial,
    by_table,
    is_outdone,
    moves,
    read_trials,
)

__all__ = ["CAUSES", "EVIDENCE", "Cause", "Run", "Trial", "cause_of", "read_trials"]

EVIDENCE = {
    "shown": "One plausible change, made alone, brings the number back and the rest of its table "
    "nearer; or the paper's own numbers give ours",
    "possible": "Something that we tried brings the number back, but it may have done so by chance",
}
EDITION = "On the archive edition's data"
MOST_QUOTED = 3  # of the trials that explain nothing

Numbers = Mapping[str, float]


class Cause(NamedTuple):
    """The scorecard's columns of these names."""

    cause: str = ""
    evidence: str = ""
    trials: int = 0
    explanation: str = ""


class Run(NamedTuple):
    """One target's comparable claims, its study's trials, and its numbers."""

    claims: Sequence[Claim]
    trials: Sequence[Trial]
    values: Numbers
    archive: Numbers  # that edition's numbers, if the run is on another


class Outcome(NamedTuple):
    """What one trial, or the proof, says of one claim."""

    cause: str
    evidence: str  # empty if it explains nothing
    text: str
    miss: float = 0.0  # how far from the printed number it ends
    alternatives: int = 1  # how many were tried for it


def cause_of(claim: Claim, run: Run) -> Cause:
    """The first cause that is shown, or else the first that is possible."""
    tried = list(_outcomes(claim, run))
    count = sum(outcome.alternatives for outcome in tried)
    proved = [_proof(claim, run.values[claim.id])] if claim.implied is not None else []
    for evidence in EVIDENCE:
        for outcome in proved + tried:
            if outcome.evidence == evidence:
                return Cause(outcome.cause, evidence, count, outcome.text)
    nearest = [outcome.text for outcome in sorted(tried, key=lambda outcome: outcome.miss)]
    if len(nearest) > MOST_QUOTED:
        nearest = [f"Of {count} trials, these come nearest.", *nearest[:MOST_QUOTED]]
    return Cause("unknown", "", count, " ".join(["Cause unknown.", *nearest]))


def contradiction(claim: Claim) -> str:
    """What the claim's proof gives, in words."""
    assert claim.implied is not None
    if claim.kind == "statement":
        return "It fails on the paper's own numbers."
    condition = f", if {claim.assumes}" if claim.assumes else ""
    return f"The paper's own numbers imply {_range(claim, claim.implied)}{condition}."


def _proof(claim: Claim, rebuilt: float) -> Outcome:
    """It shows the cause if it needs no assumption, and what it implies would pass beside ours."""
    assert claim.implied is not None
    text = contradiction(claim)
    if not paper_sides_with(claim, rebuilt):
        return Outcome("paper", "", text)
    if claim.assumes:
        return _possible("paper", text, "the paper does not state that condition")
    if claim.implied.distance(Span(rebuilt, rebuilt)) > tolerance(claim):
        return _possible("paper", text, "that rules the printed number out, but is not ours")
    return Outcome("paper", "shown", text)


def _outcomes(claim: Claim, run: Run) -> Iterator[Outcome]:
    """Each trial once: from this run if it has it, and else from the archive edition's."""
    editions_differ = claim.id in run.archive and bool(
        moves([claim.model_copy(update={"role": None})], run.values, run.archive)
    )
    if editions_differ:
        edition = Trial(claim.study, "", "data", EDITION)
        yield _point(claim, edition, run, run.values, run.archive)
    for trial in run.trials:
        if own := _outcome(claim, trial, run, run.values):
            yield own
        elif claim.id in run.archive:
            meaning = f"{EDITION}, {trial.meaning[0].lower()}{trial.meaning[1:]}"
            design = "stacked" if editions_differ and trial.design == "single" else trial.design
            elsewhere = trial._replace(meaning=meaning, design=design)
            if borrowed := _outcome(claim, elsewhere, run, run.archive):
                yield borrowed


def _outcome(claim: Claim, trial: Trial, run: Run, values: Numbers) -> Outcome | None:
    """From the `values` of one edition. None if the trial is no test of this claim."""
    if not trial.can_explain(claim):
        return None
    if f"{claim.id}__{trial.label}" in values:
        return _point(claim, trial, run, values, trial.results(run.claims, values))
    if f"{claim.id}__{trial.label}_low" in values:
        found = _spread(claim, trial, run.claims, values)
        return found._replace(alternatives=trial.alternatives(claim, values))
    return None


def _point(claim: Claim, trial: Trial, run: Run, before: Numbers, after: Numbers) -> Outcome:
    """One alternative. The claim's own number is no witness for it."""
    other = after[claim.id]
    text = f"{trial.meaning}: {_result(claim, other)}."
    if not _comes_back(claim, run.values[claim.id], other):
        return Outcome(trial.cause, "", text, _miss(claim, Span(other, other)))

    witnesses = (each for each in run.claims if each.id != claim.id and trial.can_explain(each))
    moved = moves(witnesses, before, after)
    tables = by_table(moved)
    whole, where = tables.get(claim.exhibit), place(claim.exhibit)
    if whole is None or whole.size < LEAST_NUMBERS:
        whole, where = Effect.of(moved), "the paper"
    if whole.worsens:
        return Outcome(trial.cause, "", f"{text} We reject that: {whole.in_words(where)}.")
    if doubt := DESIGNS[trial.design]:
        return _possible(trial.cause, text, doubt)
    if whole.size < LEAST_NUMBERS:
        return _possible(trial.cause, text, "it moves too few other results to be tested on them")
    if not whole.improves:
        return _possible(trial.cause, text, whole.in_words(where))
    if harmed := [place(name) for name, effect in tables.items() if effect.worsens]:
        return _possible(trial.cause, text, f"it takes {' and '.join(harmed)} further away")
    if is_outdone(trial, run.trials, run.claims, before):
        return _possible(
            trial.cause, text, f"another choice of {trial.choice} fits the paper better"
        )
    return Outcome(trial.cause, "shown", f"{text} That shows the cause: {whole.in_words(where)}.")


def _spread(claim: Claim, trial: Trial, claims: Sequence[Claim], values: Numbers) -> Outcome:
    """A range is no one alternative, so it never shows a cause.

    A range of data or readings must also reach most of the table's other differences. Noise need
    not, since it is there whatever else is wrong.
    """

    def span(of: Claim) -> Span:
        return Span(*(values[f"{of.id}__{trial.label}_{end}"] for end in ("low", "high")))

    words = "it can hold" if span(claim).high == 1 else "it fails"
    text = f"{trial.meaning}: {words if claim.kind == 'statement' else _range(claim, span(claim))}."
    if miss := _miss(claim, span(claim)):
        return Outcome(trial.cause, "", text, miss)
    reached = [
        not _miss(other, span(other))
        for other in claims
        if other.exhibit == claim.exhibit and other.id != claim.id and not other.role
        if f"{other.id}__{trial.label}_low" in values and trial.can_explain(other)
        if compare(other, values[other.id]) == "differs"
    ]
    if (
        trial.cause != "sampling"
        and len(reached) >= LEAST_NUMBERS
        and 2 * sum(reached) < len(reached)
    ):
        tally = f"{sum(reached)} of the {len(reached)} other differences in {place(claim.exhibit)}"
        return Outcome(trial.cause, "", f"{text} We reject that: the range reaches {tally}.")
    return _possible(
        trial.cause, text, DESIGNS[trial.design] or "a range can cover a number by being wide"
    )


def _comes_back(claim: Claim, rebuilt: float, other: float) -> bool:
    """It passes, not weakly, and is reproduced or has half the gap at most."""
    verdict = compare(claim, other)
    if verdict == "reproduced":
        return not is_weak(claim, other)
    if verdict not in PASSES or is_weak(claim, other):
        return False
    return abs(other - float(claim.published)) <= abs(rebuilt - float(claim.published)) / 2


def _miss(claim: Claim, span: Span) -> float:
    return span.distance(Span(1, 1) if claim.kind == "statement" else rounds_from(claim.published))


def _possible(cause: str, text: str, doubt: str) -> Outcome:
    return Outcome(cause, "possible", f"{text} That cause is only possible: {doubt}.")


def _result(claim: Claim, number: float) -> str:
    if claim.kind == "statement":
        return f"it {'holds' if number == 1 else 'fails'}"
    return claim.beside(number)


def _range(claim: Claim, span: Span) -> str:
    return " to ".join(dict.fromkeys(map(claim.beside, span)))
