"""Judge a table as a whole. A file of death rates passes every check of a single count."""

import pandas as pd

from agecurve.data.schema import Table, Value
from agecurve.data.user.cells.units import is_count
from agecurve.data.user.hints import Hints, state
from agecurve.data.user.report import Origin

_MOST_CHILDREN = 12  # a woman; the highest total fertility on record is under 9
_STEEPEST_DEATHS = 2.5  # from ages 75-79 to 85-89; death rates about treble
_MOST_THOUSANDS = 400_000  # the people of any rich country, in thousands


def require_plausible(records: pd.DataFrame, table: Table, hints: Hints, origin: Origin) -> None:
    """Each country on its own, so that one wrong file does not hide among many."""
    parts = records.groupby("country") if "country" in table.key_names else [("", records)]
    for value in table.values:
        if value.name == "births":  # the smallest countries have a handful
            _births(records, hints, origin)
        if value.name == "population" and "year" in table.key_names:
            _population(records, table, hints, origin)
        for _, part in parts if "age" in table.key_names else ():
            part = part[part[value.name] > 0]
            if len(part) and is_count(value):
                _counts(part, value, hints, origin)
            elif len(part) and value.unit == "births per woman":
                _fertility(part, value, origin)


def _births(records: pd.DataFrame, hints: Hints, origin: Origin) -> None:
    births = records["births"].dropna()
    if hints.unit or len(births) < 10:
        return
    remedy = state("unit", "thousands", "ones")
    if births.max() < 100:
        cause = f"births never exceed {births.max():g}, which looks like rates, or like thousands"
        origin.refuse_record(records.loc[births.idxmax()], f"{cause}. Give counts. {remedy}")
    if (births % 1 > 0).mean() > 0.5 and births.median() < 10_000:
        origin.warn(f"births are small and not whole; are they thousands? {remedy}")


def _population(records: pd.DataFrame, table: Table, hints: Hints, origin: Origin) -> None:
    people = records["population"]
    totals = people.groupby([records[key] for key in table.key_names if key != "age"]).sum()
    if not hints.unit and (people % 1 > 0).mean() > 0.5 and totals.max() < _MOST_THOUSANDS:
        text = f"the numbers are not whole, and add up to {totals.max():,.0f} people at most"
        remedy = state("unit", "thousands", "ones")
        origin.warn(f"{text}; are they thousands, or shares? {remedy}")


def _counts(part: pd.DataFrame, value: Value, hints: Hints, origin: Origin) -> None:
    numbers = part[value.name]
    remedy = f"Give the file of {value.name} in {value.unit}"
    if (share := (numbers < 1).mean()) > 0.5:
        cause = f"{share:.0%} of the values are below one, which looks like rates or shares. "
        cause += f"{remedy}. If these are counts: {state('unit', 'thousands', 'millions')}"
        origin.refuse_record(part[numbers < 1].iloc[0], cause)
    if hints.unit:
        return
    by_age = numbers.groupby(part["age"]).median().iloc[:-1]  # the last age is open-ended
    young, old, oldest = (by_age.loc[a:b].mean() for a, b in ((5, 29), (75, 89), (97, 109)))
    is_deaths, vouch = value.name == "deaths", f"If they are right: {state('unit', 'ones')}"
    if (oldest > 2 * old) if is_deaths else (old > 10 * young):
        cause = f"the values rise with age, as {'' if is_deaths else 'deaths or '}death rates do"
        origin.refuse_record(part.loc[numbers.idxmax()], f"{cause}. {remedy}. {vouch}")
    file = origin.named(part["_file"].iloc[0])
    if is_deaths and young > old:
        file.warn(f"more die young than old, which looks like a population. {vouch}")
    elif is_deaths and by_age.loc[85:89].mean() > _STEEPEST_DEATHS * by_age.loc[75:79].mean():
        file.warn(f"the values rise past 75 as steeply as death rates do. {vouch}")


def _fertility(part: pd.DataFrame, value: Value, origin: Origin) -> None:
    total = part.groupby("year")[value.name].transform("sum")
    if total.max() > _MOST_CHILDREN:
        cause = f"the year's rates add up to {total.max():.3g} children a woman"
        origin.refuse_record(part.loc[total.idxmax()], f"{cause}. Give rates by single age")
