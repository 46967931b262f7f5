"""FRED's CSV downloads, and the FRED-MD panel of McCracken and Ng."""

import io

import pandas as pd


def read_fred(content: bytes) -> pd.DataFrame:
    """One column a series, indexed by date."""
    frame = pd.read_csv(io.BytesIO(content), index_col=0, parse_dates=True, na_values=".")
    return frame.rename_axis("date")


def read_fred_md(content: bytes) -> pd.DataFrame:
    """The gzipped monthly panel, untransformed, indexed by the first day of the month."""
    frame = pd.read_csv(io.BytesIO(content), compression="gzip", index_col="period")
    return frame.set_axis(pd.to_datetime(frame.index, format="%Y-%m")).rename_axis("date")
