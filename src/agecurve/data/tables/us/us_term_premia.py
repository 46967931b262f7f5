"""The term premia of Adrian, Crump and Moench, to set beside the model's risk premia."""

import pandas as pd

from agecurve.data.schema import PERCENT_A_YEAR, Files, Key, Provider, Table, Value
from agecurve.data.user.read import read_table


def _acm(files: Files) -> pd.DataFrame:
    return read_table(US_TERM_PREMIA, files.path("us/ACMTermPremium.csv")).frame


US_TERM_PREMIA = Table(
    name="us_term_premia",
    meaning="Term premia on US Treasury zero-coupon bonds, from another model",
    keys=(Key("date", "date", gapless=True), Key("maturity", "integer", "months")),
    values=(Value("premium", PERCENT_A_YEAR, -10, 20, may_be_missing=True),),
    wide="maturity",
    packaged=None,
    archive=Provider(
        _acm, ("us/ACMTermPremium.csv",), "Adrian, Crump and Moench, from the New York Fed"
    ),
)
