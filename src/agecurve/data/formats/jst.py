"""The Macrohistory workbook of Jordà, Schularick and Taylor."""

import io

import pandas as pd


def read_jst(content: bytes, columns: list[str]) -> pd.DataFrame:
    """`country` (ISO 3166 alpha-3), `year` and the named columns.

    `stir` and `ltrate` are in percent; returns are fractions.
    """
    frame = pd.read_excel(io.BytesIO(content), usecols=["iso", "year", *columns])
    return frame.rename(columns={"iso": "country"})
