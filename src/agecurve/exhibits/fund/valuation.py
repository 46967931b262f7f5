"""A fund's payments, and its funding ratio in the scenarios."""

from typing import Any

from agecurve.exhibits import style
from agecurve.exhibits.declare import Drawn, exhibit
from agecurve.exhibits.schemes import drawing
from agecurve.exhibits.today.fans import EVERYTHING

FUND = {"fund": "fund/valuation.nc"}
RISKS = {
    "all": ("All together", style.BLACK),
    "stocks": ("Stocks", style.RED),
    "rates": ("Interest rates and inflation", style.BLUE),
    "longevity": ("Longevity", style.GREEN),
}


def whose(fund: Any) -> str:
    """A sentence that says which fund this is."""
    if fund.attrs["stylised"]:
        return (
            "The fund is stylised: its members are the country's adults, who accrue a pension of 1 "
            "a year evenly up to the pension age."
        )
    return "The fund is that of your file of members."


def _scenario_note(fund: Any) -> str:
    return f"{whose(fund)} There are {fund.sizes['scenario']:,} scenarios."


@exhibit(
    "fund/figure_funding_ratio",
    title="The funding ratio, and what a pension buys",
    caption="The funding ratio is assets over the liability, which each scenario values on its own "
    "curve and best estimate of mortality. The fund is closed: no one pays in, and no pension is "
    "cut. Purchasing power is that of one pension, which is indexed when the funding ratio allows. "
    "Medians, in bands that hold 50% and 90% of the scenarios.",
    inputs=FUND,
    data=EVERYTHING,
    leads=True,
)
def funding_ratio(fund: Any) -> Drawn:
    figure, row = style.panels(1, 2, height=3.2)
    titles = {"funding_ratio": "Funding ratio", "purchasing_power": "Purchasing power"}
    percentiles, years = [5, 25, 50, 75, 95], fund["date"].to_numpy()
    bands = fund[list(titles)].quantile([p / 100 for p in percentiles], "scenario")
    bands = bands.rename(quantile="percentile", date="year").assign_coords(percentile=percentiles)
    for axes, (name, title) in zip(row, titles.items(), strict=True):
        drawing.fan(axes, bands[name], style.BLUE, label="Median")
        style.band(axes, years, *bands[name].sel(percentile=[25, 75]))
        axes.axhline(100, color=style.GREY, linewidth=0.6)
        axes.set(title=title, ylabel="Percent")
        axes.locator_params("x", integer=True, nbins=5)
        if bands[name].max() > 1000:  # a surplus explodes as the liability runs off
            axes.set_yscale("symlog", linthresh=100)
            axes.set_ylim(bottom=0)
    for share, alpha in [(50, 0.36), (90, 0.2)]:  # the inner band lies on the outer
        style.band(row[0], [], [], [], alpha=alpha, label=f"{share}% of scenarios")
    style.legend_below(figure)
    short = float((fund["funding_ratio"].isel(date=-1) < 100).mean())
    note = f"In {years[-1]} the funding ratio is below 100% in {short:.0%} of the scenarios. "
    return Drawn(figure, drawing.long(*bands.values()), note + _scenario_note(fund))


@exhibit(
    "fund/figure_cash_flows",
    title="The fund's expected payments",
    caption="What the accrued pensions pay on each 1 January, on the best estimate of mortality "
    "and without indexation. The liability is the sum of their values on the first year's curve.",
    inputs=FUND,
    data=EVERYTHING,
)
def cash_flows(fund: Any) -> Drawn:
    figure, axes = style.panels(height=3.2)
    flows = fund[["payment", "present_value"]].to_dataframe().reset_index()
    units = [(1e9, "Billions"), (1e6, "Millions"), (1e3, "Thousands"), (0, "Amount")]
    size, unit = next(pair for pair in units if flows["payment"].max() >= pair[0])
    scaled = flows.set_index("year") / (size or 1)
    for name, colour, label in [
        ("payment", style.SKY, "Payment"),
        ("present_value", style.BLUE, "Its value today"),
    ]:
        axes.fill_between(scaled.index, scaled[name], step="mid", color=colour, lw=0, label=label)
    axes.set(xlabel="Year", ylabel=f"{unit} a year", ylim=(0, None))
    style.legend_below(figure)
    note = (
        f"The liability is {float(fund['liability']):,.0f}, with a duration of "
        f"{float(fund['duration']):.1f} years. {whose(fund)}"
    )
    return Drawn(figure, flows, note)


@exhibit(
    "fund/figure_risks",
    title="Which risk moves the funding ratio",
    caption="Its standard deviation when one risk acts alone and all other shocks are zero. The "
    "risks do not add up: they are correlated, they multiply, and indexation absorbs part of each. "
    "Longevity is that of the whole population, without the chance deaths of a small fund.",
    inputs=FUND,
    data=EVERYTHING,
)
def risks(fund: Any) -> Drawn:
    figure, axes = style.panels(height=3.2)
    sd = fund["risk_sd"].rename(date="year")
    for dashes, (risk, (label, colour)) in zip(style.DASHES, RISKS.items(), strict=False):
        axes.plot(sd["year"], sd.sel(risk=risk), color=colour, linestyle=dashes, label=label)
    axes.set(xlabel="Year", ylabel="Standard deviation, points", ylim=(0, None))
    axes.locator_params("x", integer=True)
    style.legend_below(figure)
    return Drawn(figure, drawing.long(sd), _scenario_note(fund))
