"""Figures 11 and 12 and Tables 3 and 4: yields as trend, cycle and residual."""

from typing import Any

import pandas as pd

from agecurve.exhibits.declare import Drawn, Tabled, exhibit
from agecurve.exhibits.yields.common import DATA, stored, term_structure, tidy

INPUTS = {"parts": stored("decomposition.nc")}


def _labelled(table: pd.DataFrame, headings: list[str]) -> pd.DataFrame:
    labels = table["maturity"].str.upper()
    names = {"AVERAGE": "Average", "SPREAD": f"{labels.iloc[-2]} − {labels.iloc[0]}"}
    return table.assign(maturity=labels.replace(names)).set_axis(["Maturity", *headings], axis=1)


@exhibit(
    "yields/figure_11",
    title="The demographic trend at each maturity",
    caption="Posterior medians of the short-rate trend expected on average over each bond's life.",
    inputs=INPUTS,
    data=DATA,
)
def trend_curves(parts: Any) -> Drawn:
    trend = parts["trend"].sel(bound="centre")
    spread = 100 * (trend[:, -1] - trend[:, 0]).values
    note = f"Longest less shortest ranges from {spread.min():.0f} to {spread.max():.0f} bp."
    return Drawn(term_structure(trend), tidy(trend=parts["trend"]), note)


@exhibit(
    "yields/figure_12",
    title="The cycle at each maturity",
    caption="Posterior medians of the fitted yields less their demographic trend.",
    inputs=INPUTS,
    data=DATA,
)
def cycle_curves(parts: Any) -> Drawn:
    figure = term_structure(parts["cycle"].sel(bound="centre"))
    note = (
        f"The largest ADF p-value over the maturities is {float(parts['adf_p'].max()):.3f}; the "
        "test does not allow for the fitted trend."
    )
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
    caption="Percent a year. Trends and cycles are posterior medians.",
    inputs={"moments": stored("moments.parquet")},
    data=DATA,
)
def moments(moments: pd.DataFrame) -> Tabled:
    headings = [f"{part}: {of}" for part in ("Yield", "Trend", "Cycle") for of in ("mean", "s.d.")]
    return Tabled(moments, _labelled(moments, headings))
