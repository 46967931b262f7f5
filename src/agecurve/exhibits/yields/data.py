"""Figures 1 and 2: the data."""

from typing import Any

from agecurve.exhibits.declare import Drawn, exhibit
from agecurve.exhibits.yields.common import DATA, span, stored, surface, term_structure, tidy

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
    caption="Each single age's share of the population at 1 July. A ridge is a baby boom.",
    inputs={"panel": stored("panel.nc")},
    data=DATA,
)
def age_distributions(panel: Any) -> Drawn:
    top, sample = int(panel["age"].max()), panel.indexes["quarter"].year
    counts = panel["population"].to_pandas().loc[sample.min() - YEARS_BEFORE : sample.max()]
    shares = 100 * counts.div(counts.sum(axis=1), axis=0)
    single = shares.drop(columns=top)  # the open group would stand as a wall before the rest
    figure = surface(single.index, single.columns, single.to_numpy(), "Age", "Share (%)")
    figure.axes[0].invert_yaxis()  # the old are few, so they stand in front
    note = f"The years are {shares.index.min()} to {shares.index.max()}."
    note += f" Ages from {top} are not drawn."
    return Drawn(figure, shares.stack().rename("share").reset_index(), note)
