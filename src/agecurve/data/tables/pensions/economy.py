"""Annual productivity, wages and interest rates by country."""

import pandas as pd

from agecurve.data.formats.jst import read_jst
from agecurve.data.formats.rdatasets import read_rdataset
from agecurve.data.schema import PERCENT_A_YEAR, Files, Key, Provider, Table, Value

_KEYS = (Key("country", "label", "ISO 3166 alpha-3"), Key("year", "integer"))
_JST = "jst/JSTdatasetR6.xlsx"


def _productivity(files: Files) -> pd.DataFrame:
    frame = read_rdataset(files.member("rdatasets", "pwt_sample.pkl.compress"))
    per_hour = frame["rgdpna"] / (frame["emp"] * frame["avh"])
    return frame.assign(country=frame["isocode"], output_per_hour=per_hour)


def _real_wages(files: Files) -> pd.DataFrame:
    frame = read_jst(files.read(_JST), ["wage", "cpi"])
    return frame.assign(real_wage=100 * frame["wage"] / frame["cpi"])


def _interest_rates(files: Files) -> pd.DataFrame:
    frame = read_jst(files.read(_JST), ["stir", "ltrate"])
    return frame.rename(columns={"stir": "short_rate", "ltrate": "long_rate"})


_PWT = Provider(_productivity, ("rdatasets",), "Penn World Table: real GDP over hours worked")

PRODUCTIVITY = Table(
    name="productivity",
    meaning="the level of real output per hour worked, by country and year",
    keys=_KEYS,
    values=(
        Value("output_per_hour", "any constant prices, or an index", 1e-6, may_be_missing=True),
    ),
    wide="country",
    substitutes_for="the OECD's GDP per hour worked",
    packaged=_PWT,
    archive=_PWT,
)

REAL_WAGES = Table(
    name="real_wages",
    meaning="the level of wages over consumer prices, by country and year",
    keys=_KEYS,
    values=(Value("real_wage", "any constant prices, or an index", 1e-6, may_be_missing=True),),
    wide="country",
    substitutes_for="contractual wage costs and consumer prices from Statistics Netherlands",
    stored_estimates=True,
    packaged=None,
    archive=Provider(_real_wages, (_JST,), "Macrohistory database: wages over consumer prices"),
)

INTEREST_RATES = Table(
    name="interest_rates",
    meaning="annual means of the 3-month and the 10-year interest rate, by country",
    keys=_KEYS,
    values=(
        Value("short_rate", PERCENT_A_YEAR, -10, 100, may_be_missing=True),
        Value("long_rate", PERCENT_A_YEAR, -10, 100, may_be_missing=True),
    ),
    substitutes_for="the quarterly Dutch 2-year and 5-year yields",
    stored_estimates=True,
    packaged=None,
    archive=Provider(_interest_rates, (_JST,), "Macrohistory database: short and long rates"),
)
