"""The scorecard's rows in a reader's words."""

import re
from typing import Any, NamedTuple

import pandas as pd

from agecurve.audit import claims
from agecurve.audit.chosen import CHOSEN
from agecurve.audit.rules import PASSES, WEAK_SHARE
from agecurve.audit.scorecard import cause_counts, counts, headline

# Every count, filter and badge on the page goes by these, the places of `scorecard.headline`.
PLACES = {
    "reproduced": "The printed number comes back, up to rounding and a small tolerance; or a test "
    "of the statement holds",
    "close": "It lies within the paper's own uncertainty, or within a wider tolerance",
    "weak": f"It passes the rules, yet lies more than {WEAK_SHARE:.0%} from the printed number",
    "differs": "It lies outside the tolerances; or a test of the statement fails",
    "misprint": "The paper's other numbers rule the printed one out, and side with ours",
    "unavailable": "This run lacks the data for it",
    "not comparable": "This run changes a setting or a table on which it rests",
    "not counted": "It is an identity, an input or a repeat, and so no test of its own",
}
BASES = {
    "theory": "Numbers that follow from the paper's model and its printed parameters",
    "evidence": "Numbers that rest on data, for which we have only substitutes",
}
CAUSE_NAMES = {
    "data": "other data",
    "reading": "another reading",
    "sampling": "sampling noise",
    "paper": "a slip in the paper",
    "possible": "only a possible cause",
    "unknown": "no cause found",
}
_ROLES = {"identity": "an identity", "input": "an input", "repeat": "a repeat"}


class Tally(NamedTuple):
    """Some rows, and their counts by place."""

    rows: list[dict[Any, Any]]
    counts: dict[str, int]
    causes: dict[str, int]

    @property
    def passed(self) -> int:
        return sum(self.counts[place] for place in PASSES)

    @property
    def comparisons(self) -> dict[str, int]:
        """The counts of the rows that were compared with the paper, and count."""
        return {place: self.counts[place] for place in (*PASSES, "weak", "differs", "misprint")}

    @property
    def compared(self) -> int:
        return sum(self.comparisons.values())

    @property
    def defaults(self) -> list[str]:
        """The keys of the defaults that were chosen because they match, behind any of the rows."""
        return list(dict.fromkeys(key for row in self.rows for key in row["defaults"]))


def tally(card: pd.DataFrame) -> Tally:
    if card.empty:
        return Tally([], dict.fromkeys(PLACES, 0), dict.fromkeys(CAUSE_NAMES, 0))
    return Tally(card.to_dict("records"), counts(card), cause_counts(card))


def with_words(card: pd.DataFrame) -> pd.DataFrame:
    """The scorecard, with each row's `place` in the counts and the words that the page prints."""
    rows = card.to_dict("records")
    place = headline(card)
    return card.assign(
        place=place,
        why=card["cause"]
        .mask(card["evidence"] == "possible", "possible")
        .where(place == "differs", ""),
        where=[claims.place(row["exhibit"]) for row in rows],
        theirs=[_theirs(row) for row in rows],
        ours=[_ours(row) for row in rows],
        gap=[gap(row) for row in rows],
        defaults=[[key for key, why in CHOSEN.items() if why in row["chosen"]] for row in rows],
        note=[with_minus(row["note"].replace(row["chosen"], "").strip()) for row in rows],
        role=card["weight"].map(_ROLES).fillna(""),
    )


def gap(row: dict[Any, Any]) -> str:
    """How a number that does not reproduce stands to the published one: direction, then size."""
    if row["kind"] == "statement" or row["verdict"] in ("unavailable", "not comparable"):
        return ""
    if row["verdict"] == "reproduced" and row["weight"] != "weak":
        return ""
    if not (published := float(row["published"])):
        return ""
    ratio = row["rebuilt"] / published
    if ratio < 0:
        return "opposite sign"
    size = f"{abs(ratio - 1):.0%} {'larger' if ratio > 1 else 'smaller'}"
    size = f"{ratio:.1f} times as large" if ratio >= 2 else size
    return f"same sign, {size}" if published < 0 else size


def with_minus(text: str) -> str:
    """A hyphen would let a line break between a number and its sign."""
    return re.sub(r"(?<![\w)])-(?=\.?\d)", "−", text)


def _theirs(row: dict[Any, Any]) -> str:
    return "says so" if row["kind"] == "statement" else row["published"].replace("-", "−")


def _ours(row: dict[Any, Any]) -> str:
    text = claims.beside(row["rebuilt"], row["published"])
    return {"true": "holds", "false": "fails"}.get(text, text.replace("-", "−"))
