"""The kinds of contract for all generations, and the change from one to another."""

from typing import Any

from agecurve.exhibits import style
from agecurve.exhibits.declare import Drawn, Tabled, exhibit
from agecurve.exhibits.schemes import drawing
from agecurve.exhibits.today.fans import EVERYTHING

CONTRACTS = {"contracts": "schemes/contracts.nc"}
FUNDED = {"defined_benefit": style.RED, "solidarity": style.BLUE, "personal_account": style.GREY}


@exhibit(
    "schemes/figure_transition",
    title="Who gains when a defined-benefit fund becomes a solidarity scheme",
    caption="A cohort's net value is the market value of its pensions less its contributions and "
    "its opening capital, for one member. A personal account loses only its fees. The change of "
    "contract shares out the fund's assets in proportion to the value of the rights, and "
    "compensates no one. What these cohorts lose in all, "
    "fees apart, stays in the fund for later ones. Bands and lines are two Monte Carlo errors.",
    inputs=CONTRACTS,
    data=EVERYTHING,
)
def transition(contracts: Any) -> Drawn:
    figure, (left, right) = style.panels(1, 2, height=3.9)
    born, first = contracts["cohort"].to_numpy(), int(contracts["year"][0])
    for dashes, (plan, colour) in zip(style.DASHES, FUNDED.items(), strict=False):
        value, error = (contracts[name].sel(plan=plan) for name in ("net_value", "net_value_mcse"))
        left.plot(born, value, color=colour, linestyle=dashes, label=drawing.label(plan))
        style.band(left, born, value - 2 * error, value + 2 * error, colour)
    ratios = contracts["opening_ratio"].to_numpy()
    for ratio, offset, colour in zip(ratios, (-1, 1), (style.ORANGE, style.GREEN), strict=True):
        gain, error = (contracts[name].sel(opening_ratio=ratio) for name in ("gain", "gain_mcse"))
        options = {"label": f"From a funding ratio of {ratio:g}%", "error_kw": {"linewidth": 0.6}}
        right.bar(born + offset, gain, 2, color=colour, yerr=2 * error, **options)
    left.set(title=f"Net value, from {ratios[0]:g}%", ylabel=f"Yearly wages of {first}")
    right.set(title="Gain from the change")
    for axes in left, right:
        style.zero_line(axes)
        axes.set_xlabel("Year of birth")
    style.legend_below(figure, 2)
    names = ("net_value", "net_value_mcse", "gain", "gain_mcse")
    numbers = drawing.long(*(contracts[name] for name in names))
    note = f"There are {contracts.attrs['scenarios']:,} risk-neutral scenarios from {first}."
    return Drawn(figure, numbers, note)


@exhibit(
    "schemes/table_contracts",
    title="Four contracts for those alive today",
    caption="All take the same contribution. The replacement rate is the first pension, or for "
    "the retired the first year's, in percent of the wage: the median, with the 5th to the 95th "
    "percentile. The funded contracts open with the capital that past contributions would have "
    "bought. Notional accounts have none, but are charged the same amount, so their net value for "
    f"the old is a shortfall against funding. {drawing.VALUES_CAPTION}",
    inputs=CONTRACTS,
    data=EVERYTHING,
)
def table(contracts: Any) -> Tabled:
    rows, shown = drawing.by_plan_and_cohort(contracts, {"replacement": "Replaces"})
    shown = shown[rows["Born"] % 20 == 0].sort_values("Born", kind="stable")
    note = f"Risk aversion is {contracts.attrs['risk_aversion']:g}. "
    note += drawing.scenario_note(contracts)
    note += drawing.gauges_note(contracts)
    return Tabled(rows, shown[["Born", *shown.columns.drop("Born")]], note=note)
