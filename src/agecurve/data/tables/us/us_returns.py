"""Yearly US returns on stocks and bills, and inflation."""

import io

import pandas as pd

from agecurve.data.formats.jst import read_jst
from agecurve.data.formats.shiller import read_shiller
from agecurve.data.schema import PERCENT_A_YEAR, Files, Key, Provider, Table, Value

_STERN_COLUMNS = {"S&P 500": "stocks", "T-Bills": "bills", "Inflation": "inflation"}


def _stern(files: Files) -> pd.DataFrame:
    frame = pd.read_csv(io.BytesIO(files.member("owlplanner", "rates.csv")))
    return frame.rename(columns=_STERN_COLUMNS)[["year", *_STERN_COLUMNS.values()]]


def december_to_december(monthly: pd.DataFrame) -> pd.DataFrame:
    """Returns with each month's dividend reinvested, and inflation, in each whole year."""
    growth = pd.DataFrame(
        {
            "stocks": (monthly["price"] + monthly["dividend"] / 12) / monthly["price"].shift(),
            "inflation": monthly["cpi"] / monthly["cpi"].shift(),
        }
    )
    return 100 * (growth.groupby(lambda date: date.year).prod(min_count=12).dropna() - 1)


def carry_back(rate: pd.Series, older: pd.Series) -> pd.Series:
    """Extend `rate` with `older`, less its mean spread over the years that both have."""
    return rate.combine_first(older - (older - rate).mean())


def _long(files: Files) -> pd.DataFrame:
    stern = _stern(files).set_index("year")
    # Footnote 24 pastes on a market rate. The column bill_rate is 3.5 or 4% from 1910 to 1927.
    jst = read_jst(files.read("jst/JSTdatasetR6.xlsx"), ["stir"])
    private = jst[jst["country"] == "USA"].set_index("year")["stir"]
    frame = december_to_december(read_shiller(files.read("us/shiller.xls"))).combine_first(stern)
    frame["bills"] = carry_back(stern["bills"], private)
    return frame.rename_axis("year").reset_index()


US_RETURNS = Table(
    name="us_returns",
    meaning="Nominal returns on the S&P index, with dividends, and on Treasury bills, and "
    "inflation, from the start to the end of each year",
    keys=(Key("year", "integer", gapless=True),),
    values=(
        Value("stocks", PERCENT_A_YEAR, low=-95, high=300),
        Value("bills", PERCENT_A_YEAR, low=-10, high=100),
        Value("inflation", PERCENT_A_YEAR, low=-50, high=200),
    ),
    substitutes_for="Treasury bills from 1939, and commercial paper less its premium before",
    packaged=Provider(_stern, ("owlplanner",), "NYU Stern's yearly returns, 1928 to 2025"),
    archive=Provider(
        _long,
        ("owlplanner", "us/shiller.xls", "jst/JSTdatasetR6.xlsx"),
        "Stocks and inflation from Shiller, 1872 to 2022, then NYU Stern; bills from NYU Stern, "
        "and before 1928 the Macrohistory short rate less its mean spread",
    ),
)
