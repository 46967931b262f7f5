"""Count each person once: the total of the sexes where a file has it, and else their sum."""

import pandas as pd

from agecurve.data.schema import Table
from agecurve.data.user.cells import labels
from agecurve.data.user.cells.keys import allowed_labels
from agecurve.data.user.cells.units import adds_up
from agecurve.data.user.hints import Hints, state
from agecurve.data.user.report import Origin

_ROUNDING = 0.02  # by which all totals together may differ from the sum of the sexes


def settle(
    records: pd.DataFrame, keys: list[str], table: Table, hints: Hints, origin: Origin
) -> pd.DataFrame:
    """`keys` identify a record but for its sex."""
    if "sex" not in records:
        return records
    records = records.assign(sex=records["sex"].fillna("total"))
    for key in table.keys:
        if key.name == "sex":
            ours = {labels.sex(label): label for label in allowed_labels(key) or ("female", "male")}
            kept = origin.keep(
                records, records["sex"].isin(ours), "the table keeps the sexes apart"
            )
            return kept.assign(sex=kept["sex"].map(ours))
    if records["sex"].nunique() == 1:
        if (only := records["sex"].iloc[0]) != "total":
            is_asked = only in (labels.sex(one) for many in hints.where.values() for one in many)
            (origin.note if is_asked else origin.warn)(f"it holds one sex only: {only}")
        return records
    values = [value.name for value in table.values]
    group = records.groupby(keys, dropna=False).ngroup()
    is_total, given = records["sex"] == "total", records[values].notna().any(axis=1)
    has_total = (is_total & given).groupby(group).transform("any")
    if adds_up(table):
        _require_true_totals(records, group, values[0], origin)
    records = origin.keep(records, is_total | ~has_total, "one sex, where the total is given")
    is_part = records["sex"] != "total"
    if not is_part.any():
        return records
    summed = _summed(records[is_part], group, table, origin)
    return pd.concat([records[~is_part], summed], ignore_index=True)


def _by_sex(records: pd.DataFrame, group: pd.Series, value: str) -> pd.DataFrame:
    found = records[value].groupby([group[records.index], records["sex"]]).first().unstack()
    return found.reindex(columns=["female", "male", "unknown", "total"])


def _require_true_totals(
    records: pd.DataFrame, group: pd.Series, value: str, origin: Origin
) -> None:
    by_sex = _by_sex(records, group, value).dropna(subset=["female", "male", "total"])
    excess = by_sex.drop(columns="total").sum(axis=1) - by_sex["total"]
    if abs(excess.sum()) > _ROUNDING * by_sex["total"].sum():
        worst = records[(group == excess.abs().idxmax()) & (records["sex"] == "total")].iloc[0]
        cause = f"the total {worst[value]:.10g} is not the sum of the sexes, as counts would be"
        origin.refuse_record(worst, f"{cause}. To pick rows: {state('where', '{sex: VALUE}')}")


def _summed(parts: pd.DataFrame, group: pd.Series, table: Table, origin: Origin) -> pd.DataFrame:
    values, remedy = [value.name for value in table.values], state("where", "{sex: VALUE}")
    given = parts[values].notna().any(axis=1)
    if not adds_up(table) and given.any():
        cause = f"it has no total, and the sexes' {values[0]} cannot be added up. {remedy}"
        origin.refuse_record(parts[given].iloc[0], cause)
    group = group[parts.index]
    has = {sex: (parts["sex"] == sex).groupby(group).transform("any") for sex in ("female", "male")}
    if (lone := given & ~(has["female"] & has["male"])).any():
        cause = f"no row holds the other sex, or the total. Add it, or take one sex. {remedy}"
        origin.refuse_record(parts[lone].iloc[0], cause)
    summed = parts[~group.duplicated()].set_axis(group.unique())
    for value in values:
        by_sex = _by_sex(parts, group, value)
        summed[value] = by_sex["female"] + by_sex["male"] + by_sex["unknown"].fillna(0)
        is_summed = group.map(summed[value].notna())
        origin.keep(parts, is_summed | parts[value].isna(), f"the other sex has no {value}")
    origin.note("women and men are added up where no total is given")
    return summed
