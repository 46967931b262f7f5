"""Count each age once: a total over ages gives way to the finer ages that make it up."""

import numpy as np
import pandas as pd

from agecurve.data.schema import Table
from agecurve.data.user.cells.labels import OPEN
from agecurve.data.user.report import Origin

_Span = tuple[int, int]  # the first age and the last
_SPAN = ["age", "last_age"]


def without_totals(records: pd.DataFrame, table: Table, origin: Origin) -> pd.DataFrame:
    if "last_age" not in records or records.empty:
        return records
    spans = records[_SPAN].drop_duplicates().sort_values(_SPAN)
    overlap = (spans["age"] <= spans["last_age"].cummax().shift()).any()
    if overlap or (spans["age"] == OPEN).any():
        records = _finest(records, table, origin)
    (key,) = (key for key in table.keys if key.name == "age")
    if "group" not in key.meaning:
        _require_single_ages(records, origin)
    return records.drop(columns="last_age")


def _finest(records: pd.DataFrame, table: Table, origin: Origin) -> pd.DataFrame:
    """Each year, country and sex has its own ages, as the open age rises over time."""
    others = [name for name in {*table.key_names, "country", "sex"} - {"age"} if name in records]
    group = records.groupby(others).ngroup().to_numpy() if others else np.zeros(len(records))
    given = records.filter([value.name for value in table.values]).notna().any(axis=1).to_numpy()
    first, last = (records[name].to_numpy(int) for name in _SPAN)
    oldest = pd.Series(np.where(given & (last < OPEN), last, -1)).groupby(group).transform("max")
    wanted = ~given & (first == last) & (first < OPEN)  # a blank age is for the checks to judge
    first = np.where(first == OPEN, oldest + 1, first)
    cells = pd.DataFrame({"group": group, "first": first, "last": last})[given]
    for _, part in cells.groupby("group"):
        spans = list(zip(part["first"], part["last"], strict=True))
        chosen = _tiling(set(spans))
        wanted[part.index] = [span in chosen for span in spans]
    why = "blank groups of ages, or ages that other rows count already"
    return origin.keep(records.assign(age=first), pd.Series(wanted, records.index), why)


def _tiling(spans: set[_Span]) -> set[_Span]:
    """Spans that do not overlap: those that cover most ages, and of such sets the largest."""
    top = max(first if last == OPEN else last for first, last in spans)
    starting: dict[int, list[_Span]] = {}
    for span in sorted(spans, reverse=True):  # in a tie, the open age wins
        starting.setdefault(span[0], []).append(span)
    best: dict[int, tuple[int, tuple[_Span, ...]]] = {top + 1: (0, ())}  # from each age upwards
    for age in range(top, -1, -1):
        options = []
        for span in starting.get(age, ()):
            end = min(span[1], top) + 1
            options.append((end - age + best[end][0], (span, *best[end][1])))
        best[age] = max([*options, best[age + 1]], key=lambda pair: (pair[0], len(pair[1])))
    return set(best[0][1])


def _require_single_ages(records: pd.DataFrame, origin: Origin) -> None:
    remedy = "where single ages are needed. Download the table by single year of age"
    if (is_group := records["last_age"].between(records["age"] + 1, OPEN - 1)).any():
        record = records[is_group].iloc[0]
        label = f"'{record['age']:.0f}-{record['last_age']:.0f}'"
        origin.refuse_record(record, f"{label} is a group of ages, {remedy}")
    firsts = np.unique(records["age"])
    if len(firsts) > 2 and np.median(np.diff(firsts)) > 1:
        origin.refuse(f"its ages step by more than one year, {remedy}")
