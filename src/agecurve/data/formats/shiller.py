"""Robert Shiller's workbook of monthly US stock market data."""

import io
import warnings

import pandas as pd

_PREAMBLE_LINES = 8


def read_shiller(content: bytes) -> pd.DataFrame:
    """`price`, `dividend`, `earnings` and `cpi` by month.

    Dividends and earnings are at a yearly rate. The last months, which lack them and rest on
    estimates, are left out.
    """
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "The xlrd engine is deprecated")
        sheet = pd.read_excel(
            io.BytesIO(content),
            sheet_name="Data",
            skiprows=_PREAMBLE_LINES,
            usecols="A:E",
            header=None,
            names=["date", "price", "dividend", "earnings", "cpi"],
        )
    frame = sheet.dropna().astype(float).set_index("date")
    months = [f"{date:.2f}" for date in frame.index]  # 1871.1 is October
    return frame.set_axis(pd.to_datetime(months, format="%Y.%m").rename("date"))
