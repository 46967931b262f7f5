"""Today's scenarios as a table of medians and bands by year."""

from typing import TYPE_CHECKING, Any

import pandas as pd

from agecurve.common.countries import country_name
from agecurve.exhibits.declare import Tabled, exhibit
from agecurve.exhibits.today.fans import EVERYTHING, PANELS, SUMMARY

if TYPE_CHECKING:
    from xarray import DataTree

AHEAD = (5, 15, 25, 45, 75)  # years; each is rounded up to a decade
LEVELS = {"low": 0.025, "median": 0.5, "high": 0.975}
DECIMALS = {"total_fertility": 2, "net_migration": 0, "dependency_ratio": 0}  # else 1


@exhibit(
    "today/table_bands",
    title="The scenarios by year: medians and 95% bands",
    caption="Under each median stands the range that holds 95% of the scenarios in that year. "
    "Life expectancy is that of the year's own death rates. The dependency ratio is the old over "
    "those of working age. Growth, inflation and returns are those of a single year, and all "
    "rates are continuously compounded.",
    inputs=SUMMARY,
    data=EVERYTHING,
    leads=True,
)
def bands(summary: "DataTree") -> Tabled:
    found: Any = summary["bands"].to_dataset().sel(quantile=list(LEVELS.values()))
    years = shown_years(int(found["year"][0]), int(found["year"][-1]))
    numbers, shown = [], []
    for name, panel in PANELS.items():
        if name not in found:
            continue
        cells = panel.scale * found[name].sel(year=years).transpose("year", "quantile").to_numpy()
        numbers += [(panel.title, panel.unit, y, *row) for y, row in zip(years, cells, strict=True)]
        texts = [[f"{value:z.{DECIMALS.get(name, 1)}f}" for value in row] for row in cells]
        shown.append([panel.title, *(median for _, median, _ in texts)])
        shown.append([f"({panel.unit.lower()})", *(f"({low}, {high})" for low, _, high in texts)])
    return Tabled(
        pd.DataFrame(numbers, columns=["variable", "unit", "year", *LEVELS]),
        pd.DataFrame(shown, columns=[country_name(summary.attrs["country"]), *map(str, years)]),
        note=f"There are {summary.attrs['scenarios']:,} scenarios.",
    )


def shown_years(first: int, last: int) -> list[int]:
    """The first year and some decades. Those that lie past the last year give way to it."""
    return sorted({first, *(min(last, -(-(first + ahead) // 10) * 10) for ahead in AHEAD)})
