"""Population scenarios, and how far the projected ages lie from those of the sample."""

from typing import TYPE_CHECKING

import pandas as pd

from agecurve.exhibits import style
from agecurve.exhibits.declare import Drawn, exhibit
from agecurve.exhibits.outlook import common
from agecurve.exhibits.outlook.common import CONDITIONAL, OFFICIAL, RATES, decimal_years, long_form
from agecurve.exhibits.yields.common import RATE, banded, tenor
from agecurve.exhibits.yields.projection import kappa_note

if TYPE_CHECKING:
    from xarray import Dataset


@exhibit(
    "outlook/figure_scenarios",
    title="The trend under population scenarios",
    caption="The baseline has the survival and migration of the Census projection and the UN's "
    "fertility. Each scenario changes them, and acts on rates only through the age distribution. "
    f"Bands are 90%. {CONDITIONAL}",
    inputs=RATES | common.RATES_RECORD,
    data=("us_yields", "us_population", "us_census_projection", "us_fertility"),
)
def scenarios(rates: "Dataset", record: pd.DataFrame) -> Drawn:
    names = rates["projection"][rates["scenario"]].to_numpy().tolist()
    ahead = decimal_years(rates["quarter"])
    figure, (left, right) = style.panels(1, 2, height=3.5 + 0.2 * (len(names) // 4))
    banded(left, ahead, rates["trend"].sel(projection="baseline"), style.BLACK, "Baseline")
    effects = []
    for place, name in enumerate(names):
        own, look = rates.sel(projection=name), common.line(place + 1)
        left.plot(ahead, own["trend"].sel(bound="centre"), **look)
        banded(right, ahead, own["effect"], look.pop("color"), common.name_of(name), **look)
        effects.append(f"{common.name_of(name).lower()} {float(own['effect'][1, -2]):+.2f}")
    common.flag(left, rates, "baseline")
    left.margins(y=0.08)
    style.zero_line(right)
    left.set(title="Trend of the short rate", xlabel="Year", ylabel=RATE)
    right.set(title="Difference from the baseline", xlabel="Year", ylabel="Percentage points")
    right.set_xlim(left.get_xlim())
    style.legend_below(figure)
    shown = rates.sel(projection=["baseline", *names])
    effect = long_form(shown, "effect").rename(columns={"low": "effect_low", "high": "effect_high"})
    shortest = int(rates["maturity"][0])
    notes = [
        f"Effects in {int(ahead[-1])}, in points: {', '.join(effects) or 'no scenario is set'}.",
        common.flag_note(rates, "baseline"),
        kappa_note(rates),
        common.record_note(record, f"yield_{shortest}q", f"the {tenor(shortest)} yield"),
    ]
    return Drawn(figure, long_form(shown, "trend").merge(effect), " ".join(notes))


@exhibit(
    "outlook/figure_ages",
    title="Projected ages against the range seen in estimation",
    caption="Each ten-year age group's share of the US population. The model has never seen a "
    "share outside the shaded range, so there its trend rests on the shape of the impact function.",
    inputs=RATES,
    data=common.RATES_DATA,
)
def ages(rates: "Dataset") -> Drawn:
    groups = rates["group"].to_numpy()
    rows = -(-len(groups) // 3)
    figure, grid = style.panels(rows, 3, height=1 + 1.55 * rows, sharex=True)
    for axes, first in zip(grid.flat, groups, strict=False):
        own = rates.sel(group=first)
        seen = own["past_groups"].to_numpy()
        axes.axhspan(seen.min(), seen.max(), color=style.LIGHT_GREY, lw=0, label="Range seen")
        axes.plot(decimal_years(rates["past"]), seen, color=style.BLACK, label="Sample")
        for place, (name, label) in enumerate(OFFICIAL.items()):
            shares = own["groups"].sel(projection=name)
            axes.plot(decimal_years(rates["quarter"]), shares, label=label, **common.line(place))
        axes.set_title(f"{first} and over" if first == groups[-1] else f"{first} to {first + 9}")
    for axes in grid.flat[len(groups) :]:
        axes.set_visible(False)
    figure.supylabel("Percent of the population", fontsize=10)
    for axes in grid.flat[len(groups) - 3 : len(groups)]:
        axes.set_xlabel("Year")
        axes.tick_params(labelbottom=True)
    style.legend_below(figure, 5)
    past = rates["past_groups"].rename(past="quarter").expand_dims(projection=["sample"])
    parts = [past, rates["groups"].sel(projection=list(OFFICIAL))]
    numbers = pd.concat(part.to_series() for part in parts).unstack("group").add_prefix("age_")
    numbers = numbers.reset_index()
    numbers["quarter"] = numbers["quarter"].dt.to_period("Q").astype(str)
    return Drawn(figure, numbers, common.flag_note(rates))
