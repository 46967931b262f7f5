"""The yields, prices and stocks from which today's market is estimated: the euro area's."""

import io
from dataclasses import replace
from typing import cast

import numpy as np
import pandas as pd

from agecurve.data.formats.start_curves import PARAMETERS, PHI, PSI
from agecurve.data.schema import Files, Key, Provider, Table, Value
from agecurve.data.tables.abroad import other_curves

_PRICES = "bis/WS_LONG_CPI_csv_col.csv"
_STOCKS, _EXCHANGE = "french/Europe_3_Factors.csv", "fx/monthly.csv"
_CENTRAL_BANK = "dnb/cp2022_2024q1_essentials.xlsx"
_LAST_OF_THE_MARK = "1998-12-01"
_MARKS_A_EURO = 1.95583
_INDEX = 628  # the unit of the BIS's price levels
_DATE = Key("date", "date", gapless=True)
_BUNDESBANK = cast(Provider, other_curves.DEU_YIELDS.archive)


def _yields(files: Files) -> pd.DataFrame:
    return _BUNDESBANK.build(files)  # a table's job looks for it beside this function


def _prices(files: Files) -> pd.DataFrame:
    rows = pd.read_csv(io.BytesIO(files.read(_PRICES)), low_memory=False)
    rows = rows[(rows["FREQ"] == "M") & (rows["UNIT_MEASURE"] == _INDEX)].set_index("REF_AREA")
    levels = rows.filter(regex=r"^\d{4}-\d\d$").loc[["DE", "XM"]].T.astype(float)
    levels = levels.set_axis(pd.to_datetime(levels.index))
    levels = 100 * levels / levels.loc[_LAST_OF_THE_MARK]
    chained = levels["DE"].where(levels.index <= _LAST_OF_THE_MARK, levels["XM"])
    return chained.dropna().rename_axis("date").reset_index(name="cpi")


def _stocks(files: Files) -> pd.DataFrame:
    lines = files.read(_STOCKS).decode().partition("Annual Factors")[0]
    rows = pd.read_csv(io.StringIO(lines[lines.index(",Mkt-RF") :]), index_col=0)
    months = pd.to_datetime(rows.index.astype(str), format="%Y%m")
    growth = np.append(1.0, 1 + (rows["Mkt-RF"] + rows["RF"]) / 100)
    dollars = pd.Series(
        100 * growth.cumprod(), months.insert(0, months[0] - pd.DateOffset(months=1))
    )

    rates = pd.read_csv(io.BytesIO(files.read(_EXCHANGE)), parse_dates=["Date"])
    rates = rates.pivot(index="Date", columns="Country", values="Exchange rate")
    mean = rates["Euro"].combine_first(rates["Germany"] / _MARKS_A_EURO)
    closing = np.sqrt(mean * mean.shift(-1))  # between two months' means
    return (dollars * closing).dropna().rename_axis("date").reset_index(name="total_return_index")


def _central_bank(files: Files) -> pd.DataFrame:
    sheets = pd.read_excel(io.BytesIO(files.read(_CENTRAL_BANK)), sheet_name=None, header=None)
    named = sheets[PARAMETERS].dropna(axis=1, how="all").set_axis(["name", "value"], axis=1)
    named = named.assign(value=pd.to_numeric(named["value"], errors="coerce"), row=0, column=0)
    cells = [
        sheets[sheet].rename_axis(index="row", columns="column").stack().reset_index(name="value")
        for sheet in (PHI, PSI)
    ]
    return pd.concat([named.dropna(), cells[0].assign(name="phi"), cells[1].assign(name="Psi")])


MARKET_YIELDS = replace(
    other_curves.DEU_YIELDS,
    name="market_yields",
    meaning="zero-coupon yields of 1 to 10 years for the estimate of today's market; daily, "
    "monthly or quarterly",
    stored_estimates=True,
    archive=replace(_BUNDESBANK, build=_yields),
)

MARKET_PRICES = Table(
    name="market_prices",
    meaning="consumer prices for that estimate, monthly or quarterly, seasonally adjusted or not",
    keys=(_DATE,),
    values=(Value("cpi", "index", low=1e-3, may_be_missing=True),),
    stored_estimates=True,
    packaged=None,
    archive=Provider(
        _prices,
        (_PRICES,),
        "Bank for International Settlements: Germany to 1998, then the euro area",
    ),
)

MARKET_STOCKS = Table(
    name="market_stocks",
    meaning="the value of stocks with dividends reinvested, for that estimate, at the end of each "
    "day, month or quarter",
    keys=(_DATE,),
    values=(Value("total_return_index", "index", low=1e-3, may_be_missing=True),),
    stored_estimates=True,
    packaged=None,
    archive=Provider(
        _stocks,
        (_STOCKS, _EXCHANGE),
        "Kenneth French's European market, in marks and euros at the Federal Reserve's rates",
    ),
)

CENTRAL_BANK_MODEL = Table(
    name="central_bank_model",
    meaning="the parameters of the Dutch central bank's scenario set, and its matrices `phi` and "
    "`Psi`, to compare today's scenarios with",
    keys=(
        Key("name", "label"),
        Key("row", "integer", "from 0"),
        Key("column", "integer", "from 0"),
    ),
    values=(Value("value", "as published"),),
    stored_estimates=True,
    packaged=None,
    archive=Provider(
        _central_bank, (_CENTRAL_BANK,), "De Nederlandsche Bank, scenario set of 2024Q1 (CP2022)"
    ),
)
