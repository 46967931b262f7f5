"""What the exhibits of the outlook share: names, the flag on new ages, and the record."""

from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from agecurve.exhibits import style
from agecurve.exhibits.yields import projection

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from xarray import Dataset

RATES = {"rates": "outlook/estimates/rates.nc"}
TRENDS = {"trends": "outlook/estimates/trends.parquet"}
VARIANTS = {"variants": "outlook/estimates/variant_trends.parquet"}
RATES_RECORD = {"record": "outlook/estimates/rates_record.parquet"}
ECONOMY = {"years": "outlook/estimates/transition.parquet"}
ECONOMY_RECORD = {"economy_record": "outlook/estimates/transition_record.parquet"}
ECONOMY_LINE = {"color": style.RED, "label": "Life-cycle economy"}
OBSERVED_LINE = {"color": style.GREY, "linewidth": 0.8}
RATES_DATA = ("us_yields", "us_population", "us_census_projection", "us_un_projection")
STOCKS_DATA = ("us_births", "us_population", "us_stock_prices", "us_returns")
NATURAL_RATE = {"natural": "us_natural_rate"}
OFFICIAL = {"ssa": "SSA", "census": "Census", "un": "UN"}
CONDITIONAL = "This is a conditional projection, not a forecast."


def name_of(projection: str) -> str:
    return OFFICIAL.get(projection, projection.replace("_", " ").capitalize())


def line(place: int) -> dict[str, Any]:
    """Colour and dashes of the projection at this place."""
    return {
        "color": style.PALETTE[place % len(style.PALETTE)],
        "linestyle": style.DASHES[place % len(style.DASHES)],
    }


def decimal_years(dates: Any) -> np.ndarray:
    dates = pd.DatetimeIndex(dates)
    return np.asarray(dates.year + (dates.month - 1) / 12)


def long_form(rates: "Dataset", variable: str) -> pd.DataFrame:
    """A banded variable with one row for each cell, and quarters as in 2040Q3."""
    frame = rates[variable].to_series().unstack("bound")[["centre", "low", "high"]].reset_index()
    frame = frame.rename(columns={"past": "quarter", "official": "projection", "centre": variable})
    return frame.assign(quarter=frame["quarter"].dt.to_period("Q").astype(str))


def with_band(row: Any) -> str:
    """As in `9.1 (8.2 to 10.0)`, or nothing for a missing cell."""
    return "" if pd.isna(row.centre) else f"{row.centre:z.1f} ({row.low:z.1f} to {row.high:z.1f})"


def natural_rate(axes: "Axes", natural: pd.DataFrame | None, colour: str) -> tuple[pd.Series, str]:
    """Draw r-star, if the edition has it. Return its yearly means, and a sentence."""
    if natural is None:
        return pd.Series(dtype=float), "The New York Fed's r-star needs data=archive."
    dates, rate = natural["date"].dt, natural["rate"]
    axes.plot(decimal_years(natural["date"]), rate, color=colour, linewidth=1.6, label="r-star")
    note = (
        "r-star, the natural real rate of another model, ends at "
        f"{rate.iloc[-1]:z.1f}% in {dates.to_period('Q').iloc[-1]}."
    )
    return rate.groupby(dates.year).mean(), note


def flag(axes: "Axes", rates: "Dataset", population: str = "ssa") -> None:
    projection.flag(axes, rates["groups_outside"].sel(projection=population))


def flag_note(rates: "Dataset", population: str = "ssa") -> str:
    return projection.flag_note(rates["groups_outside"].sel(projection=population))


def variants_note(variants: pd.DataFrame) -> str:
    """How far the last year's trend moves with κ, the basis and the prior on α."""
    last = variants[variants["year"] == variants["year"].max()]
    return (
        "The bands leave out the choice of κ, basis and prior on α, over which the trend of "
        f"{last['year'].iloc[0]} runs from {last['centre'].min():.1f} to "
        f"{last['centre'].max():.1f}%."
    )


def record_note(record: pd.DataFrame, id: str, what: str, unit: str = " points") -> str:
    """One sentence on the last row of the record whose id starts with `id`."""
    rows = record[record["id"].str.startswith(id)] if len(record) else record
    if rows.empty:
        return f"The data end too early to score {what} after the study's sample."
    row = rows.iloc[-1]
    one_path = row["horizon"].startswith("From")
    horizon = "" if one_path else f", {row['horizon']} ahead"
    tracks = one_path and pd.notna(row["correlation"])
    ending = f", and a correlation of {row['correlation']:.2f} with the outcome" if tracks else ""
    return (
        f"Record of {what} in {row['first']} to {row['last']}{horizon}: a root mean squared error "
        f"of {row['rmse']:.1f}{unit}, against {row['rmse_random_walk']:.1f} for a random walk"
        f"{ending}."
    )
