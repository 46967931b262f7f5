"""Whether the ages of each year are all there."""

import numpy as np
import pandas as pd

from agecurve.data.schema import Table
from agecurve.data.user.cells.labels import OPEN
from agecurve.data.user.report import Origin
from agecurve.data.user.tidy.ages import SPAN, grouped, span_label, takes_groups

_OLD = 85  # a file whose ages end earlier, in no open group, lacks people


def require_all_ages(records: pd.DataFrame, table: Table, origin: Origin) -> None:
    """No hole among the ages of a year. A population also starts at birth, and has its old."""
    is_population = table.values[0].name == "population"
    records = grouped(records, table)
    records = records[records["given"]] if is_population else records
    records = records.sort_values(["group", "age"]).drop_duplicates(["group", "age"])
    first, last, groups = records["age"], records["last_age"], records.groupby("group")
    expected, step = groups["last_age"].shift(fill_value=-1) + 1, groups["age"].diff()
    hole = (first > expected) & (step.notna() | is_population)
    if takes_groups(table):  # a bare number may be the first age of one; they never narrow
        steps = step.groupby(records["group"])
        widest = steps.shift(-1).fillna(steps.shift().clip(lower=5))
        is_bare = ((first == last) | (last == OPEN)).groupby(records["group"]).transform("all")
        is_even = (step == steps.transform("median")).groupby(records["group"]).transform("mean")
        hole &= ~is_bare | step.isna() | ((step > widest) & (is_even >= 0.5))
    if hole.any():
        record = records[hole].iloc[0]
        lacking = span_label(expected[hole].iloc[0], record["age"] - 1)
        cause = f"the ages of {record['year']} have a gap: nothing holds {lacking}"
        if not table.values[0].may_be_missing:
            origin.refuse_record(record, cause)
        origin.named(record["_file"]).warn(f"{cause}, which is read as missing")
    top = groups.tail(1)
    others = [top[name] for name in ("country", "sex") if name in top] or np.zeros(len(top))
    is_lower = top["age"] < top["age"].groupby(others).shift()
    is_short = (top["last_age"].between(10, _OLD - 1) | is_lower) & (top["last_age"] < OPEN)
    people = table.values[0].name  # an open age that lost its plus sign still stands out
    is_short &= ~(top[people] > 2 * groups[people].shift()[top.index])
    if is_population and is_short.any():
        record = top[is_short].iloc[0]
        text = f"the ages of {record['year']} end at {span_label(*record[SPAN])}"
        origin.named(record["_file"]).warn(f"{text}, which is taken to count all who are older")
