"""US consumer prices."""

import pandas as pd

from agecurve.data.formats.fred import read_fred
from agecurve.data.schema import Files, Key, Provider, Table, Value


def _cpi(files: Files) -> pd.DataFrame:
    index = read_fred(files.member("puremacro", "CPIAUCSL.csv"))["CPIAUCSL"]
    return index.asfreq("MS").rename("cpi").reset_index()  # October 2025 was never published


_BLS = Provider(_cpi, ("puremacro",), "BLS index for all urban consumers, seasonally adjusted")

US_CPI = Table(
    name="us_cpi",
    meaning="US consumer price index, monthly",
    keys=(Key("date", "month", gapless=True),),
    values=(Value("cpi", "index", low=1e-3, may_be_missing=True),),
    packaged=_BLS,
    archive=_BLS,
)
