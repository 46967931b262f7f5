"""Convert yields by the convention that the user states. Without one they stay as they are."""

import numpy as np
import pandas as pd

from agecurve.data.rates import continuous_zeros
from agecurve.data.schema import Table
from agecurve.data.user.hints import Hints, state
from agecurve.data.user.report import Origin


def converted(records: pd.DataFrame, table: Table, hints: Hints, origin: Origin) -> pd.DataFrame:
    if not hints.convention and not hints.bill_convention:
        return records
    if "is_zero" in records:  # a publisher's file that was converted as it was read
        if (is_zero := records["is_zero"].notna()).all():
            return records
        rest = converted(records[~is_zero].drop(columns="is_zero"), table, hints, origin)
        return pd.concat([records[is_zero], rest]).sort_index()
    if hints.bill_convention and records["maturity"].min() >= 12:
        origin.note("`bill_convention` converts nothing, as no maturity is under a year")
    if hints.convention == "discount" and (long := records["maturity"] > 12).any():
        cause = "only bills of up to a year are quoted at a discount. "
        origin.refuse_record(records[long].iloc[0], cause + state("bill_convention", "discount"))
    others = [name for name in table.key_names if name != "maturity"]
    curve = records.groupby(others).ngroup() if others else 0 * records["maturity"]
    quotes = records.assign(curve=curve).pivot(index="curve", columns="maturity", values="yield")
    with np.errstate(invalid="ignore", divide="ignore"):
        zeros = continuous_zeros(quotes, hints.convention or "continuous", hints.bill_convention)
    found = zeros.to_numpy()[curve, zeros.columns.get_indexer(records["maturity"])]
    if (failed := ~np.isfinite(found) & records["yield"].notna()).any():
        cause = "by the stated convention this quote implies a price below zero. Check its curve"
        origin.refuse_record(records[failed].iloc[0], cause)
    bills = f", under a year from {hints.bill_convention}" if hints.bill_convention else ""
    origin.note(f"converted to continuous zeros from {hints.convention or 'continuous'}{bills}")
    return records.assign(**{"yield": found})
