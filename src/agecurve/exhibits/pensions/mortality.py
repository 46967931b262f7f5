"""Figures 1 to 7: mortality."""

from typing import Any

import pandas as pd

from agecurve.errors import InputError
from agecurve.exhibits import style
from agecurve.exhibits.declare import Drawn, exhibit
from agecurve.exhibits.pensions import drawing
from agecurve.exhibits.pensions.drawing import EVERYTHING, MORTALITY, SUMMARY, drawn


@exhibit(
    "pensions/figure_01",
    title="Estimates of the Li-Lee mortality model",
    caption="Equation (1) for the group of countries (top) and the country's deviation from it "
    "in equation (2) (bottom), which has no intercept of its own.",
    inputs=drawing.estimates_of("mortality"),
    data=MORTALITY,
)
def estimates(fits: Any) -> Drawn:
    group, country = fits["group_mortality"], fits["country_mortality"]
    figure, axes = style.panels(2, 4, height=4.2)
    axes[1, 0].remove()
    panels = [
        ("a", "Intercept $a$", "Log death rate", group["intercept"]),
        ("b", "Loading $b$", "Percent of the factor", 100 * group["loading"]),
        ("group residual_sd", "Residual s.d.", "Log death rate", group["residual_sd"]),
        ("K", "Factor $K$", "Index", group["factor"]),
        ("beta", r"Loading $\beta$", "Percent of the factor", 100 * country["loading"]),
        ("country residual_sd", "Residual s.d.", "Log death rate", country["residual_sd"]),
        ("k", "Factor $k$", "Index", country["factor"]),
    ]
    note = f" The first component explains {float(group['share'][0]):.1%} of the group's variance."
    return drawn(figure, drawing.profiles(figure.axes, panels), drawing.sample_note(group) + note)


@exhibit(
    "pensions/figure_02",
    title="Autocorrelations of the mortality factors",
    caption="Autocorrelations and partial autocorrelations of the group's factor K and the "
    "country's factor k. White noise stays in the grey band 95% of the time.",
    inputs=drawing.estimates_of("mortality"),
    data=MORTALITY,
)
def correlograms(fits: Any) -> Drawn:
    figure, axes = style.panels(2, 2, height=4.6)
    top = drawing.correlogram(axes[0], fits["group_mortality"], "K")
    return drawn(figure, top + drawing.correlogram(axes[1], fits["country_mortality"], "k"))


@exhibit(
    "pensions/figure_03",
    title="Uncertainty about the parameters of the mortality factors",
    caption="The distributions of Appendix A for equations (3) and (4).",
    inputs=drawing.estimates_of("mortality"),
    data=MORTALITY,
)
def parameters(fits: Any) -> Drawn:
    figure, axes = style.panels(2, 2, height=4.8)
    parts = drawing.densities(axes[0], fits["group_mortality"], "K")
    parts += drawing.densities(axes[1], fits["country_mortality"], "k")
    style.legend_below(figure)
    return drawn(figure, parts, drawing.bound_note(fits["country_mortality"]))


@exhibit(
    "pensions/figure_04",
    title="Kannisto's closure of the life table over time",
    caption="The logit of the death rate on the expected path of the factors. The line is fitted "
    "on the shaded ages and extrapolated above them.",
    inputs={"runs": "pensions/side_runs.nc"},
    data=MORTALITY,
)
def closure(runs: Any) -> Drawn:
    figure, axes = style.panels(height=3.8)
    first, last = runs["closure_ages"].to_numpy()
    rates = runs["logit_rate"].sel(age=slice(first - 5, None))
    axes.axvspan(first, last, color=style.LIGHT_GREY, alpha=0.5, linewidth=0)
    parts = [
        drawing.line(axes, str(year), rates.sel(year=year), label=str(year), linestyle=dashes)
        for year, dashes in zip(rates["year"].to_numpy(), style.DASHES, strict=False)
    ]
    axes.set_ylabel("Logit of the death rate")
    style.legend_below(figure, 5)
    rising = rates["age"][rates[-1] > rates[0]]
    note = f"From age {int(rising[0])} on, the rate rises over time." if len(rising) else ""
    return drawn(figure, parts, note)


@exhibit(
    "pensions/figure_05",
    title="Life expectancy at birth in the UN's projections",
    caption="Median and 95% interval by sex, drawn from the UN's published numbers at the middle "
    "of each five-year period.",
    inputs={"un": "data/un_projections.parquet", "summary": SUMMARY},
    data=("un_projections",),
)
def un_life_expectancy(un: pd.DataFrame, summary: Any) -> Drawn:
    figure, row = style.panels(1, 2, sharey=True)
    country, parts = summary.attrs["country"], []
    for axes, sex, title in zip(row, ("female", "male"), ("Women", "Men"), strict=True):
        if (rows := drawing.un_rows(un, country, f"{sex}_life_expectancy")) is None:
            raise InputError(
                f"Table un_projections has no {sex}_life_expectancy for {country}. "
                "Give your own under inputs.un_projections."
            )
        parts += drawing.un_fan(axes, rows)
        axes.set_title(title)
    row[0].set_ylabel("Period life expectancy, years")
    style.legend_below(figure)
    return drawn(figure, parts, f"The country is {country}.")


@exhibit(
    "pensions/figure_06",
    title="Simulated life expectancy at birth",
    caption="Period life expectancy of both sexes together, with the volatility of equation (8). "
    "The history is the model's fit, which step (iv) matches to the data.",
    inputs={"summary": SUMMARY},
    data=EVERYTHING,
)
def life_expectancy(summary: Any) -> Drawn:
    figure, axes = style.panels(height=3.8)
    parts = drawing.fan(axes, summary, "period_life_expectancy_0", "Period life expectancy, years")
    style.legend_below(figure)
    return drawn(figure, parts, drawing.scenario_note(summary))


@exhibit(
    "pensions/figure_07",
    title="Simulated mortality at age 65",
    caption="The central death rate of both sexes together; the history is the model's fit. The "
    "paper's right panel is a picture from the Actuarieel Genootschap, and is left out.",
    inputs={"summary": SUMMARY},
    data=EVERYTHING,
)
def mortality_at_65(summary: Any) -> Drawn:
    figure, axes = style.panels(height=3.8)
    parts = drawing.fan(axes, summary, "death_rate_65", "Death rate, percent a year")
    axes.set_ylim(bottom=0)
    style.legend_below(figure)
    return drawn(figure, parts, drawing.scenario_note(summary))
