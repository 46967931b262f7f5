"""Zero-coupon yields as their authors publish them.

All readers give continuously compounded percent a year: a row a month, indexed by a day in it,
and a column for each maturity in months.
"""

import io

import numpy as np
import pandas as pd


def read_mcculloch_kwon(content: bytes) -> pd.DataFrame:
    """A stream of words: 6 labels, 56 maturities in years, then 6 + 56 numbers a month."""
    labels, maturities = 6, 56
    numbers = np.array(content.split()[labels:], dtype=float)
    rows = numbers[maturities:].reshape(-1, labels + maturities)
    dates = pd.to_datetime(pd.DataFrame({"year": rows[:, 0], "month": rows[:, 1], "day": 1}))
    months = np.rint(12 * numbers[:maturities]).astype(int)
    return pd.DataFrame(rows[:, labels:], index=dates, columns=months).replace(-88.888, np.nan)


def read_liu_wu(content: bytes) -> pd.DataFrame:
    """Eight lines of preamble, headings such as `12 m`, and dates as YYYYMM."""
    frame = pd.read_csv(io.BytesIO(content), skiprows=8, index_col=0, skipinitialspace=True)
    frame.index = pd.to_datetime(frame.index.astype(str), format="%Y%m")
    return frame.rename(columns=lambda heading: int(heading.removesuffix("m")))


def read_acm(content: bytes, series: str) -> pd.DataFrame:
    """Adrian, Crump and Moench's yields (ACMY) or term premia (ACMTP), by maturity in months."""
    frame = pd.read_csv(io.BytesIO(content), index_col="DATE").filter(like=series)
    frame.index = pd.to_datetime(frame.index, format="%d-%b-%Y")
    frame = frame.rename(columns=lambda name: 12 * int(name.removeprefix(series)))
    return frame.rename_axis(index="date", columns="maturity")
