"""What each plan gives each cohort, and what a fixed benefit costs."""

from typing import Any

from agecurve.exhibits import style
from agecurve.exhibits.declare import Drawn, Tabled, exhibit
from agecurve.exhibits.schemes import drawing
from agecurve.exhibits.schemes.drawing import SUMMARY
from agecurve.exhibits.today.fans import EVERYTHING


@exhibit(
    "schemes/figure_cohorts",
    title="Returns and replacement rates by cohort",
    caption="Medians, on lines from the 5th to the 95th percentile. The internal return is real. "
    "The replacement rate is the first pension over that year's wage; a funded pension falls "
    "afterwards if the fund earns less than its assumed return. Each plan is taken as "
    "already in place: the cost of the switch to funding has its own figure.",
    inputs=SUMMARY,
    data=EVERYTHING,
)
def cohorts(summary: Any) -> Drawn:
    figure, (left, right) = style.panels(1, 2, height=3.6)
    plans = summary["plan"].to_numpy()
    for place, plan in enumerate(plans):
        for axes, name in [(left, "irr"), (right, "replacement")]:
            options = drawing.look(place) | {"label": drawing.label(plan)}
            drawing.whiskers(axes, summary[name].sel(plan=plan), place, len(plans), **options)
    style.zero_line(left)
    left.set(title="Internal return", ylabel="Percent a year")
    right.set(title="Replacement rate", ylabel="Percent of the wage", ylim=(0, None))
    style.legend_below(figure)
    numbers = drawing.long(summary["irr"], summary["replacement"])
    wages, stocks, bonds = summary["growth"].sel(percentile=50).to_numpy()
    note = (
        f"For those born in {summary.attrs['cohort']}, the median real growth until the pension "
        f"age is {wages:z.1f}% a year for wages, "
        f"{stocks:z.1f}% for stocks and {bonds:z.1f}% for bonds. {drawing.scenario_note(summary)}"
    )
    return Drawn(figure, numbers, note)


@exhibit(
    "schemes/table_cohorts",
    title="Each plan and cohort",
    caption="Real internal returns and replacement rates in percent: medians, with the 5th to the "
    f"95th percentile. {drawing.VALUES_CAPTION}",
    inputs=SUMMARY,
    data=EVERYTHING,
)
def table(summary: Any) -> Tabled:
    rows, shown = drawing.by_plan_and_cohort(summary, {"irr": "Return", "replacement": "Replaces"})
    note = f"Risk aversion is {summary.attrs['risk_aversion']:g}. {drawing.scenario_note(summary)}"
    highest = summary["contribution"].sel(percentile=50).max("year").to_series()
    for plan in summary.attrs["fixed_benefits"].split():
        note += f" The median contribution to {drawing.label(plan)} rises to {highest[plan]:.0f}%."
    note += drawing.gauges_note(summary)
    return Tabled(rows, shown, note=note)


@exhibit(
    "schemes/figure_contributions",
    title="Contribution rates under a fixed benefit",
    caption="The rate that pays each year's pensions, as a median in a band from the 5th to the "
    "95th percentile. If no plan fixes a benefit, it is the one that pay-as-you-go can afford in "
    "the first year.",
    inputs=SUMMARY,
    data=EVERYTHING,
)
def contributions(summary: Any) -> Drawn:
    age = summary["pension_age"]
    moves = bool(age.max() > age.min())
    figure, axes = style.panels(1, 1 + moves, squeeze=False)
    rate, *other = axes.flat
    for place, plan in enumerate(summary["fixed_plan"].to_numpy()):
        own = summary.sel(fixed_plan=plan)
        name = f"{drawing.label(plan)}: pension of {float(own['fixed_benefit']):.0f}% of the wage"
        dashes = style.DASHES[place % len(style.DASHES)]
        colour = drawing.look(place)["color"]
        drawing.fan(rate, own["contribution"], colour, linestyle=dashes, label=name)
    rate.set(title="Contribution", ylabel="Percent of the wage", ylim=(0, None))
    for panel in other:
        drawing.fan(panel, age, style.BLACK)
        panel.set(title="Pension age", ylabel="Years")
    style.legend_below(figure, 2)
    note = "" if moves else f"The pension age is {float(age.min()):g}. "
    numbers = drawing.long(summary["contribution"], age)
    return Drawn(figure, numbers, note + drawing.scenario_note(summary))
