"""Figures 11 and 12 and Tables 3 and 4: yields as trend, cycle and residual."""

from typing import Any

import pandas as pd

from agecurve.exhibits import style
from agecurve.exhibits.declare import Drawn, Tabled, exhibit
from agecurve.exhibits.yields.common import (
    DATA,
    RATE,
    banded,
    fitted_trend_remark,
    stored,
    tenor,
    term_structure,
    tidy,
    years,
)

INPUTS = {"parts": stored("decomposition.nc")}


def _labelled(table: pd.DataFrame, headings: list[str]) -> pd.DataFrame:
    labels = table["maturity"].str.upper()
    names = {"AVERAGE": "Average", "SPREAD": f"{labels.iloc[-2]} − {labels.iloc[0]}"}
    return table.assign(maturity=labels.replace(names)).set_axis(["Maturity", *headings], axis=1)


def _surface_and_band(curves: Any, band: Any, title: str, unit: str) -> Any:
    figure = term_structure(curves.sel(bound="centre"), room=2.1)
    axes = figure.add_axes((0.1, 0.075, 0.86, 0.22), title=title, xlabel="Year", ylabel=unit)
    banded(axes, years(band), band, style.BLUE, title, linewidth=1)
    style.zero_line(axes)
    return figure


@exhibit(
    "yields/figure_11",
    title="The demographic trend at each maturity",
    caption="Posterior medians of the short-rate trend expected on average over each bond's life. "
    "Below is the slope of that curve, with a 95% band.",
    inputs=INPUTS,
    data=DATA,
)
def trend_curves(parts: Any) -> Drawn:
    shortest, *_, longest = map(tenor, parts["maturity"].values)
    title, slope = f"{longest} less {shortest} trend", parts["slope_bp"]
    figure = _surface_and_band(parts["trend"], slope, title, "Basis points")
    centre = slope.sel(bound="centre").values
    note = f"It ranges from {centre.min():.0f} to {centre.max():.0f} bp."
    return Drawn(figure, tidy(trend=parts["trend"]).merge(tidy(slope_bp=slope)), note)


@exhibit(
    "yields/figure_12",
    title="The cycle at each maturity",
    caption="Posterior medians of the fitted yields less their demographic trend. Below is the "
    "longest maturity, with a 95% band.",
    inputs=INPUTS,
    data=DATA,
)
def cycle_curves(parts: Any) -> Drawn:
    longest = parts["cycle"].isel(maturity=-1)
    title = f"{tenor(int(longest['maturity']))} cycle"
    figure = _surface_and_band(parts["cycle"], longest, title, RATE)
    listed = ", ".join(f"{p:.3f}" for p in parts["adf_p"].values)
    note = f"By maturity, ADF tests give p-values of {listed}.{fitted_trend_remark(parts)}"
    return Drawn(figure, tidy(cycle=parts["cycle"]), note)


@exhibit(
    "yields/table_03",
    title="How closely F-AFNS fits the yields",
    caption="Statistics of the posterior median residuals, in basis points a year.",
    inputs={"residuals": stored("residuals.parquet")},
    data=DATA,
)
def fit(residuals: pd.DataFrame) -> Tabled:
    headings = ["Mean", "Median", "Max", "Min", "S.d.", "RMSE", "MAE"]
    return Tabled(residuals, _labelled(residuals, headings))


@exhibit(
    "yields/table_04",
    title="Moments of the yields, their trends and their cycles",
    caption="Percent a year. Trends and cycles are posterior medians over all quarters, and yields "
    "are over the quarters in which they are observed.",
    inputs={"moments": stored("moments.parquet")},
    data=DATA,
)
def moments(moments: pd.DataFrame) -> Tabled:
    headings = [f"{part}: {of}" for part in ("Yield", "Trend", "Cycle") for of in ("mean", "s.d.")]
    return Tabled(moments, _labelled(moments, headings))
