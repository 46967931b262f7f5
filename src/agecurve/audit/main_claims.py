"""A paper's main claim is judged twice: on its direction, and on its size."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from agecurve.audit.rules import PASSES

Row = Mapping[str, Any]  # of the scorecard

OUTCOMES = {
    "holds": "Every test of its direction holds, and its main numbers reproduce or come close",
    "holds, size differs": "Every test of its direction holds, but one of its main numbers "
    "differs or passes only weakly",
    "holds in part": "Some tests of its direction hold, and others do not",
    "does not hold": "No test of its direction holds",
    "not tested": "This run lacks the data for it, or changes a setting on which it rests",
}


class Test(NamedTuple):
    of: str  # "direction" or "size"
    row: Row
    passes: bool | None  # None if this run cannot tell


class Judged(NamedTuple):
    says: str
    brief: str
    outcome: str
    tests: list[Test]
    lesser: bool = False


def judge(
    says: str, brief: str, direction: Sequence[str], size: Sequence[str], rows: Mapping[str, Row]
) -> Judged:
    """`direction` and `size` are ids of `rows`.

    A row supports the direction if it is a statement that holds, or a number with the published
    sign. It supports the size if it reproduces or comes close, and not just weakly.
    """
    if unknown := [id for id in (*direction, *size) if id not in rows]:
        raise ValueError(f"“{says}” rests on {', '.join(unknown)}, which config/claims lacks.")
    signs = [Test("direction", rows[id], same_direction(rows[id])) for id in direction]
    sizes = [Test("size", rows[id], _same_size(rows[id])) for id in size]
    found = {test.passes for test in signs}
    if False in found:
        outcome = "holds in part" if True in found else "does not hold"
    elif any(test.passes is None for test in signs + sizes):
        outcome = "not tested"
    else:
        outcome = "holds" if all(test.passes for test in sizes) else "holds, size differs"
    return Judged(says, brief, outcome, signs + sizes)


def same_direction(row: Row) -> bool | None:
    if not _compared(row):
        return None
    if row["kind"] == "statement":
        return bool(row["rebuilt"] == 1)
    return bool(row["rebuilt"] * float(row["published"]) > 0)


def _same_size(row: Row) -> bool | None:
    return row["verdict"] in PASSES and row["weight"] != "weak" if _compared(row) else None


def _compared(row: Row) -> bool:
    return row["verdict"] not in ("unavailable", "not comparable")
