"""Numbers computed another way, under the ids by which the scorecard finds a difference's cause.

config/claims/trials/<study>.csv says what each label means. A random number's `_mcse` follows it.
"""

import math
from collections.abc import Iterable, Mapping

Numbers = Mapping[str, float]


def _ids(numbers: Numbers) -> list[str]:
    return [id for id in numbers if not id.endswith("_mcse")]


def _entry(name: str, number: float, error: float | None) -> dict[str, float]:
    return {name: number} if error is None else {name: number, f"{name}_mcse": error}


def point(label: str, numbers: Numbers) -> dict[str, float]:
    """Each number as `<id>__<label>`."""
    found: dict[str, float] = {}
    for id in _ids(numbers):
        found |= _entry(f"{id}__{label}", numbers[id], numbers.get(f"{id}_mcse"))
    return found


def spread(label: str, runs: Iterable[Numbers]) -> dict[str, float]:
    """Each number's least and greatest value in the runs, as `<id>__<label>_low` and `_high`."""
    runs, found = list(runs), dict[str, float]()
    for id in dict.fromkeys(id for run in runs for id in _ids(run)):
        values = [run[id] for run in runs if id in run]
        error = max((run[f"{id}_mcse"] for run in runs if f"{id}_mcse" in run), default=None)
        found |= _entry(f"{id}__{label}_low", min(values), error)
        found |= _entry(f"{id}__{label}_high", max(values), error)
    return found


def other_seeds(label: str, numbers: Numbers) -> dict[str, float]:
    """The spread in which a run with another seed lands 19 times in 20, by each `_mcse`."""
    reach = 1.96 * math.sqrt(2)  # both runs are random
    errors = {id: numbers[f"{id}_mcse"] for id in _ids(numbers) if f"{id}_mcse" in numbers}
    kept = {f"{id}_mcse": error for id, error in errors.items()}
    ends = (
        kept | {id: numbers[id] + sign * reach * error for id, error in errors.items()}
        for sign in (-1, 1)
    )
    return spread(label, ends)
