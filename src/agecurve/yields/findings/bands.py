"""What the statements ask of a stored band."""

from typing import Any

import pandas as pd
import xarray as xr

Numbers = dict[str, float]


def centre(band: xr.DataArray, **labels: Any) -> pd.Series:
    return band.sel(bound="centre", **labels).to_series()


def width(band: xr.DataArray) -> xr.DataArray:
    return band.sel(bound="high", drop=True) - band.sel(bound="low", drop=True)


def positive(band: xr.DataArray) -> xr.DataArray:
    """Where all of the band lies above zero."""
    return band.sel(bound="low", drop=True) > 0


def negative(band: xr.DataArray) -> xr.DataArray:
    """Where all of the band lies below zero."""
    return band.sel(bound="high", drop=True) < 0


def covers(series: pd.Series, first: int, last: int) -> bool:
    """Whether the sample has these years. A statement about others is left out."""
    return series.index.min().year <= first and series.index.max().year >= last
