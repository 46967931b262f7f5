"""Today's scenarios as fans that join the observed history."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import pandas as pd

from agecurve.exhibits import style
from agecurve.exhibits.declare import Drawn, exhibit
from agecurve.exhibits.pensions.drawing import WAGES, drawn, fan, numbers, scenario_note, un_rows

if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from xarray import Dataset, DataTree

SUMMARY = {"summary": "today/summary.nc"}
WITH_HISTORY = {**SUMMARY, "history": "today/history.nc"}
DEMOGRAPHY = ("deaths_by_sex", "exposures_by_sex", "population_by_sex", "recent_fertility")
# Shocks are drawn jointly, so every simulated variable rests on every table.
EVERYTHING = (*DEMOGRAPHY, "recent_births", *WAGES, "interest_rates", "start_curve")
RATE = "Percent a year"
UN_MEASURES = ("population", "total_fertility")


class Panel(NamedTuple):
    title: str
    unit: str
    scale: float = 1


PANELS = {
    "period_life_expectancy_0": Panel("Life expectancy at birth", "Years"),
    "period_life_expectancy_65": Panel("Life expectancy at 65", "Years"),
    "period_life_expectancy_65_female": Panel("Life expectancy at 65, women", "Years"),
    "period_life_expectancy_65_male": Panel("Life expectancy at 65, men", "Years"),
    "total_fertility": Panel("Total fertility", "Births per woman"),
    "net_migration": Panel("Net migration", "Thousands", 1e-3),
    "population": Panel("Population", "Millions", 1e-6),
    "dependency_ratio": Panel("Dependency ratio", "Percent"),
    "productivity_growth": Panel("Productivity growth", RATE),
    "real_wage_growth": Panel("Real wage growth", RATE),
    "inflation": Panel("Inflation", RATE),
    "stock_return": Panel("Stock return", RATE),
    "yield_1y": Panel("1-year yield", RATE),
    "yield_10y": Panel("10-year yield", RATE),
    "real_yield_10y": Panel("10-year real yield", RATE),
}


def fans(
    names: Sequence[str], bands: Any, history: Any, columns: int = 2
) -> tuple["Figure", dict[str, Any], list[pd.DataFrame]]:
    """A fan for each variable: the figure, its axes by name, and the numbers drawn."""
    rows = -(-len(names) // columns)
    figure, grid = style.panels(rows, columns, height=0.6 + 2.0 * rows, squeeze=False)
    axes, parts = dict(zip(names, grid.flat, strict=False)), []
    groups: Any = {"bands": bands, "history": history}
    for name, panel in axes.items():
        parts += fan(panel, groups, name, PANELS[name].unit, PANELS[name].scale)
        panel.set(title=PANELS[name].title, xlabel="")
    for unused in grid.flat[len(names) :]:
        unused.remove()
    return figure, axes, parts


def _un_lines(panel: Any, rows: pd.DataFrame, name: str) -> list[pd.DataFrame]:
    """Lines, as a second shaded band would hide the first."""
    values = PANELS[name].scale * rows[["low", "median", "high"]]
    panel.plot(rows["year"], values["median"], "--", c=style.RED, label="UN 2024, median")
    for end in ("low", "high"):
        panel.plot(rows["year"], values[end], ":", c=style.RED, lw=1.1, label="UN 2024, 95%")
    return [numbers(f"UN {name} {column}", rows["year"], values[column]) for column in values]


@exhibit(
    "today/figure_demography",
    title="History and scenarios of demography",
    caption="Period life expectancy, fertility, net migration, the population, and the old over "
    "those of working age. Net migration is the growth that births and deaths leave unexplained.",
    inputs=WITH_HISTORY,
    data=EVERYTHING,
    optional={"un": "recent_un_projections"},
)
def demography(summary: "DataTree", history: "Dataset", un: pd.DataFrame | None = None) -> Drawn:
    lives = [f"period_life_expectancy_65_{sex}" for sex in ("female", "male")]
    if lives[0] not in summary["bands"]:
        lives = ["period_life_expectancy_0", "period_life_expectancy_65"]
    names = [*lives, "total_fertility", "net_migration", "population", "dependency_ratio"]
    figure, axes, parts = fans(names, summary["bands"], history)
    years: Any = summary["bands"]["year"].to_numpy()
    for name in UN_MEASURES:
        if (rows := un_rows(un, summary.attrs["country"], name)) is not None:
            parts += _un_lines(axes[name], rows[rows["year"].isin(years)], name)
    style.legend_below(figure, columns=3 if un is not None else 4)
    note = scenario_note(summary)
    if history.attrs["mortality"] == "fitted":
        note += " Past life expectancy is the model's own, over its sample, and not the observed."
    return drawn(figure, parts, note)


@exhibit(
    "today/figure_economy",
    title="History and scenarios of wages, prices and markets",
    caption="All are continuously compounded. Yields are those of 1 January; their history is of "
    "AAA euro bonds, and that of wages is of negotiated wages.",
    inputs=WITH_HISTORY,
    data=EVERYTHING,
    if_present=("dutch_economy",),
)
def economy(summary: "DataTree", history: "Dataset") -> Drawn:
    names = ["productivity_growth", "real_wage_growth", "inflation", "stock_return"]
    figure, axes, parts = fans([*names, "yield_10y", "real_yield_10y"], summary["bands"], history)
    for panel in axes.values():
        style.zero_line(panel)
    style.legend_below(figure)
    lacking = (
        "" if "inflation" in history else " This run has no history of prices, wages or yields."
    )
    return drawn(figure, parts, scenario_note(summary) + lacking)
