"""McCulloch and Kwon's zero-coupon yields, continuously compounded percent a year.

A row is a month, indexed by its first day, and a column is a maturity in months.
"""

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
