"""What the figures of the schemes share."""

from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from agecurve.exhibits import style

if TYPE_CHECKING:
    from matplotlib.axes import Axes

SUMMARY = {"summary": "schemes/summary.nc"}
MARKERS = "osD^vP<>Xph*"


def label(plan: str) -> str:
    return plan.replace("pay_as_you_go", "pay-as-you-go").replace("_", " ").capitalize()


def look(place: int) -> dict[str, Any]:
    """The colour and the marker of the plan in that place."""
    return {"color": style.PALETTE[place % len(style.PALETTE)], "marker": MARKERS[place]}


def whiskers(axes: "Axes", bands: Any, place: int, of: int, **options: Any) -> None:
    """Each cohort's median, on a line from the 5th to the 95th percentile."""
    low, median, high = (bands.sel(percentile=p).to_numpy() for p in (5, 50, 95))
    cohorts = bands["cohort"].to_numpy()
    x = np.arange(len(cohorts)) + (place - (of - 1) / 2) * 0.6 / of
    axes.errorbar(x, median, [median - low, high - median], linestyle="", markersize=4.5, **options)
    every = -(-len(cohorts) // 6)
    axes.set_xticks(range(0, len(cohorts), every), map(str, cohorts[::every]))
    axes.set(xlabel="Year of birth", xlim=(-0.5, len(cohorts) - 0.5))


def fan(axes: "Axes", bands: Any, colour: str, **options: Any) -> None:
    """The median by year, in a band from the 5th to the 95th percentile."""
    low, median, high = (bands.sel(percentile=p) for p in (5, 50, 95))
    axes.plot(bands["year"], median, color=colour, **options)
    style.band(axes, bands["year"], low, high, colour)
    axes.set_xlabel("Year")


def long(*variables: Any) -> pd.DataFrame:
    """The variables' values, each in a row with its labels."""
    parts = [v.to_series().reset_index(name="value").assign(series=v.name) for v in variables]
    table = pd.concat(parts, ignore_index=True).convert_dtypes()
    return table[["series", *table.columns.drop(["series", "value"]), "value"]]


def scenario_note(summary: Any) -> str:
    note = f"There are {summary.attrs['scenarios']:,} scenarios from {int(summary['year'][0])}."
    if count := summary.attrs["emptied"]:
        note += f" Workers per pensioner fall to their floor in {count:,} of them."
    return note
