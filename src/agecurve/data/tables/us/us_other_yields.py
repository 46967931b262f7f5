"""Other estimates of the US curve, which show how much a number depends on the substitute."""

import pandas as pd

from agecurve.data.formats.zero_curves import read_mcculloch_kwon
from agecurve.data.schema import PERCENT_A_YEAR, Files, Key, Provider, Table, Value
from agecurve.data.tables.us import us_yields

MONTHS = [12, 24, 36, 48, 60]  # the 3-month rate is the paper's own, and needs no substitute


def _archive(files: Files) -> pd.DataFrame:
    curves = {
        "mcculloch_kwon": read_mcculloch_kwon(files.read("us/zeroyld1"))[MONTHS],
        "acm": us_yields.curves(files, "us/ACMTermPremium.csv")[MONTHS],
    }
    stacked = pd.concat(curves).stack().dropna()
    return stacked.rename_axis(["source", "date", "maturity"]).rename("yield").reset_index()


US_OTHER_YIELDS = Table(
    name="us_other_yields",
    meaning="Other estimates of US zero-coupon yields at the end of each month, for the "
    "scorecard's trials",
    keys=(Key("source", "label"), Key("date", "date"), Key("maturity", "integer", "months")),
    values=(Value("yield", PERCENT_A_YEAR, -10, 60),),
    packaged=None,
    archive=Provider(
        _archive,
        ("us/zeroyld1", "us/ACMTermPremium.csv"),
        "McCulloch and Kwon to February 1991; Adrian, Crump and Moench from June 1961",
    ),
)
