"""The facts to which the economies are calibrated: Figures 1 and 2, and Appendix A."""

import pandas as pd

from agecurve.exhibits import style
from agecurve.exhibits.declare import Drawn, Tabled, exhibit


@exhibit(
    "equity/figure_01",
    title="US births and the five generations of the twentieth century",
    caption="Live births in each year. A bar is the mean of a 20-year generation, labelled with "
    "its total in millions.",
    inputs={"births": "data/us_births.parquet"},
    data=("us_births",),
)
def births(births: pd.DataFrame) -> Drawn:
    start = 1905 + (births["year"] - 1905) // 20 * 20
    numbers = births.assign(generation=start.where(start.between(1905, 1985)).astype("Int64"))
    figure, axes = style.panels()
    axes.plot(numbers["year"], numbers["births"] / 1e6, label="Births")
    notes = []
    for first, years in numbers.groupby("generation"):
        low, high, millions = years["year"].min(), years["year"].max(), years["births"] / 1e6
        axes.bar(
            (low + high) / 2,
            millions.mean(),
            width=len(years),
            color=style.LIGHT_GREY,
            edgecolor="white",
            label="Mean of a generation",
        )
        axes.text((low + high) / 2, 0.3, f"{low}–{high}\n{millions.sum():.1f}", ha="center")
        if len(years) < 20:
            notes.append(f"The data hold {len(years)} years of the generation from {first}.")
    axes.set(xlabel="Year", ylabel="Millions a year")
    style.legend_below(figure)
    return Drawn(figure, numbers, " ".join(notes))


@exhibit(
    "equity/figure_02",
    title="Real income by age",
    caption="Mean income of US households, by age group. Both editions have it in dollars of 2019, "
    "with capital income included, where the paper speaks of wages.",
    inputs={"income": "data/us_income.parquet"},
    data=("us_income",),
)
def income(income: pd.DataFrame) -> Drawn:
    figure, axes = style.panels()
    for place, (age, group) in enumerate(income.groupby("age")):
        axes.plot(
            group["year"],
            group["income"] / 1000,
            marker="osD^v"[place % 5],
            markersize=4,
            linestyle=style.DASHES[place % len(style.DASHES)],
            label=f"Ages {age} to {age + 9}",
        )
    axes.set(xlabel="Year", ylabel="Thousands of constant dollars", ylim=(0, None))
    axes.locator_params(axis="x", integer=True)
    style.legend_below(figure)
    first, last = income["year"].agg(["min", "max"])
    note = f"The data cover {first} to {last}; the paper has the Census Bureau's earlier years."
    return Drawn(figure, income, note)


@exhibit(
    "equity/table_immigration",
    title="Cohort sizes corrected for immigration",
    caption="The young (20 to 39) and the middle-aged (40 to 59) in millions, by births alone "
    "and with immigrants added as in Appendix A. MY is the middle-aged over the young.",
    inputs={"cohorts": "equity/estimates/immigration.parquet"},
)
def immigration(cohorts: pd.DataFrame) -> Tabled:
    headings = {
        "young_born": "Young, born",
        "middle_born": "Middle-aged, born",
        "my_born": "MY, born",
        "young": "Young",
        "middle": "Middle-aged",
        "my": "MY",
    }
    shown = cohorts[list(headings)].rename(columns=headings)
    shown.insert(0, "Period", [f"{start}–{start + 19}" for start in cohorts["start"]])
    return Tabled(cohorts, shown, {name: 2 if "MY" in name else 1 for name in shown})
