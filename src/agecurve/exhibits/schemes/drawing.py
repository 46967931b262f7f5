"""What the figures of the schemes share."""

from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from agecurve.exhibits import style

if TYPE_CHECKING:
    from matplotlib.axes import Axes

SUMMARY = {"summary": "schemes/summary.nc"}
VALUES_CAPTION = (
    "The certainty equivalent is the constant pension with the same expected utility; it does not "
    "count what was paid in. Plans that the scenarios cannot tell apart share a rank. The net "
    "value is the market value of pensions less contributions, those before the start included. "
    "Both are in wages of the first year, with their Monte Carlo errors in brackets."
)
GAUGES = {"deficit": "deficit over the wage bill", "reserve": "reserve over all assets"}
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


def by_plan_and_cohort(summary: Any, bands: dict[str, str]) -> tuple[pd.DataFrame, pd.DataFrame]:
    """A table's numbers and what it shows. `bands` has the heading of each variable in percent."""

    def column(name: str, **labels: int) -> pd.Series:
        return summary[name].sel(labels).transpose("plan", "cohort").to_series()

    numbers: dict[str, pd.Series] = {}
    shown = {}
    for name, title in bands.items():
        low, median, high = (column(name, percentile=p) for p in (5, 50, 95))
        numbers |= {f"{title}, 5th": low, f"{title}, median": median, f"{title}, 95th": high}
        form = "{:z.1f} ({:z.1f} to {:z.1f})" if name == "irr" else "{:.0f} ({:.0f} to {:.0f})"
        shown[title] = list(map(form.format, median, low, high))
    for name, title in [("certainty_equivalent", "Equivalent"), ("net_value", "Net value")]:
        numbers |= {title: column(name), f"{title}, error": column(f"{name}_mcse")}
        shown[title] = list(map("{:z.2f} ({:.2f})".format, column(name), column(f"{name}_mcse")))
        if title == "Equivalent":
            numbers["Rank"] = column("rank")
            shown["Rank"] = list(map(str, column("rank")))
    rows = pd.DataFrame(numbers).rename_axis(["Plan", "Born"]).reset_index()
    labels = {"Plan": rows["Plan"].map(label), "Born": rows["Born"].astype(str)}
    return rows, pd.DataFrame(labels | shown).replace(r"-(?=\d)", "−", regex=True)


def gauges_note(summary: Any) -> str:
    """A sentence on each gauge, with a space before it."""
    if "gauges" not in summary:
        return ""
    first, note = int(summary["year"][0]), ""
    medians = summary["gauges"].sel(percentile=50, year=[first, first + 50]).to_pandas()
    for gauge, (start, later) in medians.iterrows():
        plan = max((p for p in summary["plan"].to_numpy() if gauge.endswith(f"_{p}")), key=len)
        name = gauge.removesuffix(f"_{plan}")
        words = GAUGES.get(name, name.replace("_", " "))
        note += f" In the {label(plan).lower()} plan, the median {words} goes from "
        note += f"{start:z.0f}% to {later:z.0f}% in 50 years.".replace("-", "−")
    return note


def scenario_note(summary: Any) -> str:
    note = f"There are {summary.attrs['scenarios']:,} scenarios from {int(summary['year'][0])}."
    if count := summary.attrs.get("emptied"):
        note += f" Workers per pensioner fall to their floor in {count:,} of them."
    return note
