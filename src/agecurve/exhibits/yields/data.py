"""Figures 1 and 2: the data."""

from typing import Any

from agecurve.exhibits import style
from agecurve.exhibits.declare import Drawn, exhibit
from agecurve.exhibits.yields.common import DATA, span, stored, term_structure, tidy

YEARS_BEFORE = 12  # the paper's Figure 2 starts in 1940, and its sample in 1952


@exhibit(
    "yields/figure_01",
    title="US Treasury yields by maturity",
    title_abroad="Government bond yields by maturity",
    caption="The quarterly yields to which the model is fitted.",
    inputs={"panel": stored("panel.nc")},
    data=("us_yields",),
)
def yield_curves(panel: Any) -> Drawn:
    yields = panel["yields"]
    return Drawn(term_structure(yields), tidy(yields=yields), note=f"They run from {span(yields)}.")


@exhibit(
    "yields/figure_02",
    title="The US age distribution over time",
    title_abroad="The age distribution over time",
    caption="Each single age's share of the population at 1 July. A cohort moves up a diagonal, "
    "and a bright one is a baby boom. The paper draws a surface, whose ridge hides the young.",
    inputs={"panel": stored("panel.nc")},
    data=DATA,
)
def age_distributions(panel: Any) -> Drawn:
    top, sample = int(panel["age"].max()), panel.indexes["quarter"].year
    counts = panel["population"].to_pandas().loc[sample.min() - YEARS_BEFORE : sample.max()]
    shares = 100 * counts.div(counts.sum(axis=1), axis=0)
    single = shares.drop(columns=top)  # the open group is no single age
    figure, axes = style.panels(height=3.9)
    cells = axes.pcolormesh(single.index + 0.5, single.columns + 0.5, single.T, rasterized=True)
    figure.colorbar(cells, label="Share of the population (%)", pad=0.02).outline.set_visible(False)
    axes.set(xlabel="Year", ylabel="Age")
    axes.grid(False)
    note = f"The years are {shares.index.min()} to {shares.index.max()}."
    note += f" Ages from {top} are not drawn."
    return Drawn(figure, shares.stack().rename("share").reset_index(), note)
