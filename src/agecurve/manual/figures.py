"""Keep the result figures in the prose equal to the reference results.

A figure is marked with its id: `124<!--forecasts/rmsfe_20q_fafns-->`. It comes from the archive
edition, unless `packaged:` leads the id. `*100` after the id scales it. Its decimals stay as typed.
"""

import re
from collections.abc import Mapping

from agecurve.audit.values import Values
from agecurve.errors import InputError

_MARKED = re.compile(
    r"(?:(?<![\w.])[−-])?\d[\d,]*(?:\.(?P<decimals>\d+))?"
    r"(?P<mark><!--(?:(?P<edition>packaged):)?(?P<target>\w+)/(?P<id>\w+)"
    r"(?:\*(?P<scale>[\d.e-]+?))?-->)"
)


def refreshed(text: str, references: Mapping[str, Values], page: str) -> str:
    def figure(found: re.Match[str]) -> str:
        edition = found["edition"] or "archive"
        number = references[edition].get(found["target"], {}).get(found["id"])
        if number is None:
            raise InputError(f"{page}: the {edition} reference has no {found['mark']}.")
        number *= float(found["scale"] or 1)
        comma = "," if "," in found[0] else ""
        shown = f"{number:z{comma}.{len(found['decimals'] or '')}f}"
        return shown.replace("-", "−") + found["mark"]

    return _MARKED.sub(figure, text)
