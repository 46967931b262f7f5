"""Figure 13 and Table 5: expectations and risk premia."""

from typing import Any

import pandas as pd

from agecurve.exhibits import style
from agecurve.exhibits.declare import Drawn, Tabled, exhibit
from agecurve.exhibits.yields.common import (
    DATA,
    RATE,
    banded,
    shade_recessions,
    stored,
    tenor,
    tidy,
    years,
)

INPUTS = {"premia": stored("premia.nc")}
LINES = {"F-AFNS": (style.BLUE, "--"), "AFNS": (style.RED, ":")}
ACTIVITIES = {"production": "Production", "consumption": "Consumption", "gdp": "GDP"}


def five_year(premia: Any) -> Any:
    """The 5-year bond, or the nearest to it."""
    return premia.sel(maturity=20, method="nearest")


@exhibit(
    "yields/figure_13",
    title="The long yield as expectation and risk premium",
    caption="The expectation is the mean short rate expected over the bond's life, and the "
    "premium is the fitted yield less that. Lines are posterior medians with 95% bands.",
    inputs=INPUTS,
    data=DATA,
)
def expectation_and_premium(premia: Any) -> Drawn:
    bond = five_year(premia)
    name = tenor(int(bond["maturity"]))
    figure, (top, bottom) = style.panels(2, 1, height=5.4, sharex=True)
    top.plot(years(bond), bond["yields"], color=style.BLACK, linewidth=0.7, label=f"{name} yield")
    for axes, part in (top, "expectation"), (bottom, "premium"):
        for model, (colour, dashes) in LINES.items():
            band = bond[part].sel(model=model)
            banded(axes, years(bond), band, colour, model, linestyle=dashes, linewidth=1.1)
        shade_recessions(axes, bond)
        style.zero_line(axes)
    top.set(title="(a) Expectation", ylabel=RATE)
    bottom.set(title="(b) Risk premium", xlabel="Year", ylabel=RATE)
    style.legend_below(figure)
    numbers = tidy(yields=bond["yields"], recession=bond["recession"]).merge(
        tidy(expectation=bond["expectation"], premium=bond["premium"])
    )
    means = bond["premium"].sel(bound="centre", model=list(LINES)).mean("quarter").values
    note = f"The {name} premium averages {means[0]:.2f}% in F-AFNS and {means[1]:.2f}% in AFNS."
    return Drawn(figure, numbers, note)


@exhibit(
    "yields/table_05",
    title="Correlation of risk premia with the growth of real activity",
    caption="Posterior medians, with 95% intervals below them. The intervals reflect uncertainty "
    "about the premia only, not the sampling error of a correlation.",
    inputs=INPUTS,
    data=(*DATA, "us_activity"),
)
def correlations(premia: Any) -> Tabled:
    rows = []
    for activity, label in ACTIVITIES.items():
        for model in LINES:
            bands = premia["correlation"].sel(activity=activity, model=model).values.T
            rows.append([label * (model == "F-AFNS"), model, *(f"{b[1]:z.3f}" for b in bands)])
            rows.append(["", "", *(f"({b[0]:z.3f}, {b[2]:z.3f})" for b in bands)])
    headings = ["Growth of", "Model", *(f"{n}Q" for n in premia["maturity"].values)]
    span = premia.attrs["growth_quarters"]
    note = f"Growth is over the past {'quarter' if span == 1 else f'{span} quarters'}."
    shown = pd.DataFrame(rows, columns=headings)
    return Tabled(tidy(correlation=premia["correlation"]), shown, note=note)
