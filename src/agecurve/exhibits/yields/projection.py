"""What stands beside a projected trend: a flag on ages never seen, and the trend for each κ."""

from typing import TYPE_CHECKING, Any

import pandas as pd

from agecurve.common.yield_models import edge_warning
from agecurve.exhibits import style
from agecurve.exhibits.yields.common import years

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from xarray import DataArray, Dataset

TITLE = "The trend with each number of terms, κ"


def flag(axes: "Axes", groups_outside: "DataArray") -> None:
    """Mark, along the foot of the axes, the quarters whose ages are outside the sample's range."""
    outside = groups_outside.to_numpy() > 0
    axes.fill_between(
        years(groups_outside), 0, 0.03, where=outside, transform=axes.get_xaxis_transform(),
        color=style.ORANGE, linewidth=0, label="Ages outside the range seen" * int(outside.any()),
    )  # fmt: skip


def flag_note(groups_outside: "DataArray") -> str:
    """Of the projected quarters."""
    outside = groups_outside.to_series() > 0
    if not outside.any():
        return "Every age group stays within the range seen in estimation."
    by_year = outside.groupby(outside.index.year).any()
    when = f"{by_year.sum()} of the {len(by_year)} years"
    return (
        f"In {'every projected year' if by_year.all() else when}, from {by_year.idxmax()}, some "
        "age group's share is outside the range seen in estimation."
    )


def each_kappa(axes: "Axes", projection: "Dataset") -> None:
    """The median trend `by_kappa`, with the range shaded, and a legend beside the axes."""
    trends, x = projection["by_kappa"].dropna("kappa", how="all"), years(projection)
    ahead = projection.get("projected", True)
    low, high = trends.min("kappa").where(ahead), trends.max("kappa")
    style.band(axes, x, low, high, style.GREY, alpha=0.13)
    ends = trends.isel(quarter=-1).to_series().sort_values(ascending=False)
    lines = {}
    look: dict[str, Any]
    for place, kappa in enumerate(trends.indexes["kappa"]):
        look = {"color": style.GREY, "linewidth": 1.1, "linestyle": style.DASHES[1 + place % 6]}
        if kappa == projection.attrs["kappa"]:
            look = {"color": style.BLACK, "linewidth": 2}
        (lines[kappa],) = axes.plot(x, trends.sel(kappa=kappa), **look)
    axes.legend(
        [lines[kappa] for kappa in ends.index],
        [f"κ = {kappa}: {end:z.1f}".replace("-", "−") for kappa, end in ends.items()],
        title=f"In {int(x[-1])}", title_fontsize=9, alignment="left", fontsize=8.5,
        loc="center left", bbox_to_anchor=(1, 0.5), handlelength=2.6,
    )  # fmt: skip
    style.zero_line(axes)


def kappa_columns(projection: "Dataset") -> pd.DataFrame:
    """`by_kappa` as the columns `trend_kappa2`, ..., beside quarters as in 2040Q3."""
    trends = projection["by_kappa"].transpose("quarter", "kappa").to_pandas()
    quarters = trends.index.to_period("Q").astype(str)
    return trends.add_prefix("trend_kappa").set_axis(quarters).reset_index(names="quarter")


def kappa_note(projection: "Dataset") -> str:
    """How far the last trend moves with κ, and whether κ was chosen at the edge."""
    ends, year = projection["by_kappa"].isel(quarter=-1).to_series(), int(years(projection)[-1])
    note = "No band allows for the choice of κ"
    if ends.count() > 1:
        reach = f"from {ends.min():z.1f} to {ends.max():z.1f}%"
        note += f", over which the F-AFNS trend of {year} runs {reach}"
    note += "." + "".join(f" κ = {kappa} is not estimated." for kappa in ends.index[ends.isna()])
    return f"{note} {edge_note(projection)}".strip()


def edge_note(projection: "Dataset") -> str:
    if not projection.attrs["kappa_is_chosen"]:
        return ""
    return edge_warning(int(projection.attrs["kappa"]), list(projection.indexes["kappa"]))
