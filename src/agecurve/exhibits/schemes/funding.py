"""Whether two pillars diversify, and what it costs to build the second."""

from typing import Any

import numpy as np

from agecurve.exhibits import style
from agecurve.exhibits.declare import Drawn, exhibit
from agecurve.exhibits.schemes import drawing
from agecurve.exhibits.schemes.drawing import SUMMARY
from agecurve.exhibits.today.fans import EVERYTHING

MEASURES = [
    ("irr", "Internal return", "points a year", "%.2f"),
    ("replacement", "Replacement rate", "points of the wage", "%.1f"),
]
SWITCH = {
    "ignored": {"label": "Already in place", "color": style.BLUE, "linestyle": "-"},
    "paid": {"label": "After paying for the switch", "color": style.RED, "linestyle": "--"},
}


@exhibit(
    "schemes/figure_risks",
    title="Which risk drives each scheme",
    caption="The standard deviation of one cohort's outcome when one risk acts "
    "alone, with its parameter uncertainty, and all other shocks are zero. The bars do not add "
    "up: the risks are correlated, and multiply.",
    inputs={"risks": "schemes/risks.nc"},
    data=EVERYTHING,
)
def risks(risks: Any) -> Drawn:
    figure, row = style.panels(1, 2, height=3.8, sharey=True)
    plans, places = risks["plan"].to_numpy(), np.arange(risks.sizes["risk"])
    width = 0.8 / len(plans)
    for axes, (name, title, unit, digits) in zip(row, MEASURES, strict=True):
        for place, plan in enumerate(plans):
            y, colour = (
                places + (place - (len(plans) - 1) / 2) * width,
                drawing.look(place)["color"],
            )
            sd = risks[name].sel(plan=plan)
            bars = axes.barh(y, sd, 0.9 * width, color=colour, label=drawing.label(plan))
            axes.bar_label(bars, fmt=digits, fontsize=min(8, 36 / len(plans)), padding=2)
        axes.set(title=title, xlabel=f"Standard deviation, {unit}", xmargin=0.12)
        axes.grid(False)
    row[0].set_yticks(places, map(drawing.label, risks["risk"].to_numpy()))
    row[0].invert_yaxis()
    style.legend_below(figure)
    note = f"Born in {risks.attrs['cohort']}; {risks.attrs['scenarios']:,} scenarios for each risk."
    return Drawn(figure, drawing.long(risks["irr"], risks["replacement"]), note)


@exhibit(
    "schemes/figure_funded_share",
    title="The best funded share, by risk aversion",
    caption="For one cohort, at one contribution rate. A best share between 0 and 100% "
    "means that two pillars diversify, as Muns (2015) suggests. To pay for the switch, the "
    "pensions earned before it are met from the contribution, and only the rest is saved.",
    inputs=SUMMARY,
    data=EVERYTHING,
)
def funded_share(summary: Any) -> Drawn:
    figure, (left, right) = style.panels(1, 2, height=3.5)
    own = summary.attrs["risk_aversion"]
    for switch, options in SWITCH.items():
        curve = summary["mix_equivalent"].sel(switch=switch, risk_aversion=own)
        best = summary["best_funded_share"].sel(switch=switch)
        left.plot(curve["funded_share"], curve, **options)
        left.plot(
            best.sel(risk_aversion=own), curve.max(), "o", color=options["color"], clip_on=False
        )
        right.plot(best["risk_aversion"], best, marker="o", markersize=4, **options)
    left.set(title=f"Certainty equivalent at risk aversion {own:g}", xlabel="Funded share, percent")
    left.set(ylabel=f"Real wages of {int(summary['year'][0])}", ylim=(0, None))
    right.set(title="Best funded share", xlabel="Risk aversion", ylabel="Percent", ylim=(-4, 104))
    right.margins(x=0.04)
    style.legend_below(figure)
    note = (
        f"Born in {summary.attrs['cohort']}, on the terms of the plan "
        f"{drawing.label(summary.attrs['most_funded']).lower()}, in steps of 5%. "
        f"{drawing.scenario_note(summary)}"
    )
    numbers = drawing.long(summary["mix_equivalent"], summary["best_funded_share"])
    return Drawn(figure, numbers, note)


@exhibit(
    "schemes/figure_switch",
    title="What the switch to funding costs those who pay twice",
    caption="The scheme moves from pay-as-you-go to funding in the first year. Pensions earned "
    "until then are honoured by a levy on wages, on top of the contribution. Medians, with the "
    "5th and the 95th percentile.",
    inputs=SUMMARY,
    data=EVERYTHING,
)
def switch(summary: Any) -> Drawn:
    figure, (left, right) = style.panels(1, 2, height=3.6)
    plan = summary.attrs["most_funded"]
    drawing.fan(left, summary["levy"], style.RED)
    left.set(title="The levy", ylabel="Percent of the wage", ylim=(0, None))
    own, other = summary["switch_irr"], summary.attrs["least_funded"]
    cases = [
        (own.sel(switch="ignored"), f"{drawing.label(plan)}, already in place", style.BLUE),
        (own.sel(switch="paid"), f"{drawing.label(plan)}, with the levy", style.RED),
    ]
    if other != plan:
        cases.append(
            (summary["irr_after_switch"].sel(plan=other), drawing.label(other), style.GREY)
        )
    for place, (bands, name, colour) in enumerate(cases):
        marker = drawing.MARKERS[place]
        drawing.whiskers(right, bands, place, len(cases), label=name, color=colour, marker=marker)
    style.zero_line(right)
    right.set(title="Internal return", ylabel="Percent a year")
    style.legend_below(figure)
    numbers = drawing.long(summary["levy"], summary["irr"], summary["irr_after_switch"], own)
    return Drawn(figure, numbers, drawing.scenario_note(summary))
