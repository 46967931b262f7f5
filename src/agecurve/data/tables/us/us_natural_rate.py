"""The natural rate of Holston, Laubach and Williams, to set beside the real rate's trend."""

import pandas as pd

from agecurve.data.schema import PERCENT_A_YEAR, Files, Key, Provider, Table, Value

_HLW = "us/hlw_2023q2.xlsx"


def _hlw(files: Files) -> pd.DataFrame:
    sheet = pd.read_excel(files.path(_HLW), "HLW Estimates", header=[4, 5], index_col=0)
    return sheet["Natural Rate (r*)", "US"].rename("rate").rename_axis("date").reset_index()


US_NATURAL_RATE = Table(
    name="us_natural_rate",
    meaning="The US natural real rate of interest (r-star), from another model",
    keys=(Key("date", "quarter", gapless=True),),
    values=(Value("rate", PERCENT_A_YEAR, -10, 20),),
    packaged=None,
    archive=Provider(
        _hlw, (_HLW,), "Holston, Laubach and Williams, from the New York Fed; vintage of 2023Q2"
    ),
)
