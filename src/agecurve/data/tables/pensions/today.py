"""The latest Dutch data, by sex where that matters: what a scenario set that starts today needs."""

import io
from dataclasses import replace

import pandas as pd

from agecurve.data.formats import cbs
from agecurve.data.formats.start_curves import read_central_bank
from agecurve.data.schema import PERCENT_A_YEAR, Files, Key, Provider, Table, Value
from agecurve.data.tables.pensions import mortality, population

_CENTRAL_BANK = "dnb/cp2022_2024q1_essentials.xlsx"


def _economy(files: Files) -> pd.DataFrame:
    import rdata

    daily = rdata.read_rda(io.BytesIO(files.read("ecb/YC_Euro.rda")))["YC_Euro"]
    dates = pd.to_datetime(daily["date"])
    december = daily[dates.dt.month == 12].groupby(dates.dt.year + 1).last()
    columns = {
        "cpi": cbs.read_prices(files.read("cbs/cpi.csv")),
        "wage": cbs.read_wages(files.read("cbs/wages.csv"))[cbs.HOURLY_WAGE],
        "yield_1y": december["Y1"],
        "yield_10y": december["Y10"],
    }
    return pd.DataFrame(columns).rename_axis("year").reset_index()


POPULATION_BY_SEX = replace(
    population.POPULATION,
    name="population_by_sex",
    meaning="population of `today.country` on 1 January, by sex and single age; the last age is "
    "open-ended",
    keys=(mortality.SEX, *population.POPULATION.keys),
    stored_estimates=True,
    packaged=None,
    archive=Provider(
        lambda files: cbs.read_population(files.read("cbs/population.csv")),
        ("cbs/population.csv",),
        "Statistics Netherlands (CBS)",
    ),
)

START_CURVE = Table(
    name="start_curve",
    meaning="the zero-coupon curve on the day that the scenarios start",
    keys=(Key("maturity", "integer", "months"),),
    values=(Value("yield", PERCENT_A_YEAR, -5, 40),),
    stored_estimates=True,
    packaged=None,
    archive=Provider(
        lambda files: read_central_bank(files.read(_CENTRAL_BANK)),
        (_CENTRAL_BANK,),
        "De Nederlandsche Bank, scenario set of 2024Q1: the curve of 31 December 2023",
    ),
)

DUTCH_ECONOMY = Table(
    name="dutch_economy",
    meaning="what came about: annual means of Dutch prices and hourly wages, and continuously "
    "compounded yields on 1 January",
    keys=(Key("year", "integer", gapless=True),),
    values=(
        Value("cpi", "an index", 1e-6, may_be_missing=True),
        Value("wage", "an index", 1e-6, may_be_missing=True),
        Value("yield_1y", PERCENT_A_YEAR, -5, 40, may_be_missing=True),
        Value("yield_10y", PERCENT_A_YEAR, -5, 40, may_be_missing=True),
    ),
    packaged=None,
    archive=Provider(
        _economy,
        ("cbs/cpi.csv", "cbs/wages.csv", "ecb/YC_Euro.rda"),
        "Statistics Netherlands: consumer prices and negotiated wages; ECB: AAA euro zero yields",
    ),
)
