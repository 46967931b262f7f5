"""Table 3, and the value of a life annuity under the joint model."""

from typing import Any

import numpy as np
import pandas as pd

from agecurve.exhibits import style
from agecurve.exhibits.declare import Drawn, Tabled, exhibit
from agecurve.exhibits.pensions import drawing
from agecurve.exhibits.pensions.drawing import EVERYTHING, SUMMARY

SHOCKS = {
    "K": "Group mortality (3)",
    "k": "Country mortality (4)",
    "F": "Fertility (10)",
    "N": "Migration (13)",
    "P": "Productivity (16)",
    "rw": "Real wages (17)",
    "X₁": "First term factor (19)",
    "X₂": "Second term factor (19)",
}
RISKS = {
    "annuity": ("Both risks", style.BLACK, "-"),
    "annuity_longevity_only": ("Longevity alone", style.RED, "--"),
    "annuity_interest_only": ("Interest rates alone", style.GREEN, ":"),
}


@exhibit(
    "pensions/table_03",
    title="Correlations of the eight annual shocks",
    caption="Pairwise correlations over the years that two series share, after the adjustment of "
    "section 5.2, which imposes the term factors' theoretical correlation. Their history comes "
    "from a short and a long interest rate. Equation numbers are in parentheses.",
    inputs={"model": "pensions/model.nc"},
    data=EVERYTHING,
)
def correlations(model: Any) -> Tabled:
    matrix, names = model["joint"]["correlation"].to_numpy(), model["joint"]["shock"].to_numpy()
    rows = pd.DataFrame(matrix, pd.Index(names, name="shock"), names).reset_index()
    upper = np.where(np.triu(np.ones_like(matrix)), matrix, np.nan)
    labels = pd.Index([f"{symbol}: {name}" for symbol, name in SHOCKS.items()], name="Shock")
    return Tabled(rows, pd.DataFrame(upper, labels, list(SHOCKS)).reset_index(), decimals=2)


@exhibit(
    "pensions/figure_annuity",
    title="The value of a life annuity at 65, and its two risks",
    caption="The annuity pays one unit at 65 and on each later birthday. It is valued on each "
    "year's nominal yield curve and expected cohort mortality. One risk alone is the value with "
    "the other's factors on their expected path.",
    inputs={"summary": SUMMARY},
    data=EVERYTHING,
)
def annuity(summary: Any) -> Drawn:
    figure = style.new_figure(5.8)
    panels = figure.subplot_mosaic([["fan", "fan"], ["density", "sd"]])
    unit, risks = "Annual payments", summary["annuity"]
    parts = drawing.fan(panels["fan"], summary, "annuity", unit)
    for name, (label, colour, dashes) in RISKS.items():
        options: dict[str, Any] = {"color": colour, "linestyle": dashes, "label": label}
        for measure in ("density", "sd"):
            values = risks[measure].sel(risk=name)
            parts.append(drawing.line(panels[measure], f"{name} {measure}", values, **options))
    year = int(risks["shown_year"])
    panels["fan"].set_title("Value for those who turn 65 in each year")
    panels["density"].set(title=f"Distribution in {year}", xlabel=unit, ylabel="Density")
    panels["sd"].set(title="Standard deviation", ylabel=unit)
    for measure in ("density", "sd"):
        panels[measure].set_ylim(bottom=0)
    style.legend_below(figure, 2)
    both, longevity, interest = risks["sd"].sel(year=year, risk=list(RISKS)).to_numpy()
    note = (
        f"In {year} the s.d. is {both:.2f}: {longevity:.2f} from longevity alone and "
        f"{interest:.2f} from interest rates alone. {drawing.scenario_note(summary)}"
    )
    return drawing.drawn(figure, parts, note)
