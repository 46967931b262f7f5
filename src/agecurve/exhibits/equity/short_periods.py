"""The many-period economy: Figures 3 and 4."""

import pandas as pd

from agecurve.exhibits import style
from agecurve.exhibits.declare import Drawn, exhibit

_CYCLE = "equity/estimates/cycle.parquet"


@exhibit(
    "equity/figure_03",
    title="Cohort sizes and the wage profile in short periods",
    caption="The cohorts that start work in each period of the cycle, and the wage that an agent "
    "earns in each period of working life.",
    inputs={"cycle": _CYCLE, "wages": "equity/estimates/wages.parquet"},
    data=("us_births",),
)
def inputs(cycle: pd.DataFrame, wages: pd.DataFrame) -> Drawn:
    years, first = cycle[["period_years", "first_birth_year"]].iloc[0]
    working = wages[wages["wage"] > 0]
    figure, (left, right) = style.panels(1, 2, height=2.9)
    left.bar(cycle["pyramid"], cycle["cohort"])
    left.set(title="Entering cohort", xlabel="Period of the cycle", ylabel="Millions")
    left.locator_params(axis="x", integer=True, nbins=11)
    right.bar(working["age"] + years / 2, working["wage"], width=0.8 * years, color=style.RED)
    right.set(title="Wage", xlabel="Age", ylabel="Goods a period")
    right.set_xticks(range(20, 61, max(years, 4)))
    numbers = pd.concat([cycle[["pyramid", "cohort"]], working], axis=1)
    note = f"The economy has {years}-year periods."
    if pd.notna(first):
        small, large = cycle["cohort"].to_numpy().reshape(2, -1).sum(axis=1)
        note += (
            f" The paper only draws its cohorts. These are the births of {first} to {first + 39}, "
            f"with the two halves scaled to {small:g} and {large:g} million."
        )
    return Drawn(figure, numbers, note)


@exhibit(
    "equity/figure_04",
    title="Interest rates, the equity price and the MY ratio over two cycles",
    caption="The stationary equilibrium in short periods. The short rate is earned over the "
    "next period, the long rate over the next 20 years. Dotted lines mark the peak of the price.",
    inputs={"cycle": _CYCLE},
    data=("us_births",),
)
def equilibrium(cycle: pd.DataFrame) -> Drawn:
    twice = pd.concat([cycle, cycle], ignore_index=True)[["rate", "long_rate", "price", "my"]]
    twice.insert(0, "period", twice.index + 1)
    years, peak = cycle["period_years"].iloc[0], cycle["price"].argmax() + 1
    figure, (rates, price, my) = style.panels(3, height=5.8, sharex=True)
    dots = {"marker": "o", "markersize": 3}
    rates.plot("period", "rate", data=twice, label="Short rate", **dots)
    rates.plot("period", "long_rate", "--", data=twice, label="Long rate", **dots)
    style.zero_line(rates)
    rates.set(title="Real interest rates", ylabel="Percent a year")
    price.plot(twice["period"], twice["price"], color=style.GREEN, **dots)
    price.set(title="Equity price", ylabel="Goods")
    my.plot(twice["period"], twice["my"], color=style.BLACK, **dots)
    my.set(title="Ages 40 to 59 over ages 20 to 39", ylabel="MY ratio")
    my.set_xlabel(f"{years}-year period")
    my.locator_params(axis="x", integer=True, nbins=12)
    my.margins(x=0.02)
    for axes in figure.axes:
        for period in (peak, peak + len(cycle)):
            axes.axvline(period, color=style.GREY, linestyle=":", linewidth=0.8)
    style.legend_below(figure)
    note = (
        f"The price peaks in period {peak}, the MY ratio in period {cycle['my'].argmax() + 1} "
        f"and the short rate in period {cycle['rate'].argmax() + 1}."
    )
    return Drawn(figure, twice, note)
