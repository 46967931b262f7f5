"""A verdict on each claim, by rules that know no single case: docs/reference/verdicts.md."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

import pandas as pd

from agecurve.audit.causes import Trial, cause_of, contradiction
from agecurve.audit.claims import Claim
from agecurve.audit.rules import PASSES, compare, is_weak, tolerance
from agecurve.audit.values import Values
from agecurve.common.papers import study_of
from agecurve.errors import InputError

VERDICTS = ("reproduced", "close", "differs", "misprint", "unavailable", "not comparable")
COLUMNS = [
    *("id", "study", "exhibit", "published", "rebuilt", "tolerance", "verdict", "note"),
    *("cause", "weight"),
]

# Settings that move no published number. Any other that no claim names counts for its whole study.
NEUTRAL = (
    *("yields.sampler", "yields.summary_draws", "yields.cohort", "equity.economies"),
    *("forecasts.sampler", "forecasts.interval", "forecasts.splits"),
    *("pensions.chunk_size", "pensions.maturities", "pensions.population_by_age"),
    *("pensions.term_factors.start", "pensions.start_curve", "pensions.real_yields"),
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
    """One row a claim: `COLUMNS`, then description, kind and evidence. `values` are by target."""
    named = {*NEUTRAL, *(key for claim in claims for key in claim.depends)}
    unnamed = [key for key in departures.changed if not _among(key, named)]
    rows = [_row(claim, values[claim.target], departures, unnamed, trials) for claim in claims]
    if unexplained := [f"{row['study']}/{row['id']}" for row in rows if not row["verdict"]]:
        raise InputError(
            f"These claims have no rebuilt value and no reason: {', '.join(unexplained)}. "
            "Compute them, or flag them unavailable in config/claims with the missing data."
        )
    return pd.DataFrame(rows, columns=[*COLUMNS, "description", "kind", "evidence"])


def headline(card: pd.DataFrame) -> pd.Series:
    """Each claim's place in the headline counts: its verdict, `weak` or `not counted`."""
    places = {"weak": "weak"} | dict.fromkeys(("identity", "input", "repeat"), "not counted")
    return card["weight"].map(places).fillna(card["verdict"])


def counts(card: pd.DataFrame) -> dict[str, int]:
    """The headline counts, which add up to the number of claims."""
    found = headline(card).value_counts()
    places = (*PASSES, "weak", *VERDICTS[len(PASSES) :], "not counted")
    return {place: int(found.get(place, 0)) for place in places}


def _row(
    claim: Claim,
    values: Mapping[str, float],
    departures: Departures,
    unnamed: Sequence[str],
    trials: Sequence[Trial],
) -> dict[str, object]:
    rebuilt, error = values.get(claim.id), values.get(f"{claim.id}_mcse", 0.0)
    keys = [*claim.depends, *(f"inputs.{table}" for table in claim.depends)]
    keys += [key for key in unnamed if key.split(".")[0] in (claim.target, study_of(claim.target))]
    changed = [key for key in departures.changed if _among(key, keys)]
    lacking = [
        table.replace("archive:", "more years of ")
        for table in departures.lacking
        if table in claim.depends
    ]
    verdict, note, cause, evidence, weak = "", claim.note, "", "", False
    if rebuilt is None and claim.flag == "unavailable":
        verdict = "unavailable"
    elif rebuilt is None and lacking:
        verdict, note = "unavailable", f"Needs {' and '.join(lacking)}, from the archive edition."
    elif changed:
        verdict, note = "not comparable", f"This run changes {', '.join(changed)}."
    elif rebuilt is not None:
        verdict = compare(claim, rebuilt, error)
        weak = verdict in PASSES and is_weak(claim, rebuilt)
        if verdict == "differs":
            archive = departures.archive.get(claim.target, {})
            cause, evidence = cause_of(claim, values, trials, archive)
        elif verdict == "misprint":
            evidence = contradiction(claim)
    return {
        **claim.model_dump(include={"id", "exhibit", "published", "description", "kind"}),
        "study": claim.study,
        "rebuilt": rebuilt,
        "tolerance": None if claim.kind == "statement" else tolerance(claim, error),
        "verdict": verdict,
        "note": f"{evidence} {note}".strip(),
        "evidence": evidence,
        "cause": cause,
        "weight": claim.role or ("weak" if weak else "full"),
    }


def _among(key: str, others: Iterable[str]) -> bool:
    """Whether a dotted key is one of the others, or lies above or below one."""
    return any(f"{key}.".startswith(f"{o}.") or f"{o}.".startswith(f"{key}.") for o in others)
