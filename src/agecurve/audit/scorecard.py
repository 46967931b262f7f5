"""A verdict on each claim, by rules that know no single case: docs/reference/verdicts.md."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import pandas as pd

from agecurve.audit.claims import Claim
from agecurve.audit.values import Values
from agecurve.errors import InputError

VERDICTS = ("reproduced", "close", "differs", "misprint", "unavailable", "not comparable")
COLUMNS = ["id", "study", "exhibit", "published", "rebuilt", "tolerance", "verdict", "note"]
CLOSE_SHARE = {"solved": 0.02, "simulated": 0.05, "estimated": 0.10}
ESTIMATED_SHARE = 0.02
_ROUNDING = 1 + 1e-9  # 0.3 - 0.2 is within 0.1


@dataclass(frozen=True)
class Departures:
    """How a run differs from the papers' own set-up."""

    changed: Sequence[str] = ()  # the settings that are off their defaults
    lacking: Sequence[str] = ()  # tables that the edition does not have


def scorecard(claims: Iterable[Claim], values: Values, departures: Departures) -> pd.DataFrame:
    """One row a claim: `COLUMNS`, then its description and kind. `values` are by target and id."""
    rows = [_row(claim, values[claim.target], departures) for claim in claims]
    if unexplained := [f"{row['study']}/{row['id']}" for row in rows if not row["verdict"]]:
        raise InputError(
            f"These claims have no rebuilt value and no reason: {', '.join(unexplained)}. "
            "Compute them, or flag them unavailable in config/claims with the missing data."
        )
    return pd.DataFrame(rows, columns=[*COLUMNS, "description", "kind"])


def tolerance(claim: Claim, monte_carlo_error: float = 0.0) -> float:
    """How far from the published number a rebuilt one may lie and count as reproduced."""
    match claim.kind:
        case "solved":
            return claim.last_digit
        case "simulated":
            return claim.last_digit + 2 * monte_carlo_error
        case "estimated":
            return max(claim.last_digit, ESTIMATED_SHARE * abs(float(claim.published)))
    return 0.0


def compare(claim: Claim, rebuilt: float, monte_carlo_error: float = 0.0) -> str:
    if claim.kind == "statement":
        return "reproduced" if rebuilt == 1 else "differs"
    gap = abs(rebuilt - float(claim.published))
    if gap <= tolerance(claim, monte_carlo_error) * _ROUNDING:
        return "reproduced"
    if claim.flag == "misprint":
        return "misprint"
    return "close" if _is_close(claim, rebuilt, gap) else "differs"


def _is_close(claim: Claim, rebuilt: float, gap: float) -> bool:
    own = []  # the paper's own measures of uncertainty
    if claim.low is not None and claim.high is not None:
        own.append(claim.low <= rebuilt <= claim.high)
    if claim.se is not None:
        own.append(gap <= 2 * claim.se * _ROUNDING)
    if claim.kind == "estimated" and own:
        return any(own)
    return gap <= CLOSE_SHARE[claim.kind] * abs(float(claim.published)) * _ROUNDING


def _row(claim: Claim, values: Mapping[str, float], departures: Departures) -> dict[str, object]:
    rebuilt, error = values.get(claim.id), values.get(f"{claim.id}_mcse", 0.0)
    keys = [*claim.depends, *(f"inputs.{table}" for table in claim.depends)]
    changed = [key for key in departures.changed if any(_overlap(key, other) for other in keys)]
    lacking = [
        table.replace("archive:", "more years of ")
        for table in departures.lacking
        if table in claim.depends
    ]
    verdict, note = "", claim.note
    if rebuilt is None and claim.flag == "unavailable":
        verdict = "unavailable"
    elif rebuilt is None and lacking:
        verdict, note = "unavailable", f"Needs {' and '.join(lacking)}, from the archive edition."
    elif changed:
        verdict, note = "not comparable", f"This run changes {', '.join(changed)}."
    elif rebuilt is not None:
        verdict = compare(claim, rebuilt, error)
        if verdict == "differs":
            note = note or "cause unknown"
    return {
        **claim.model_dump(include={"id", "exhibit", "published", "description", "kind"}),
        "study": claim.study,
        "rebuilt": rebuilt,
        "tolerance": None if claim.kind == "statement" else tolerance(claim, error),
        "verdict": verdict,
        "note": note,
    }


def _overlap(key: str, other: str) -> bool:
    """Whether one dotted key is the other, or lies below it."""
    return f"{key}.".startswith(f"{other}.") or f"{other}.".startswith(f"{key}.")
