"""Today's population and fertility beside the UN's probabilistic projections of 2024."""

from typing import TYPE_CHECKING, Any

import pandas as pd

from agecurve.exhibits.declare import Tabled, exhibit
from agecurve.exhibits.pensions.drawing import un_rows
from agecurve.exhibits.today.fans import EVERYTHING, PANELS, SUMMARY, UN_MEASURES

if TYPE_CHECKING:
    from xarray import DataTree

YEARS = (2030, 2040, 2060, 2080, 2100)
LEVELS = {"median": 0.5, "low": 0.025, "high": 0.975}
COLUMNS = ["variable", "year", *LEVELS, *(f"un_{level}" for level in LEVELS)]
HEADINGS = ["Variable", "Year", "Median", "2.5%", "97.5%", "UN median", "UN 2.5%", "UN 97.5%"]


@exhibit(
    "today/table_united_nations",
    title="Population and fertility beside the UN's",
    caption="The scenarios' median and 95% band, and those of World Population Prospects 2024. "
    "The population is in millions on 1 January, and fertility in births per woman. The UN's "
    "projections enter no estimate here.",
    inputs=SUMMARY,
    data=(*EVERYTHING, "recent_un_projections"),
    optional={"un": "recent_un_projections"},
)
def united_nations(summary: "DataTree", un: pd.DataFrame) -> Tabled:
    bands: Any = summary["bands"].to_dataset().sel(quantile=list(LEVELS.values()))
    rows = []
    for name in UN_MEASURES:
        if (theirs := un_rows(un, summary.attrs["country"], name)) is None:
            continue
        both = theirs[theirs["year"].isin(bands["year"].to_numpy())].set_index("year")
        for year in [year for year in YEARS if year in both.index] or both.index[-1:]:
            values = [*bands[name].sel(year=year).to_numpy(), *both.loc[year, list(LEVELS)]]
            rows.append([PANELS[name].title, year, *(PANELS[name].scale * v for v in values)])
    numbers = pd.DataFrame(rows, columns=COLUMNS)
    note = "" if rows else "The UN has no projection for this country and these years."
    return Tabled(numbers, numbers.set_axis(HEADINGS, axis=1), decimals=2, note=note)
