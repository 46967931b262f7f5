"""Our risk premium beside that of Adrian, Crump and Moench."""

from typing import Any

from agecurve.exhibits import style
from agecurve.exhibits.declare import Drawn, exhibit
from agecurve.exhibits.yields.common import DATA, RATE, banded, shade_recessions, tenor, tidy, years


@exhibit(
    "forecasts/figure_term_premium",
    title="The risk premium beside the ACM term premium",
    caption="Posterior medians, with a 95% band for F-AFNS. Like AFNS, the model of Adrian, Crump "
    "and Moench has yields revert to a constant mean.",
    inputs={"premia": "forecasts/estimates/term_premium.nc"},
    data=(*DATA, "us_term_premia"),
)
def beside_acm(premia: Any) -> Drawn:
    figure, axes = style.panels(height=3.6)
    x, name = years(premia), tenor(int(premia["maturity"]))
    fafns, afns = (premia["premium"].sel(model=model) for model in ("F-AFNS", "AFNS"))
    banded(axes, x, fafns, style.BLUE, "F-AFNS", linestyle="--", linewidth=1.1)
    axes.plot(x, afns.sel(bound="centre"), ":", color=style.RED, linewidth=1.1, label="AFNS")
    axes.plot(x, premia["other"], color=style.BLACK, linewidth=1, label="ACM")
    shade_recessions(axes, premia)
    style.zero_line(axes)
    axes.set(xlabel="Year", ylabel=f"{name} premium ({RATE.lower()})")
    style.legend_below(figure)
    numbers = tidy(fafns=fafns, afns=afns, acm=premia["other"])
    both = numbers.dropna()
    last = both.iloc[-1]
    note = (
        f"ACM's {name} premium correlates {both['acm'].corr(both['fafns']):.2f} with F-AFNS's "
        f"and {both['acm'].corr(both['afns']):.2f} with AFNS's. In {last['quarter']} it is "
        f"{last['acm']:.2f}%, against {last['fafns']:.2f}% in F-AFNS."
    )
    return Drawn(figure, numbers, note)
