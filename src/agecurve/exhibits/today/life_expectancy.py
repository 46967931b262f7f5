"""Today's life expectancies, for the Netherlands beside those of the Dutch actuaries' table."""

from typing import TYPE_CHECKING, Any

import pandas as pd

from agecurve.exhibits.declare import Tabled, exhibit
from agecurve.exhibits.today.fans import EVERYTHING, SUMMARY

if TYPE_CHECKING:
    from xarray import DataTree

# Published by the Koninklijk Actuarieel Genootschap in Prognosetafel AG2024. Only compared with.
AG2024_FOR = ("NLD", 2025)
AG2024 = {
    "period_life_expectancy_0": {"female": 84.0, "male": 81.1},
    "period_life_expectancy_65": {"female": 21.49, "male": 19.11},
    "cohort_life_expectancy_0": {"female": 92.9, "male": 90.2},
    "cohort_life_expectancy_65": {"female": 23.43, "male": 20.55},
}


@exhibit(
    "today/table_life_expectancy",
    title="Period and cohort life expectancy",
    caption="In years: the scenarios' median and 95% band. A cohort's band shows what may be "
    "expected for it in that year, not how long it may turn out to live.",
    inputs=SUMMARY,
    data=EVERYTHING,
)
def life_expectancy(summary: "DataTree") -> Tabled:
    ours: Any = summary["life_expectancy"]
    year = int(ours["year"])
    comparable = (summary.attrs["country"], year) == AG2024_FOR and ours.sizes["sex"] == 2
    rows = []
    for name, published in AG2024.items():
        kind, *_, age = name.split("_")
        for sex in ours["sex"].to_numpy():
            low, median, high = ours[name].sel(sex=sex, quantile=[0.025, 0.5, 0.975]).to_numpy()
            row = {"measure": kind, "age": int(age), "sex": sex, "year": year}
            row |= {"median": median, "low": low, "high": high}
            if comparable:
                row |= {"ag2024": published[sex], "difference": median - published[sex]}
            rows.append(row)
    numbers = pd.DataFrame(rows)
    headings = {"low": "2.5%", "high": "97.5%", "ag2024": "AG2024"}
    shown = numbers.drop(columns="year").rename(columns=lambda c: headings.get(c, c.capitalize()))
    note = f"The year is {year}."
    if comparable:
        note += " AG2024 is the Dutch actuaries' best estimate, which enters no estimate here."
    elif summary.attrs["country"] == AG2024_FOR[0]:
        note += " AG2024 is left out: its figures are for Dutch women and men in 2025."
    return Tabled(numbers, shown, decimals=2, note=note)
