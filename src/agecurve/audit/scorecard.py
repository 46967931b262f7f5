"""A verdict on each claim, by rules that know no single case: docs/reference/verdicts.md."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import pandas as pd

from agecurve.audit.causes import CAUSES, Cause, Run, Trial, cause_of, contradiction
from agecurve.audit.chosen import CHOSEN
from agecurve.audit.claims import Claim
from agecurve.audit.rules import PASSES, compare, is_weak, tolerance
from agecurve.audit.values import Values
from agecurve.errors import InputError
from agecurve.targets.catalog import chapter_of

VERDICTS = ("reproduced", "close", "differs", "misprint", "unavailable", "not comparable")
COLUMNS = [
    *("id", "study", "exhibit", "published", "rebuilt", "tolerance", "verdict", "note"),
    *("cause", "weight", "evidence", "trials", "basis"),
]

# Settings that move no published number. Any other that no claim names counts for its whole study.
NEUTRAL = (
    *("yields.sampler", "yields.summary_draws", "yields.cohort", "equity.economies"),
    *("yields.regressors", "yields.trends"),
    *("forecasts.sampler", "forecasts.interval", "forecasts.splits"),
    *("pensions.chunk_size", "pensions.maturities", "pensions.population_by_age"),
    *("pensions.term_factors.start", "pensions.start_curve", "pensions.real_yields"),
    *("pensions.curve_fit", "pensions.death_rates_by_age"),
)


@dataclass(frozen=True)
class Departures:
    """How a run differs from the papers' own set-up."""

    changed: Sequence[str] = ()  # the settings that are off their defaults
    lacking: Sequence[str] = ()  # tables that the edition does not have
    archive: Values = field(default_factory=dict)  # that edition's numbers, if this is another


def scorecard(
    claims: Sequence[Claim], values: Values, departures: Departures, trials: Sequence[Trial] = ()
) -> pd.DataFrame:
    """One row a claim: `COLUMNS`, then description, kind, explanation and chosen.

    `values` are by target. The note joins the explanation, the claim's own note and `chosen`.
    """
    named = {*NEUTRAL, *(key for claim in claims for key in claim.depends)}
    unnamed = [key for key in departures.changed if not _among(key, named)]
    changed = [(claim, _changes(claim, departures.changed, unnamed)) for claim in claims]
    runs = {
        target: Run(
            [claim for claim, keys in changed if claim.target == target and not keys],
            [trial for trial in trials if trial.study == chapter_of(target)],
            values[target],
            departures.archive.get(target, {}),
        )
        for target in {claim.target for claim in claims}
    }
    rows = [_row(claim, runs[claim.target], keys, departures.lacking) for claim, keys in changed]
    if unexplained := [f"{row['study']}/{row['id']}" for row in rows if not row["verdict"]]:
        raise InputError(
            f"These claims have no rebuilt value and no reason: {', '.join(unexplained)}. "
            "Compute them, or flag them unavailable in config/claims with the missing data."
        )
    return pd.DataFrame(rows, columns=[*COLUMNS, "description", "kind", "explanation", "chosen"])


def headline(card: pd.DataFrame) -> pd.Series:
    """Each claim's place in the headline counts: its verdict, `weak` or `not counted`."""
    places = {"weak": "weak"} | dict.fromkeys(("identity", "input", "repeat"), "not counted")
    return card["weight"].map(places).fillna(card["verdict"])


def counts(card: pd.DataFrame) -> dict[str, int]:
    """The headline counts, which add up to the number of claims."""
    found = headline(card).value_counts()
    places = (*PASSES, "weak", *VERDICTS[len(PASSES) :], "not counted")
    return {place: int(found.get(place, 0)) for place in places}


def cause_counts(card: pd.DataFrame) -> dict[str, int]:
    """The headline's differences by the cause shown, then `possible` and `unknown`."""
    differing = card[headline(card) == "differs"]
    found = differing["cause"].mask(differing["evidence"] == "possible", "possible").value_counts()
    places = (*(cause for cause in CAUSES if cause != "unknown"), "possible", "unknown")
    return {place: int(found.get(place, 0)) for place in places}


def _changes(claim: Claim, changed: Sequence[str], unnamed: Sequence[str]) -> list[str]:
    """The changed settings on which the claim rests."""
    keys = [*claim.depends, *(f"inputs.{table}" for table in claim.depends)]
    keys += [key for key in unnamed if key.split(".")[0] in (claim.target, claim.study)]
    return [key for key in changed if _among(key, keys)]


def _row(
    claim: Claim, run: Run, changed: Sequence[str], lacking: Sequence[str]
) -> dict[str, object]:
    rebuilt, error = run.values.get(claim.id), run.values.get(f"{claim.id}_mcse", 0.0)
    needs = [
        name.replace("archive:", "more years of ") for name in lacking if name in claim.depends
    ]
    verdict, note, cause, weak, chosen = "", claim.note, Cause(), False, []
    if rebuilt is None and claim.flag == "unavailable":
        verdict = "unavailable"
    elif rebuilt is None and needs:
        verdict, note = "unavailable", f"Needs {' and '.join(needs)}, from the archive edition."
    elif changed:
        verdict, note = "not comparable", f"This run changes {', '.join(changed)}."
    elif rebuilt is not None:
        verdict = compare(claim, rebuilt, error)
        weak = verdict in PASSES and is_weak(claim, rebuilt)
        chosen = [words for key, words in CHOSEN.items() if _among(key, claim.depends)]
        if verdict == "differs":
            cause = cause_of(claim, run)
        elif verdict == "misprint":
            cause = Cause(explanation=contradiction(claim))
    return {
        **claim.model_dump(include={"id", "exhibit", "published", "description", "kind"}),
        **cause._asdict(),
        "study": claim.study,
        "rebuilt": rebuilt,
        "tolerance": None if claim.kind == "statement" else tolerance(claim, error),
        "verdict": verdict,
        "note": " ".join(filter(None, [cause.explanation, note, *chosen])),
        "weight": claim.role or ("weak" if weak else "full"),
        "basis": claim.basis,
        "chosen": " ".join(chosen),
    }


def _among(key: str, others: Iterable[str]) -> bool:
    """Whether a dotted key is one of the others, or lies above or below one."""
    return any(f"{key}.".startswith(f"{o}.") or f"{o}.".startswith(f"{key}.") for o in others)
