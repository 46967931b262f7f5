"""Count each person once: the finest ages are kept, and every wider group must agree with them."""

import numpy as np
import pandas as pd

from agecurve.data.schema import Table
from agecurve.data.user.cells.labels import ALL_AGES, OPEN, OVER, UNKNOWN_AGE
from agecurve.data.user.cells.units import adds_up
from agecurve.data.user.hints import state
from agecurve.data.user.report import Origin

_Span = tuple[int, int]  # the first age and the last
SPAN = ["age", "last_age"]
_ROUNDING = (2e-5, 5e-3)  # the least and the most by which a total may be off, as a share of it


def settle(records: pd.DataFrame, table: Table, origin: Origin) -> pd.DataFrame:
    """Each age once. Every year, country and sex has its own, as the open age rises over time."""
    records = grouped(records, table)
    records["last_age"] = records["last_age"].fillna(records["age"]).astype(int)
    records = _finest(_with_plain_ends(records, origin), table, origin)
    if not takes_groups(table):
        _require_single_ages(records, origin)
    return records.drop(columns=["group", "given"])


def grouped(records: pd.DataFrame, table: Table) -> pd.DataFrame:
    others = [name for name in ("country", "sex", *table.key_names) if name in records]
    others = [name for name in dict.fromkeys(others) if name != "age"]
    return records.assign(
        group=records.groupby(others, dropna=False).ngroup() if others else 0,
        given=records[[value.name for value in table.values]].notna().any(axis=1),
    )


def takes_groups(table: Table) -> bool:
    return any(key.name == "age" and "group" in key.meaning for key in table.keys)


def span_label(first: int, last: int) -> str:
    if (first, last) == ALL_AGES:
        return "all ages"
    return f"'{first}+'" if last == OPEN else f"'{first}-{last}'" if last > first else f"'{first}'"


def _with_plain_ends(records: pd.DataFrame, origin: Origin) -> pd.DataFrame:
    """Read `0-5, 5-10` as `0-4, 5-9`; start `over 90` and `Y_OPEN` after the last closed age."""
    first, last = records["age"].copy(), records["last_age"].copy()
    for file, spans in records[last > first].groupby("_file")[SPAN]:
        ends = spans.loc[spans["last_age"] < OVER, "last_age"]
        meets = ends.isin(spans.loc[ends.index, "age"])
        if meets.any() and (meets | (ends == ends.max())).all():
            last[ends.index] -= 1
            a, b = spans.loc[ends.index[0]]
            text = f"its groups of ages share their ends, so '{a}-{b}' is read as {a} to {b - 1}"
            origin.named(str(file)).warn(text)
    closed = last.where(records["given"] & (last < OVER), -1)
    after = closed.groupby(records["group"]).transform("max") + 1
    first = first.mask((first == OPEN) | ((last == OVER) & (first + 1 == after)), after)
    return records.assign(age=first, last_age=last.replace(OVER, OPEN))


def _finest(records: pd.DataFrame, table: Table, origin: Origin) -> pd.DataFrame:
    spans = records[SPAN].drop_duplicates().sort_values(SPAN)
    overlap = (spans["age"] <= spans["last_age"].cummax().shift()).any()
    if not overlap and spans["age"].min() >= 0 and spans["last_age"].max() <= OPEN:
        return records
    first, last = (records[name].to_numpy() for name in SPAN)
    given, numbers = records["given"].to_numpy(), records[table.values[0].name].to_numpy()
    is_age = (first >= 0) & (last <= OPEN)
    wanted = ~given & is_age & (first == last)  # a blank age is for the checks to judge
    for rows in records.groupby("group").indices.values():
        rows = rows[given[rows]]
        found = list(zip(first[rows].tolist(), last[rows].tolist(), strict=True))
        chosen = _tiling(set(found) - {ALL_AGES, UNKNOWN_AGE})
        wanted[rows] = [span in chosen for span in found]
        kept, unknown = rows[wanted[rows]], np.nansum(numbers[rows[first[rows] < 0]])
        for row in rows[~wanted[rows] & (first[rows] >= 0)] if chosen else ():
            wide = first[row], last[row], numbers[row] if adds_up(table) else np.nan
            if cause := _disagreement(*wide, first[kept], last[kept], numbers[kept], unknown):
                origin.refuse_record(records.iloc[row], cause)
        if adds_up(table) and unknown > _ROUNDING[1] * np.nansum(numbers[kept]):
            origin.warn(
                f"those of unknown age are left out, and are over {_ROUNDING[1]:.1%} of all"
            )
    if not wanted.any():
        origin.refuse("no rows hold numbers by age")
    why = "totals, unknown ages, blank groups, or ages that other rows count already"
    return origin.keep(records, pd.Series(wanted, records.index), why)


def _disagreement(
    start: int,
    end: int,
    total: float,
    first: np.ndarray,
    last: np.ndarray,
    numbers: np.ndarray,
    unknown: float,
) -> str | None:
    """Why the ages that are kept cannot stand for a wider group's `total`, if they cannot."""
    within, touching = (first >= start) & (last <= end), (last >= start) & (first <= end)
    is_all, label = (start, end) == ALL_AGES, span_label(start, end)
    if (within != touching).any() and (start < first.min() or end > last.max()):
        other = np.flatnonzero(within != touching)[0]
        return (
            f"the ages {label} overlap {span_label(first[other], last[other])}. Correct the labels"
        )
    if np.isnan(total) or np.isnan(numbers).any():
        return None
    least, most = numbers[within].sum(), numbers[touching].sum() + unknown * is_all
    step = next((10**n for n in (3, 2, 1, 0) if not (numbers % 10**n).any()), 0.1)  # as rounded
    slack = np.clip(1.5 * step * np.sqrt(touching.sum()), *np.multiply(_ROUNDING, total))
    if least - slack <= total <= most + slack:
        return None
    return (
        f"it counts {total:.10g} at {label}, but the finer ages add up to "
        f"{least if total < least else most:.10g}. Look for an age that is lacking or "
        f"counted twice. If the wider figure is the wrong one: {state('ignore', '[LABEL]')}"
    )


def _tiling(spans: set[_Span]) -> set[_Span]:
    """Spans that do not overlap: those that cover most ages, and of such sets the largest."""
    top = max((first if last == OPEN else last for first, last in spans), default=0)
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
        origin.refuse_record(record, f"{span_label(*record[SPAN])} is a group of ages, {remedy}")
    firsts = np.unique(records["age"])
    if len(firsts) > 2 and np.median(np.diff(firsts)) > 1:
        origin.refuse(f"its ages step by more than one year, {remedy}")
