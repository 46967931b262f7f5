"""What a run found, in sentences. `page/findings/<target>.html` words them from its numbers."""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

import jinja2
import pandas as pd
from markupsafe import Markup, escape

from agecurve.audit.main_claims import Judged, judge
from agecurve.audit.values import Values
from agecurve.common.countries import in_a_sentence
from agecurve.config.settings import Settings
from agecurve.exhibits.schemes.drawing import label

TEMPLATES = Path(__file__).with_name("page")
Words = Callable[..., str]  # the body of a template's `call` block
Numbers = Mapping[str, float]


@dataclass(frozen=True)
class Finding:
    """A few sentences, and the exhibit that shows them. A paper's main claim is also judged."""

    text: Markup
    exhibit: str
    claim: Judged | None = None


@dataclass
class Findings:
    """What one target's template says. Its public methods are those that a template calls."""

    rows: Mapping[str, Mapping[str, Any]]  # the scorecard's rows for this target's paper, by id
    listed: list[Finding] = field(default_factory=list)
    summaries: list[Finding] = field(default_factory=list)
    pictures: list[str] = field(default_factory=list)
    subtitles: list[str] = field(default_factory=list)

    def finding(self, numbers: Numbers, ids: Sequence[str], exhibit: str, caller: Words) -> str:
        """A result of our own. It is left out if the run lacks one of `ids`."""
        if text := _worded(numbers, ids, caller):
            self.listed.append(Finding(text, exhibit))
        return ""

    def summary(self, numbers: Numbers, ids: Sequence[str], exhibit: str, caller: Words) -> str:
        """The sentence for the opening. Of several, the first that the run reaches is shown."""
        if text := _worded(numbers, ids, caller):
            self.summaries.append(Finding(text, exhibit))
        return ""

    def picture(self, exhibit: str) -> str:
        """The figure for the opening. Of several, the first that the run built is shown."""
        self.pictures.append(exhibit)
        return ""

    def subtitle(self, text: str) -> str:
        """A line under the chapter's title, such as the country that it is about."""
        self.subtitles.append(text)
        return ""

    def main_claim(
        self,
        numbers: Numbers,
        ids: Sequence[str],
        exhibit: str,
        *,
        says: str,
        brief: str,
        direction: Sequence[str],
        size: Sequence[str] = (),
        lesser: bool = False,
        caller: Words,
    ) -> str:
        """What a paper `says`, judged by the scorecard's rows for its `direction` and its `size`.

        `brief` is the same claim as a clause that can follow "We confirm that". The opening
        names a `lesser` claim only if it does not hold.
        """
        text = _worded(numbers, ids, caller) or Markup("This run does not reach these numbers.")
        claim = (
            judge(says, brief, direction, size, self.rows)._replace(lesser=lesser)
            if self.rows
            else None
        )
        self.listed.append(Finding(text, exhibit, claim))
        return ""

    def paper(self, id: str) -> str:
        """What the paper prints, if this run is comparable with it."""
        row = self.rows.get(id)
        if not row or row["verdict"] == "not comparable":
            return ""
        return f" (paper: {row['published'].replace('-', '−')})"

    def __str__(self) -> str:
        """All of it as plain text."""
        return " ".join(found.text.striptags() for found in [*self.summaries, *self.listed])


def findings(
    target: str,
    values: Values,
    settings: Settings | None = None,
    claims: pd.DataFrame | None = None,
) -> Findings:
    """`claims` are the scorecard's rows for the target's paper. A target needs no template."""
    found = Findings({} if claims is None else {c["id"]: c for c in claims.to_dict("records")})
    if target in values and (TEMPLATES / (name := f"findings/{target}.html")).exists():
        calls = ("finding", "summary", "picture", "subtitle", "main_claim", "paper")
        templates().get_template(name).render(
            {call: getattr(found, call) for call in calls},
            values=defaultdict(dict, values),
            settings=settings or Settings(),
        )
    return found


@cache
def templates() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "fixed": lambda number, digits=0: f"{number:z,.{digits}f}".replace("-", "−"),
        "from_mapping": lambda key, mapping: mapping[key],
        "words": lambda name: name.replace("_", " "),
        "plan": lambda name: label(name).lower(),
        "country": in_a_sentence,
        "listed": listed,
        "slug": lambda text: re.sub(r"\W+", "-", text),
        "sentence": sentence,
        "with_code": lambda text: Markup(re.sub("`(.+?)`", r"<code>\1</code>", str(escape(text)))),
    }
    environment.tests["matching"] = lambda text, pattern: re.fullmatch(pattern, text)
    return environment


def listed(items: Sequence[str], last: str = " and ") -> str:
    """`a, b and c`."""
    *others, final = list(items) or [""]
    return f"{', '.join(others)}{last}{final}" if others else final


def sentence(text: str) -> str:
    """With a capital, unless it starts with a symbol, as `n = 52` and `α` do."""
    return text[0].upper() + text[1:] if re.match("[a-z]{2}|a [a-z]", text) else text


def _worded(numbers: Numbers, ids: Sequence[str], words: Words) -> Markup:
    if any(id not in numbers for id in ids):
        return Markup()
    return Markup(" ".join(words(*(numbers[id] for id in ids)).split()))
