"""Settings of the trends that rest on other regressors than the ages."""

import math
import re
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from typing import Annotated, Any

from pydantic import BeforeValidator

from agecurve.common.maturities import in_years
from agecurve.common.yield_models import AGES, INFLATION, Expected

_NAME = re.compile(r"[a-z][a-z0-9_]{0,39}")
# What the race's own entrants are called in the names of files and numbers.
_TAKEN = re.compile(
    r"ages|ages_and_.*|(f|my)?afns|dns|random_walk|kappa(\d.*|_afresh)|classical|newey_west|"
    r"fourier|spline|no_look_ahead"
)


def expectation(name: str, stated: Any) -> Expected:
    """`constant`, `foreseen`, or a half-life in years."""
    if stated in ("constant", "foreseen"):
        return stated
    with suppress(TypeError, ValueError):
        if not isinstance(stated, bool) and 0 < (years := float(in_years(stated))) < math.inf:
            return years
    raise ValueError(
        f"{name} should be constant, foreseen, or a half-life such as 10y (got {stated!r})"
    )


def _stated(regressors: Any) -> dict[str, Expected]:
    if regressors in (None, "null"):
        return {}
    if not isinstance(regressors, Mapping):
        raise ValueError(
            f"should say how each is expected to move, as {{debt: constant}} (got {regressors!r})"
        )
    for name in regressors:
        if not _NAME.fullmatch(str(name)) or _TAKEN.fullmatch(name):
            raise ValueError(
                f"{name!r} cannot name a regressor. Use up to 40 lower-case letters, digits and "
                "underscores, begin with a letter, and avoid `ages` and the race's own models"
            )
    kept = {name: stated for name, stated in regressors.items() if stated not in (None, "null")}
    return {name: expectation(name, stated) for name, stated in kept.items()}


Regressors = Annotated[dict[str, Expected], BeforeValidator(_stated)]


def check_trends(trends: Sequence[Sequence[str]], regressors: Collection[str]) -> None:
    for terms in trends:
        if unknown := [term for term in terms if term not in (AGES, *regressors)]:
            raise ValueError(f"names {unknown[0]}; state in yields.regressors how that one moves")
        if len(set(terms)) < len(terms) or not set(terms) - {AGES}:
            raise ValueError(f"each needs a regressor besides ages, and none twice (got {terms})")


def trend_entrants(
    trends: Sequence[Sequence[str]] | None, regressors: Sequence[str]
) -> dict[str, dict[str, Any]]:
    """By name, the `label` and `model` of each trend. `without_ages` names its like, if any."""
    if trends is None:
        trends = [terms for name in regressors for terms in ([name], [AGES, name])]
    entrants = {}
    for terms in trends:
        others = sorted(set(terms) - {AGES}, key=lambda name: (name != INFLATION, name))
        name, model = "_and_".join(others), "+".join(["AFNS", *others])
        words = " and ".join(others).replace("_", " ")
        words = f"trend {words}" if others[0] == INFLATION else words
        if AGES in terms:
            entrant = {"label": f"Ages and {words}", "model": f"F-{model}"}
            if any(set(other) == set(others) for other in trends):
                entrant["without_ages"] = name
            name = f"{AGES}_and_{name}"
        else:
            entrant = {"label": f"{words.capitalize()} alone", "model": model}
        entrants[name] = entrant | {"varies": "trend"}
    return entrants
