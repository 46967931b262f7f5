"""Figures 7 to 10: the impact function and the trend that it implies."""

from typing import Any

import numpy as np
import pandas as pd

from agecurve.exhibits import style
from agecurve.exhibits.declare import Drawn, exhibit
from agecurve.exhibits.yields.common import DATA, banded, stored, tidy, years
from agecurve.exhibits.yields.projection import (
    TITLE,
    each_kappa,
    flag,
    flag_note,
    kappa_columns,
    kappa_note,
)

INPUTS = {"trend": stored("trend.nc")}
PROJECTED = {**INPUTS, "projection": stored("projection.nc")}
IMPACT = "Impact (percent a year)"
COLOURS = (style.GREEN, style.RED, style.BLUE, style.PURPLE, style.SKY, style.GREY)
MARKERS = "os^Dvx"


def _then_projected(axes: Any, trend: Any, values: Any, label: str, **line: Any) -> None:
    """A solid line over the sample, dashed over the projection."""
    x, last = years(trend), int((~trend["projected"]).sum()) - 1
    axes.plot(x[: last + 1], values[: last + 1], label=label, **line)
    axes.plot(x[last:], values[last:], **{**line, "linestyle": "--", "marker": None})


def _doubts(projection: Any) -> str:
    ahead = projection["groups_outside"][projection["projected"].to_numpy()]
    return f"{flag_note(ahead)} {kappa_note(projection)}"


@exhibit(
    "yields/figure_07",
    title="The joint model beside the single equation",
    caption="The age impact function and the short-rate trend: posterior medians with 95% bands "
    "from F-AFNS, and least squares on the short rate alone with 95% Newey-West bands.",
    inputs={**INPUTS, "single": stored("single_equations.nc")},
    data=DATA,
)
def joint_and_single(trend: Any, single: Any) -> Drawn:
    figure, (left, right) = style.panels(1, 2, height=3.4)
    single, joint = single.sel(series="rate"), trend.sel(quarter=single["quarter"])
    for axes, name, x in (left, "impact", joint["age"]), (right, "trend", years(joint)):
        banded(axes, x, single[name], style.GREY, "Single equation", linestyle="--")
        banded(axes, x, joint[name], style.BLUE, "Joint model")
        style.zero_line(axes)
    left.set(title="(a) Age impact function", xlabel="Age", ylabel=IMPACT)
    right.set(title="(b) Short-rate trend", xlabel="Year", ylabel="Trend (percent a year)")
    style.legend_below(figure)
    frames = [
        tidy(joint=joint[name], single=single[name]).assign(panel=name)
        for name in ("impact", "trend")
    ]
    widths = [np.ptp(fit["impact"].values, axis=0).mean() for fit in (joint, single)]
    note = (
        f"The joint impact function's band is {widths[0] / widths[1]:.0%} as wide as the single "
        f"equation's. The trend's posterior s.d. is {float(trend['spread_over_prior']):.0%} of "
        "what the prior on α alone gives it."
    )
    numbers = pd.concat(frames).set_index(["panel", "age", "quarter"]).reset_index()
    return Drawn(figure, numbers, note)


@exhibit(
    "yields/figure_08",
    title="One birth cohort's share and its part in the short rate",
    caption="The cohort's component is its share of the population times the impact at its age. "
    "Dashed lines are projections; bands are 95% posterior intervals.",
    inputs=PROJECTED,
    data=DATA,
)
def one_cohort(trend: Any, projection: Any) -> Drawn:
    cohort = trend.attrs["cohort"]
    trend = trend.isel(quarter=trend.indexes["quarter"].month == 7)  # the dates of the counts
    figure, (top, middle, bottom) = style.panels(3, 1, height=5.6, sharex=True)
    _then_projected(top, trend, trend["cohort_share"], "Share", color=style.BLUE)
    top.set(title=f"(a) Share of the {cohort} cohort in the population", ylabel="Percent")
    banded(middle, cohort + 1 + trend["age"], trend["impact"], style.GREEN, "Impact")
    middle.set(title="(b) Impact at the cohort's age", ylabel="Percent a year")
    low, centre, high = trend["cohort_component"].values
    style.band(bottom, years(trend), low, high, style.RED)
    _then_projected(bottom, trend, centre, "Component", color=style.RED)
    bottom.set(title="(c) The cohort's component of the trend", ylabel="Percent a year")
    bottom.set_xlabel("Year (and the cohort's age)")
    bottom.xaxis.set_major_formatter(
        lambda year, _: f"{year:.0f}" + f" ({year - cohort:.0f})" * int(year >= cohort)
    )
    for axes in middle, bottom:
        style.zero_line(axes)
    flag(bottom, projection["groups_outside"])
    if projection["groups_outside"].any():
        figure.legend(handles=bottom.collections[-1:], loc="outside lower center")
    numbers = tidy(
        age=trend["cohort_age"],
        share=trend["cohort_share"],
        impact=trend["impact"].sel(bound="centre").interp(age=trend["cohort_age"] - 0.5),
        component=trend["cohort_component"],
        projected=trend["projected"],
    )
    return Drawn(figure, numbers, f"The cohort was born in {cohort}. {_doubts(projection)}")


@exhibit(
    "yields/figure_09",
    title="One quarter's trend as a sum over generations",
    caption="The trend is the age distribution (a) weighted by the impact function (b, left axis, "
    "with its 95% band). Dashed segments are each generation's total (right axis).",
    inputs=INPUTS,
    data=DATA,
)
def one_quarter(trend: Any) -> Drawn:
    quarter, ages = trend.attrs["snapshot"], trend["age"].values
    then = trend.sel(quarter=pd.Period(quarter).start_time, bound="centre")
    figure, (top, bottom) = style.panels(2, 1, height=5.4, sharex=True)
    totals, below = bottom.twinx(), np.zeros(len(ages))
    banded(bottom, ages, trend["impact"], style.BLACK, "Impact function")
    for generation, colour in zip(trend["generation"].values, COLOURS, strict=False):
        shares = trend["snapshot"].sel(generation=generation).values
        if shares.any():
            top.bar(ages, shares, 0.85, below, color=colour)
            below, alive = below + shares, ages[shares > 0]
            total = float(then["component"].sel(generation=generation))
            label = f"{generation}: {total:.2f}%".replace(": -", ": −")
            totals.hlines(total, alive[0] - 0.5, alive[-1] + 0.5, colour, "--", label=label)
    title = f"(a) The age distribution in {quarter}; the last bar is {ages[-1]} and over"
    top.set(title=title, ylabel="Share (%)", ylim=(0, 1.08 * below.max()))
    bottom.set(title="(b) Impact by age and by generation", xlabel="Age", ylabel=IMPACT)
    totals.set_ylabel("Generation's total (percent a year)")
    totals.grid(False)
    totals.spines["right"].set_visible(True)
    for axes, values, room in (bottom, trend["impact"], 1.05), (totals, then["component"], 1.25):
        reach = room * float(abs(values).max())
        axes.set_ylim(-reach, reach)  # so that the two zeros coincide
    style.zero_line(bottom)
    style.legend_below(figure, columns=2)
    numbers = tidy(share=trend["snapshot"]).query("share > 0")
    numbers = numbers.merge(tidy(impact=trend["impact"])).merge(tidy(total=then["component"]))
    return Drawn(figure, numbers, f"In {quarter} the trend is {float(then['trend']):.2f}%.")


@exhibit(
    "yields/figure_10",
    title="The short-rate trend and each generation's part in it",
    caption="Posterior medians. (a) is the paper's figure, with 95% bands; dashed lines carry the "
    "population forward from the end of the sample by cohort survival. (b) is the same trend with "
    "each candidate κ, and shades their range past the sample.",
    inputs=PROJECTED,
    data=DATA,
)
def generations(trend: Any, projection: Any) -> Drawn:
    figure, (axes, below) = style.panels(2, 1, height=6.4, sharex=True, height_ratios=[3, 2])
    series: list[tuple] = [
        ("Short-rate trend", trend["trend"], {"color": style.BLACK, "linewidth": 2})
    ]
    for name, colour, marker in zip(trend["generation"].values, COLOURS, MARKERS, strict=False):
        component = trend["component"].sel(generation=name)
        line = {
            "color": colour,
            "marker": marker,
            "markevery": 12,
            "markersize": 3.5,
            "linewidth": 1,
        }
        series.append((name, component.where(component != 0), line))
    for label, band, line in series:
        low, centre, high = band.values
        style.band(axes, years(trend), low, high, line["color"])
        _then_projected(axes, trend, centre, label, **line)
    style.zero_line(axes)
    each_kappa(below, projection)
    for panel in axes, below:
        flag(panel, projection["groups_outside"])
    axes.set(title="(a) The trend and its parts", ylabel="Percent a year")
    below.set(title=f"(b) {TITLE}", xlabel="Year", ylabel="Percent a year")
    style.legend_below(figure, columns=3)
    numbers = tidy(projected=trend["projected"], trend=trend["trend"])
    last = numbers.iloc[-1]
    note = (
        f"The projected trend for {last['quarter']} is {last['trend']:.2f}% "
        f"({last['trend_low']:.2f} to {last['trend_high']:.2f}). {_doubts(projection)}"
    )
    checks = tidy(**projection[["groups_outside", "distance"]]).merge(kappa_columns(projection))
    return Drawn(figure, numbers.merge(tidy(component=trend["component"])).merge(checks), note)
