"""The paper's scenarios against what has happened since."""

from typing import TYPE_CHECKING, Any

import pandas as pd

from agecurve.exhibits import style
from agecurve.exhibits.declare import Drawn, Tabled, exhibit
from agecurve.exhibits.pensions.drawing import EVERYTHING, drawn
from agecurve.exhibits.today.fans import DEMOGRAPHY, PANELS, fans

if TYPE_CHECKING:
    from xarray import DataTree

YEARS_BEFORE = 10
SHOWN = (
    *("period_life_expectancy_65", "total_fertility", "net_migration"),
    *("population", "dependency_ratio", "real_wage_growth", "inflation", "yield_1y", "yield_10y"),
)
SOURCES: dict[str, Any] = {
    "inputs": {"tested": "today/backtest.nc"},
    "data": (*EVERYTHING, *DEMOGRAPHY, "dutch_economy"),
    "beyond_packaged": DEMOGRAPHY,
}
CAVEAT = (
    "The years are not independent: one wrong trend misses in all of them. The scenarios' "
    "parameters use later vintages of the data, and some samples include their first year."
)


@exhibit(
    "today/figure_backtest",
    title="The paper's scenarios, and what happened since",
    caption=f"Each title counts the years that the 95% band held. {CAVEAT}",
    **SOURCES,
)
def backtest(tested: "DataTree") -> Drawn:
    outside: Any = tested["outside"].to_dataset().sel(band=95)
    first, last = int(tested["bands"].to_dataset()["year"][0]), int(outside["year"][-1])
    bands = tested["bands"].to_dataset().sel(year=slice(last))
    history = tested["history"].to_dataset().sel(year=slice(first - YEARS_BEFORE, last))
    figure, axes, parts = fans([n for n in SHOWN if n in outside], bands, history, columns=3)
    for name, panel in axes.items():
        missed = history[name].where(outside[name] == 1).dropna("year") * PANELS[name].scale
        panel.plot(missed["year"], missed, "o", c=style.RED, markersize=3, label="Outside")
        held, years = int((outside[name] == 0).sum()), int(outside[name].count())
        panel.set_title(f"{PANELS[name].title}: {held} of {years}", fontsize=9.5)
        panel.locator_params(axis="x", nbins=3, integer=True, steps=[1, 5, 10])
    style.legend_below(figure, columns=5)
    return drawn(figure, parts, f"The scenarios start in {first}.")


@exhibit(
    "today/table_backtest",
    title="How often the paper's bands held",
    caption=f"Observed years, and those inside the scenarios' 95% and 68% band. {CAVEAT}",
    **SOURCES,
)
def coverage(tested: "DataTree") -> Tabled:
    rows = []
    for name, panel in PANELS.items():
        if name in tested["outside"]:
            missed: Any = tested["outside"][name]
            missed = missed.dropna("year")
            first, last = missed["year"].to_numpy()[[0, -1]]
            held = {f"inside_{band}": int((missed.sel(band=band) == 0).sum()) for band in (95, 68)}
            years = {"period": f"{first} to {last}", "years": missed.sizes["year"]}
            rows.append({"variable": panel.title, **years, **held})
    numbers = pd.DataFrame(rows)
    headings = ["Variable", "Period", "Years", "Inside 95%", "Inside 68%"]
    return Tabled(numbers, numbers.set_axis(headings, axis=1))
