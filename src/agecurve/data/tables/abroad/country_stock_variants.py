"""Other stock indices that could stand in for those of the equity paper's Table 9."""

import pandas as pd

from agecurve.data.formats.jst import read_jst
from agecurve.data.schema import Files, Key, Provider, Table, Value
from agecurve.data.tables.abroad.countries import COUNTRY_STOCKS

_COUNTRIES = ["DEU", "FRA", "GBR", "JPN"]


def variants(jst: pd.DataFrame) -> pd.DataFrame:
    """Real indices from 1950: with dividends or without, at the start or the end of each year."""
    rows = jst[(jst["year"] >= 1950) & jst["country"].isin(_COUNTRIES)].dropna()
    rows = rows.sort_values(["country", "year"]).set_index(["country", "year"])
    growth = 1 + rows[["eq_capgain", "eq_tr"]]
    at_end = growth.groupby("country").cumprod().div(rows["cpi"], axis=0)
    at_start = at_end / growth
    indices = {
        "prices at the start": at_start["eq_capgain"],
        "with dividends at the start": at_start["eq_tr"],
        "with dividends at the end": at_end["eq_tr"],
    }
    return pd.concat(indices, names=["index"]).rename("real_price").reset_index()


def _variants(files: Files) -> pd.DataFrame:
    return variants(read_jst(files.read("jst/JSTdatasetR6.xlsx"), ["eq_capgain", "eq_tr", "cpi"]))


COUNTRY_STOCK_VARIANTS = Table(
    name="country_stock_variants",
    meaning="Other real stock indices than country_stocks, to show how far Table 9 depends on it",
    keys=(Key("index", "label"), *COUNTRY_STOCKS.keys),
    values=(Value("real_price", "index", low=1e-12),),
    substitutes_for=COUNTRY_STOCKS.substitutes_for,
    packaged=None,
    archive=Provider(
        _variants,
        ("jst/JSTdatasetR6.xlsx",),
        "Macrohistory returns of four countries over consumer prices, 1950 to 2020: with "
        "dividends reinvested, and at the start of each year",
    ),
)
