"""The curve that today's scenarios start on, and the returns that they expect."""

from typing import Any

from agecurve.exhibits import style
from agecurve.exhibits.declare import Drawn, exhibit
from agecurve.exhibits.pensions.drawing import drawn, line
from agecurve.exhibits.today.fans import RATE, SUMMARY


@exhibit(
    "today/figure_curve",
    title="The start curve and expected returns",
    caption="The model's own curve is taken to the observed one, exactly and free of arbitrage. "
    "Yields and returns are continuously compounded.",
    inputs=SUMMARY,
    data=("start_curve",),
)
def curve(summary: Any) -> Drawn:
    figure, (left, right) = style.panels(1, 2)
    curves, returns = summary["curves"], summary["returns"]
    unfitted = {"color": style.RED, "linestyle": "--"}
    parts = [
        line(left, "nominal", curves["nominal"], label="Nominal"),
        line(left, "unshifted", curves["unshifted"], label="Before the fit", **unfitted),
        line(left, "real", curves["real"], color=style.GREEN, linestyle="-.", label="Real"),
        line(right, "stock", returns["stock"], color=style.BLACK, label="Stocks"),
        line(right, "bond", returns["bond"], color=style.GREEN, linestyle="-.", label="Bonds"),
        line(right, "cash", returns["cash"], label="Cash"),
    ]
    note = "This run has no start curve."
    if "observed" in curves:
        every = max(curves.sizes["maturity"] // 25, 1)
        dots = {"linestyle": "", "marker": "o", "markersize": 2.5, "markevery": every}
        parts.append(
            line(left, "observed", curves["observed"], c=style.BLACK, label="Observed", **dots)
        )
        note = "The premia of bonds absorb the gap, so their expected return follows the curve."
    if returns["shift"].any():
        before = returns["cash"] - returns["shift"]
        parts.append(line(right, "unshifted cash", before, label="Cash before the fit", **unfitted))
        note = "This run shifts the short rate, which moves the returns on all assets alike."
    left.set(title="Zero-coupon yields at the start", xlabel="Maturity, years", ylabel=RATE)
    right.set(title="Expected returns", ylabel=RATE)
    for axes, columns in ((left, 2), (right, 3)):
        style.zero_line(axes)
        low, high = axes.get_ylim()
        axes.set_ylim(low, high + 0.2 * (high - low))  # room for the legend
        axes.legend(loc="upper center", ncols=columns)
    return drawn(figure, parts, note)
