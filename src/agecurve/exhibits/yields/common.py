"""What the exhibits of the yields study share."""

from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from agecurve.exhibits import style

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
    from xarray import DataArray

DATA = ("us_yields", "us_population")
RATE = "Percent a year"
FACTORS = {"level": "L", "slope": "S", "curvature": "C"}
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def stored(name: str) -> str:
    return f"yields/estimates/{name}"


def years(array: Any) -> np.ndarray:
    """The `quarter` coordinate in decimal years."""
    dates = array.indexes["quarter"]
    return np.asarray(dates.year + (dates.month - 1) / 12)


def span(array: Any) -> str:
    quarters = array.indexes["quarter"].to_period("Q")
    return f"{quarters[0]} to {quarters[-1]}"


def tenor(quarters: int) -> str:
    """As in `3-month` or `5-year`."""
    return f"{3 * quarters}-month" if quarters % 4 else f"{quarters // 4}-year"


def symbol(parameter: str) -> str:
    """The paper's symbol for a stored parameter's name, such as Φ(L, S)."""
    if plain := {"decay": "λ", "level_drift": "μ(L) under Q", "noise": "σ"}.get(parameter):
        return plain
    kind, *indices = parameter.split("_")
    if kind == "impact":
        return "α" + indices[0].translate(_SUBSCRIPTS)
    letter = {"intercept": "μ", "transition": "Φ", "covariance": "Ω"}[kind]
    return f"{letter}({', '.join(FACTORS[index] for index in indices)})"


def fitted_trend_remark(tests: Any) -> str:
    """What becomes of ADF p-values when the test allows for the fitted trend."""
    if tests["engle_granger_p"].isnull().any():
        return " The test does not allow for the fitted trend."
    listed = ", ".join(f"{p:.3f}" for p in tests["engle_granger_p"].values)
    return f" Engle and Granger's test, which allows for the fitted trend, gives {listed}."


def banded(axes: "Axes", x: Any, band: "DataArray", colour: str, label: str, **line: Any) -> None:
    """A centre line inside its band."""
    low, centre, high = band.transpose("bound", ...).to_numpy()
    style.band(axes, x, low, high, colour)
    axes.plot(x, centre, color=colour, label=label, **line)


def shade_recessions(axes: Any, premia: Any) -> None:
    if not premia["recession"].any():  # their dates are the US's
        return
    x = years(premia)
    axes.fill_between(
        x, 0, premia["recession"], step="post", transform=axes.get_xaxis_transform(),
        color=style.LIGHT_GREY, linewidth=0, zorder=0, label="NBER recession",
    )  # fmt: skip


def tidy(**arrays: "DataArray") -> pd.DataFrame:
    """Arrays over one index side by side, a band as three columns, quarters as in 1952Q2."""
    columns = {}
    for name, array in arrays.items():
        if "bound" not in array.dims:
            columns[name] = array.to_series()
            continue
        for ending, bound in ("", "centre"), ("_low", "low"), ("_high", "high"):
            columns[name + ending] = array.sel(bound=bound).to_series()
    frame = pd.DataFrame(columns).reset_index()
    if "quarter" in frame:
        frame["quarter"] = frame["quarter"].dt.to_period("Q").astype(str)
    return frame


def surface(x: Any, y: Any, z: np.ndarray, y_label: str, z_label: str, room: float = 0) -> "Figure":
    """z (year, y) as a surface over time, above `room` inches for another panel."""
    height = 4.2 + room
    figure = style.new_figure(height)
    figure.set_layout_engine("none")  # the layout engine does not see the labels of 3D axes
    axes: Any = figure.add_axes((-0.03, (room + 0.2) / height, 0.97, 4.2 / height), projection="3d")
    grid_x, grid_y = np.meshgrid(x, y, indexing="ij")
    axes.plot_surface(
        grid_x, grid_y, z, rstride=1, cstride=1, cmap=style.COLOUR_MAP,
        linewidth=0, antialiased=False, rasterized=True,
    )  # fmt: skip
    axes.set_xlabel("Year", labelpad=16)
    axes.set(ylabel=y_label, zlabel=z_label)
    axes.view_init(elev=24, azim=-62)
    axes.set_box_aspect((2.3, 1, 0.85), zoom=1.27)
    for axis in axes.xaxis, axes.yaxis, axes.zaxis:
        axis.set_pane_color("white")
    return figure


def term_structure(curves: "DataArray", room: float = 0) -> "Figure":
    figure = surface(
        years(curves), curves["maturity"], curves.to_numpy(), "Maturity (quarters)", RATE, room
    )
    maturities = curves["maturity"].to_numpy()
    if np.diff(maturities).min() >= np.ptp(maturities) / 7:  # else their labels would overlap
        figure.axes[0].set_yticks(maturities)
    return figure
