"""Where the tidy tables behind the exhibits came from."""

from collections.abc import Iterable
from typing import NamedTuple

from agecurve.common.countries import WITH_CURVES, country_name
from agecurve.data.catalog import table
from agecurve.targets.outline import Outline

_SPELLED = {"us": "US", "un": "UN", "cpi": "consumer prices", "dutch": "Dutch"}


class Source(NamedTuple):
    title: str
    meaning: str
    origin: str
    substitutes_for: str


def sources(outline: Outline, names: Iterable[str]) -> dict[str, Source]:
    return {
        name: Source(
            _title(name), table(name).meaning, _origin(name, outline), table(name).substitutes_for
        )
        for name in sorted(set(names))
    }


def _title(name: str) -> str:
    """`us_cpi` and `deu_yields` as "US consumer prices" and "yields (Germany)"."""
    first, *rest = (_SPELLED.get(word, word) for word in name.split("_"))
    if first.upper() in WITH_CURVES:
        return f"{' '.join(rest)} ({country_name(first)})"
    return " ".join([first, *rest])


def _origin(name: str, outline: Outline) -> str:
    if name in outline.settings.inputs:
        return f"Your own {', '.join(outline.own_files(name))}"
    if provider := table(name).provider(outline.settings.data):
        return provider.origin
    if archive := table(name).archive:
        return f"Estimates stored from the archive edition ({archive.origin})"
    return "None in this run"
