"""The exhibits by id."""

from functools import cache

from agecurve.common.discover import declared
from agecurve.exhibits.declare import Exhibit


@cache
def exhibits() -> dict[str, Exhibit]:
    """By folder: the paper's figures, then its tables, then the extras."""
    found: dict[str, Exhibit] = {}
    for exhibit in declared("agecurve.exhibits", Exhibit):
        if found.setdefault(exhibit.id, exhibit) is not exhibit:
            raise ValueError(f"{exhibit.id} is declared twice")
    ordered = sorted(
        found.values(), key=lambda e: (e.folder, e.number is None, not e.leads, e.name)
    )
    return {exhibit.id: exhibit for exhibit in ordered}
