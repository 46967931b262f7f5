"""Compare a run's values with the committed ones."""

import math
from collections.abc import Iterator

from agecurve.audit.values import Values

# Solvers and optimisers stop well inside these, whatever the machine's rounding.
RELATIVE, ABSOLUTE = 1e-5, 1e-7
# Thousands of numbers are compared, with standard errors that are themselves estimates.
STANDARD_ERRORS = 5


def is_compared(id: str) -> bool:
    """Accuracy measures and sampler diagnostics are not: their own jobs hold them to limits."""
    return not (id.startswith(("max_", "min_")) or id.endswith(("_residual", "_mcse")))


def drifts(values: Values, reference: Values) -> Iterator[str]:
    """One line for each number that has moved, appeared or gone."""
    for target in sorted({*values, *reference}):
        new, old = values.get(target, {}), reference.get(target, {})
        for id in sorted(filter(is_compared, {*new, *old})):
            if id not in new or id not in old:
                yield f"{target}/{id}: {'not in the reference' if id in new else 'no longer built'}"
                continue
            error = math.hypot(new.get(f"{id}_mcse", 0), old.get(f"{id}_mcse", 0))
            allowed = ABSOLUTE + RELATIVE * abs(old[id]) + STANDARD_ERRORS * error
            if not abs(new[id] - old[id]) <= allowed:
                yield f"{target}/{id}: {new[id]:.7g}, was {old[id]:.7g} ± {allowed:.2g}"
