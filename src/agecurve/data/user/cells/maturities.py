"""Read maturities as whole months. Bare numbers need a unit, unless only one is plausible."""

import pandas as pd

from agecurve.data.schema import Table
from agecurve.data.user.hints import Hints, state
from agecurve.data.user.layout import headings
from agecurve.data.user.limits import MAX_MATURITY_YEARS
from agecurve.data.user.publishers.known import is_other_series
from agecurve.data.user.report import Origin, listed, shown


def read_months(
    cells: pd.Series, unit: str | None, table: Table, origin: Origin, hints: Hints
) -> pd.Series:
    """`unit` is the one that a heading gives to bare numbers."""
    names = cells.str.lower()
    months = names.map(lambda name: headings.months(name, table.values[0].name)).astype(float)
    bare = names.map(headings.is_bare_number).astype(bool) & months.isna()
    wrong = months.isna() & ~bare & ~names.map(is_other_series).astype(bool)
    remedy = f"To pick rows: {state('where', '{COLUMN: VALUE}')}"
    origin.refuse_any(cells, wrong, f"is not a maturity such as 3m or 10y. {remedy}")
    numbers = cells.where(bare).str.replace(",", ".").astype(float)
    too_long = f"is not a maturity of up to {MAX_MATURITY_YEARS} years"
    origin.refuse_any(cells, numbers > 12 * MAX_MATURITY_YEARS, too_long)
    if bare.any():
        if (stated := hints.maturity_unit) and unit in ("months", "years") and unit != stated:
            origin.warn(f"its heading says {unit}, but maturities are read as {stated}, as stated")
        if (unit := stated or unit) not in ("months", "years"):
            unit, remedy = _only_unit(numbers.dropna()), state("maturity_unit", "months", "years")
            if not unit and len(table.keys) > 1 and numbers.max() == 120:  # no bond runs so long
                unit = "months"
                origin.warn(f"maturities up to 120 are read as months. {remedy}")
            origin.refuse_any(
                cells, bare & (unit is None), f"could be in months or in years. {remedy}"
            )
            origin.note(f"maturities are read as {unit}")
    months = months.fillna(numbers * (12 if unit == "years" else 1))
    origin.refuse_any(cells, months > 12 * MAX_MATURITY_YEARS, too_long)
    whole = ((months - months.round()).abs() < 0.05) & (months > 0.5)  # 0.083 years is a month
    if (lost := ~whole & (months > 2)).any():
        names = listed(map(shown, cells[lost]))
        origin.warn(f"the maturities {names} are no whole numbers of months, and are left out")
    return months.round().where(whole)


def _only_unit(numbers: pd.Series) -> str | None:
    """Years have quarters. Months pass the limit for years, or step by threes through a twelve."""
    if (numbers % 1 > 0).any():
        return "years" if (numbers == 0.25).any() else None
    longest = numbers.max()
    singly = 18 if (numbers == 24).any() else 3  # up to here, months may come one by one
    by_threes = (numbers[numbers > singly] % 3 == 0).all() and (len(numbers) > 1 or longest > 60)
    could_be_days = numbers.min() in (30, 90) or (longest > MAX_MATURITY_YEARS and longest % 6)
    has_a_year = ((numbers % 12 == 0) & (numbers > 0)).any()
    is_months = has_a_year and (by_threes or longest > MAX_MATURITY_YEARS) and not could_be_days
    return "months" if is_months else None
