"""Deaths and exposures of the thirteen countries in Muns's mortality model, and of seven more."""

from dataclasses import replace

import pandas as pd

from agecurve.data.formats.hmd import read_hmd
from agecurve.data.schema import Files, Key, Provider, Table, Value

# The first three letters are the country, so that East and West Germany add up.
_POPULATIONS = (
    *("AUT", "BEL", "CHE", "DEUTE", "DEUTW", "DNK", "FIN"),
    *("FRATNP", "IRL", "ISL", "LUX", "NLD", "NOR", "SWE"),
)
_FURTHER = ("AUS", "CAN", "ESP", "GBR_NP", "ITA", "JPN", "USA")  # in the latest vintage only
LATEST_POPULATIONS = tuple(code for code in (*_POPULATIONS, *_FURTHER) if code[:3] != "DEU")
_FIRST_BY_SEX = 1950
SEX = Key("sex", "label", "female, male")
_KEYS = (
    Key("country", "label", "ISO 3166 alpha-3"),
    Key("year", "integer"),
    Key("age", "integer", "completed years"),
)


def _hmd(kind: str, column: str) -> Provider:
    sources = {f"hmd/{code}.{kind}_1x1.txt": code[:3] for code in _POPULATIONS}

    def build(files: Files) -> pd.DataFrame:
        parts = [read_hmd(files.read(name)).assign(country=code) for name, code in sources.items()]
        totals = pd.concat(parts).groupby(["country", "year", "age"])["total"].sum(skipna=False)
        return totals.rename(column).reset_index()

    return Provider(build, tuple(sources), "Human Mortality Database; Germany is East plus West")


def _hmd_by_sex(kind: str, column: str) -> Provider:
    sources = {
        f"{'hmd' if code.startswith('DEU') else 'hmd2025'}/{code}.{kind}_1x1.txt": code[:3]
        for code in (*_POPULATIONS, *_FURTHER)
    }

    def build(files: Files) -> pd.DataFrame:
        parts = [read_hmd(files.read(name)).assign(country=code) for name, code in sources.items()]
        rows = pd.concat(parts).query(f"year >= {_FIRST_BY_SEX}")
        sums = rows.groupby(["country", "year", "age"])[["female", "male"]].sum(skipna=False)
        return sums.rename_axis(columns="sex").stack().rename(column).reset_index()

    origin = "Human Mortality Database of 2025; Germany, East plus West, from the earlier vintage"
    return Provider(build, tuple(sources), origin)


DEATHS = Table(
    name="deaths",
    meaning="deaths of both sexes by country, year and single age",
    keys=_KEYS,
    values=(Value("deaths", "people", low=0, may_be_missing=True),),
    wide="age",
    substitutes_for="the 2015 vintage of the Human Mortality Database, completed from Eurostat",
    stored_estimates=True,
    packaged=None,
    archive=_hmd("Deaths", "deaths"),
)

EXPOSURES = Table(
    name="exposures",
    meaning="years lived by both sexes, by country, year and single age",
    keys=_KEYS,
    values=(Value("exposure", "person-years", low=0, may_be_missing=True),),
    wide="age",
    substitutes_for=DEATHS.substitutes_for,
    stored_estimates=True,
    packaged=None,
    archive=_hmd("Exposures", "exposure"),
)

DEATHS_BY_SEX = replace(
    DEATHS,
    name="deaths_by_sex",
    meaning="deaths by country, sex, year and single age, up to the latest year",
    keys=(_KEYS[0], SEX, *_KEYS[1:]),
    substitutes_for="",
    archive=_hmd_by_sex("Deaths", "deaths"),
)

EXPOSURES_BY_SEX = replace(
    EXPOSURES,
    name="exposures_by_sex",
    meaning="years lived by country, sex, year and single age, up to the latest year",
    keys=DEATHS_BY_SEX.keys,
    substitutes_for="",
    archive=_hmd_by_sex("Exposures", "exposure"),
)


def of_the_group(table: Table, role: str) -> Table:
    """The edition's rows under a second name, for the countries that a user's file lacks."""
    meaning = f"`{table.name}` of the countries in `mortality.countries` that your own file lacks"
    return replace(table, name=f"group_{role}", meaning=meaning, stored_estimates=False)


GROUP_DEATHS = of_the_group(DEATHS_BY_SEX, "deaths")
GROUP_EXPOSURES = of_the_group(EXPOSURES_BY_SEX, "exposures")
