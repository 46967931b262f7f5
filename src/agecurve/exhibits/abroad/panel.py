"""The panel of countries: its permutation test, and its forecasts' record."""

from typing import TYPE_CHECKING

import pandas as pd

from agecurve.exhibits import style
from agecurve.exhibits.abroad.common import HINDSIGHT, LOOKS, SERIES, model_names, whose
from agecurve.exhibits.declare import Drawn, Tabled, exhibit

if TYPE_CHECKING:
    from xarray import Dataset

DATA = ("country_rates", "world_ages")
SCORES = {"scores": "abroad/estimates/record.nc"}
REAL_TIME = (
    "Each forecast uses the rates known at its origin, and the ages that came about, which favours "
    f"the demographic models. {HINDSIGHT}"
)


@exhibit(
    "abroad/table_panel",
    title="Ages and rates in a panel with country and year effects",
    caption="Equation (2.5) with one impact function for all countries. The effects take out each "
    "country's mean and the path that all share. The test deals the countries' histories of ages "
    "among them at random; p is the share of deals that fit as well as the true one.",
    inputs={"fits": "abroad/estimates/panel.nc"},
    data=DATA,
)
def panel(fits: "Dataset") -> Tabled:
    numbers = fits[["countries", "first", "last", "within_r2"]].to_dataframe()
    for name, quantile in ("dealt_median", 0.5), ("dealt_p95", 0.95):
        numbers[name] = fits["dealt"].quantile(quantile, "deal").to_series()
    numbers = numbers.assign(p=fits["p"].to_series()).reset_index()
    shown = pd.DataFrame(
        {
            "Rate": numbers["series"].map(SERIES),
            "Countries": numbers["countries"],
            "Years": [f"{row.first}–{row.last}" for row in numbers.itertuples()],
            "Within R²": numbers["within_r2"],
            "Median of deals": numbers["dealt_median"],
            "95th percentile": numbers["dealt_p95"],
            "p": numbers["p"],
        }
    )
    rejected = int((numbers["p"] < 0.05).sum())
    note = (
        f"Over {fits.sizes['deal']:,} deals, p is below 0.05 for {rejected} of {len(shown)} rates."
    )
    return Tabled(numbers, shown, note=note)


@exhibit(
    "abroad/figure_record",
    title="Real-time errors by horizon, relative to a random walk",
    caption=f"Root mean squared errors on a log scale; below 1 beats the random walk. {REAL_TIME}",
    inputs=SCORES,
    data=DATA,
)
def record_by_horizon(scores: "Dataset") -> Drawn:
    ahead = scores.sel(horizon=slice(1, None))
    ratio = ahead["rmse"] / ahead["rmse"].sel(model="walk", drop=True)
    figure, grid = style.panels(
        2, scores.sizes["series"], height=4.6, sharex=True, sharey=True, squeeze=False
    )
    for row, period in zip(grid, scores["period"].data, strict=True):
        for axes, series in zip(row, scores["series"].data, strict=True):
            for model, label in model_names(scores).items():
                own = ratio.sel(period=period, series=series, model=model)
                axes.plot(own["horizon"], own, label=label, **LOOKS[model])
            axes.set_yscale("log", base=2)
            axes.yaxis.set_major_formatter("{x:g}")
        row[0].set_ylabel(f"Origins from {int(scores['first_origin'].sel(period=period))}")
    for axes, series in zip(grid[0], scores["series"].data, strict=True):
        axes.set_title(SERIES[series])
    for axes in grid[-1]:
        axes.set_xlabel("Years ahead")
    style.legend_below(figure)
    numbers = ahead[["rmse", "count"]].assign(relative=ratio)
    frame = numbers.to_dataframe(["series", "period", "model", "horizon"]).dropna().reset_index()
    note = f"Scored on {whose(scores)}, through {scores.attrs['last_year']}."
    return Drawn(figure, frame, note)


@exhibit(
    "abroad/table_record",
    title="The real-time record beside plain benchmarks",
    caption=f"Root mean squared errors, in percentage points. {REAL_TIME}",
    inputs=SCORES,
    data=DATA,
)
def record(scores: "Dataset") -> Tabled:
    horizon = scores.attrs["scored_horizon"]
    own = scores.sel(horizon=horizon)
    numbers = own.to_dataframe(["period", "model", "series"]).reset_index()
    wide = pd.DataFrame(
        own["rmse"].stack(row=["period", "model"]).transpose("row", ...).to_pandas()
    )
    shown = wide.rename(columns=SERIES).reset_index()
    shown["period"] = shown["period"].map(own["first_origin"].to_series()).astype(str)
    shown["model"] = shown["model"].map(model_names(scores))
    notes = [f"At {horizon} years ahead, on {whose(scores)} through {scores.attrs['last_year']}."]
    if (held := numbers["coverage"].dropna()).size:
        notes.append(
            f"The benchmarks' {scores.attrs['level']:.0%} bands, from the errors known at each "
            f"origin, held {held.min():.0%} to {held.max():.0%} of the time."
        )
    shown = shown.rename(columns={"period": "Origins from", "model": "Forecast"})
    return Tabled(numbers, shown, 2, " ".join(notes))
