"""Judge each series as a whole, for faults that no single number shows."""

import numpy as np
import pandas as pd

from agecurve.data.checks import FRACTION_CEILING
from agecurve.data.schema import PERCENT_A_YEAR, Table, Value
from agecurve.data.user.cells.units import is_count, powers
from agecurve.data.user.hints import Hints, state
from agecurve.data.user.limits import MIN_YEARS
from agecurve.data.user.publishers.known import is_curve
from agecurve.data.user.report import Origin

# A series that leaps between zero and this size did not measure the zero.
_FAR_FROM_ZERO = {
    PERCENT_A_YEAR: 0.5,
    "people": 1000,
    "person-years": 1000,
    "births per woman": 0.05,
}
_ONE_UNIT = "Give the whole series in one unit"


def require_one_series(records: pd.DataFrame, table: Table, hints: Hints, origin: Origin) -> None:
    """`records` are in the order of the table's keys. A lone curve is a series over maturities."""
    along = next((name for name in ("date", "year") if name in table.key_names), "maturity")
    records = records[records["_row"] > 0]  # what is derived from a known file was read by its rule
    if along not in table.key_names or (along == "maturity" and len(table.keys) > 1):
        return
    others = [name for name in table.key_names if name != along]
    if is_curve(table) and len(records) and not hints.unit:
        _discount_factors(records.dropna(subset="yield"), origin)
    for value in table.values:
        given = records.dropna(subset=value.name)
        if value.unit in _FAR_FROM_ZERO:
            _zeros(_Series(given, value.name, along, others, origin), value, is_curve(table), hints)
        if value.unit == PERCENT_A_YEAR:
            _rates(_Series(given, value.name, along, others, origin), value, hints)
        elif is_count(value) or "index" in value.unit:
            wholes = [name for name in others if name != "age"]
            totals = given.groupby([*wholes, along])[value.name].transform("sum")
            given = given.assign(**{value.name: totals}).drop_duplicates([*wholes, along])
            given = given[given[value.name] > 0]
            _levels(_Series(given, value.name, along, wholes, origin), value, hints)


class _Series:
    """Many series at once, one after the other, each in order."""

    def __init__(
        self, records: pd.DataFrame, name: str, along: str, others: list[str], origin: Origin
    ) -> None:
        self.records = records.sort_values([*others, along], ignore_index=True)
        self.name, self.along, self.others, self.origin = name, along, others, origin
        self.numbers = self.records[name]
        self.which = self.records.groupby(others).ngroup() if others else 0 * self.records["_row"]
        times = self.records[along]
        self.years = times.dt.year + times.dt.month / 12 if along == "date" else times

    def back(self, numbers: pd.Series, steps: int = 1) -> pd.Series:
        return numbers.shift(steps).where(self.which.shift(steps) == self.which)

    def window(self, numbers: pd.Series, steps: range) -> pd.DataFrame:
        return pd.DataFrame({step: self.back(numbers, step) for step in steps})

    def each(self, numbers: pd.Series, how: str) -> pd.Series:
        return numbers.groupby(self.which).transform(how)

    def tell(self, wrong: pd.Series, text: str, *, refuses: bool = True) -> None:
        """`text` may name the `{place}` of the first wrong number, that `{number}` and `{last}`."""
        if not wrong.any():
            return
        record = self.records[wrong].iloc[0]
        keys = (
            f"{key} {record[key]}".removesuffix(" 00:00:00") for key in [*self.others, self.along]
        )
        number, last = (
            f"{n:.6g}" for n in (record[self.name], self.back(self.numbers)[record.name])
        )
        text = f"{self.name} " + text.format(place=", ".join(keys), number=number, last=last)
        if refuses:
            self.origin.refuse_record(record, text)
        self.origin.named(record["_file"]).warn(text)


def _zeros(series: _Series, value: Value, is_yield: bool, hints: Hints) -> None:
    size, far = series.numbers.abs(), _FAR_FROM_ZERO[value.unit]
    if not (is_zero := size == 0).any():
        return
    run = (is_zero != series.back(is_zero)).cumsum()
    before, after = (
        series.back(size, steps).groupby(run).transform(end, skipna=False)
        for steps, end in ((1, "first"), (-1, "last"))
    )
    wrong = (before > far) | (after > far)
    if value.unit == PERCENT_A_YEAR:  # a rate may pass through zero, or rest there a while
        is_long = is_zero.groupby(run).transform("size") > 2
        is_alone = before.isna() & after.isna()
        is_dip = (before > 2 * far) & ~(after <= 2 * far)
        wrong = (is_long & (wrong | (is_alone & is_yield))) | (is_dip & is_yield)
    vouching = "percent" if value.unit == PERCENT_A_YEAR else "ones"
    text = "is 0 at {place}, which does not fit its series. If it marks a missing value: "
    text += f"{state('missing', '[0]')}. If it is true, `unit: {vouching}` lets it pass"
    series.tell(is_zero & wrong, text, refuses=hints.unit != vouching)


def _rates(series: _Series, value: Value, hints: Hints) -> None:
    """Rates do fall to nearly nothing, but not a hundredfold in one step and for good."""
    size = series.numbers.abs()
    step = size / series.back(size)
    is_return = value.high > 100  # too erratic for one step to tell
    if is_return or ((step > 30) | (step < 1 / 30)).any():
        reach = 10 if is_return else 6
        text = "goes from {last} to {number} at {place}, as between percent and fractions. "
        text += _ONE_UNIT
        is_sure = hints.unit != "percent" or len(size) > 2 * reach
        earlier, later = (
            series.window(size, r) for r in (range(1, reach + 1), range(0, -reach, -1))
        )
        for large, small, ratio in ((earlier, later, 1 / step), (later, earlier, step)):
            least, most = large.min(axis=1), small.max(axis=1)
            wrong = ratio.between(40, 250) & (least > 0.25) & (least > 20 * most)
            if is_return:
                wrong = large.median(axis=1, skipna=False) > 30 * small.max(axis=1, skipna=False)
                wrong &= ratio > 10
            series.tell(wrong, text, refuses=is_sure)
        if series.along != "year":  # or for a few rows only, and back
            returns = series.window(step, range(-1, -reach, -1)).gt(40).any(axis=1)
            is_dip = (1 / step).between(40, 250) & (series.back(size) > 1) & returns
            series.tell(is_dip, text, refuses=is_sure)
    span = series.each(series.years, "max") - series.each(series.years, "min")
    is_small = series.each(size, "max").between(0, FRACTION_CEILING, inclusive="neither")
    if hints.unit not in powers(value) and series.along != "maturity":
        text = f"stays under {FRACTION_CEILING} from {{place}} on, as fractions would. "
        series.tell(is_small & (span >= MIN_YEARS), text + state("unit", "percent"), refuses=False)


def _levels(series: _Series, value: Value, hints: Hints) -> None:
    """An index or a count: no leap far beyond its usual steps, and no course like a rate's."""
    numbers, is_cpi = series.numbers, value.name == "cpi"
    is_erratic = "price" in value.name or value.unit == "index points"
    if not is_count(value) and not is_erratic:
        _no_rates(series, is_cpi)
    step = np.log10(numbers / series.back(numbers))
    size = step.abs()
    is_leap = size > 10 * series.window(size, range(-6, 7)).drop(columns=0).median(axis=1).fillna(0)
    scales = [3, 6] if is_count(value) else [2, 3, 6]
    is_scale = size.round().isin(scales) & ((size - size.round()).abs() < 0.1)
    is_monthly = is_cpi and series.along == "date"
    text = "goes from {last} to {number} at {place}, as if its unit, base or coverage changed"
    series.tell(
        is_leap & (is_scale | (is_monthly & (step < np.log10(0.85)))), f"{text}. {_ONE_UNIT}"
    )
    if hints.unit:
        return
    # Only leaps that history hardly has: a war may raise prices tenfold, and earnings quadruple.
    is_doubtful = size > np.log10(8)
    if is_cpi:
        is_doubtful = (step < np.log10(0.75)) | (is_monthly & (step > np.log10(1.25)))
    elif value.name in ("population", "exposure"):
        is_doubtful |= (size > np.log10(1.25)) & (numbers > 1e6)
    is_next = series.years - series.back(series.years) <= 1
    text += f". If the leap is true: {state('unit', 'ones')}"
    series.tell(
        is_leap & is_next & is_doubtful & (numbers > 1000 * is_count(value)), text, refuses=False
    )


def _no_rates(series: _Series, is_cpi: bool) -> None:
    numbers = series.numbers
    pace = (series.years - series.back(series.years)).median()
    change = (numbers / series.back(numbers, round(1 / pace) if 0 < pace < 1 else 1)).dropna()
    falls = (change < 0.9).groupby(series.which).transform("mean").reindex(numbers.index)
    is_small = series.each(numbers, "median") < 30
    text = "is small, and often falls by over a tenth in a year, as rates of change do. "
    series.tell(is_small & (falls > 0.2), text + "Give the index itself")
    scaled = numbers / 10 ** np.log10(series.each(numbers, "median")).round()
    is_flat = (series.each(scaled, "min") > 0.97) & (series.each(scaled, "max") < 1.25)
    span = series.each(series.years, "max") - series.each(series.years, "min")
    has_no_trend = series.each(scaled, "last") < 1.05 * series.each(scaled, "first")
    text = "stays near {number} from {place} on. Is each value relative to the year before?"
    series.tell(is_flat & has_no_trend & (span >= MIN_YEARS) & is_cpi, text, refuses=False)


def _discount_factors(records: pd.DataFrame, origin: Origin) -> None:
    """Numbers near or under one that, taken as prices, give a likely curve."""
    numbers = records["yield"]
    if not numbers.between(0, 1.25, inclusive="right").all() or numbers.nunique() < 2:
        return
    implied = -1200 * np.log(numbers) / records["maturity"]
    curves = implied.groupby(records["date"] if "date" in records else 0 * records["_row"])
    is_enough = records["maturity"].nunique() > 1 or len(records) >= 24
    if is_enough and implied.between(-1.5, 25).all() and (curves.max() - curves.min()).median() < 5:
        cause = "the numbers look like discount factors. Give yields, -100 ln(factor) / years"
        origin.refuse(f"{cause}. If they are yields: {state('unit', 'percent')}")
