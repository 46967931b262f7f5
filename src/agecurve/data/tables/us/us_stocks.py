"""The S&P composite index: yearly prices and payouts, and daily closes."""

import pandas as pd

from agecurve.data.formats.rdatasets import read_rdataset
from agecurve.data.formats.shiller import read_shiller
from agecurve.data.schema import Files, Key, Provider, Table, Value

_YEAR = Key("year", "integer", gapless=True)
_SHILLER = "us/shiller.xls"


def yearly_means(monthly: pd.DataFrame) -> pd.DataFrame:
    """The means of the years that have all twelve months."""
    years = monthly.dropna().groupby(lambda date: date.year)
    return years.mean()[years.size() == 12].rename_axis("year").reset_index()


def _ecdat(files: Files) -> pd.DataFrame:
    frame = read_rdataset(files.member("rdatasets", "Ecdat/PE.pkl.compress"))
    return frame.assign(year=range(1871, 2003), pe=frame["price"] / frame["earnings"])


def _shiller(files: Files) -> pd.DataFrame:
    monthly = read_shiller(files.read(_SHILLER))
    past_earnings = monthly["earnings"].rolling(12).mean()  # footnote 22
    return yearly_means(monthly.assign(pe=monthly["price"] / past_earnings))


def _payouts(files: Files) -> pd.DataFrame:
    return yearly_means(read_shiller(files.read(_SHILLER)))


def _closes(files: Files) -> pd.DataFrame:
    frame = read_rdataset(files.member("rdatasets", "sp500_1950_2018.pkl.compress"))
    return pd.DataFrame({"date": pd.to_datetime(frame["Date"]), "price": frame["Close"]})


US_STOCK_PRICES = Table(
    name="us_stock_prices",
    meaning="S&P composite index and its price-earnings ratio, means over each year",
    keys=(_YEAR,),
    values=(Value("price", "nominal index", low=1e-6), Value("pe", "ratio", low=1, high=500)),
    packaged=Provider(
        _ecdat,
        ("rdatasets",),
        "Shiller's yearly means, 1871 to 2002; the ratio is mean price over mean earnings",
    ),
    archive=Provider(
        _shiller,
        (_SHILLER,),
        "Shiller's monthly data to 2022; the ratio is each month's price over the mean earnings "
        "of the past twelve",
    ),
)

US_PAYOUTS = Table(
    name="us_payouts",
    meaning="Dividends and earnings of the S&P composite index, by year",
    keys=(_YEAR,),
    values=(Value("dividend", "index points", low=0), Value("earnings", "index points", low=1e-6)),
    packaged=None,
    archive=Provider(_payouts, (_SHILLER,), "Shiller's monthly data, 1871 to 2022"),
)

US_YEARLY_CPI = Table(
    name="us_yearly_cpi",
    meaning="US consumer prices, means over each year, for a trial on the real short rate",
    keys=(_YEAR,),
    values=(Value("cpi", "index", low=1e-6),),
    packaged=None,
    archive=US_PAYOUTS.archive,
)

_OPENINTRO = Provider(_closes, ("rdatasets",), "Yahoo Finance, 1950 to 2018, as kept by OpenIntro")

US_DAILY_STOCKS = Table(
    name="us_daily_stocks",
    meaning="S&P 500 index at the close of each trading day",
    keys=(Key("date", "date", gapless=True),),
    values=(Value("price", "nominal index", low=1e-6),),
    packaged=_OPENINTRO,
    archive=_OPENINTRO,
)
