"""Deaths and exposures of the thirteen countries in Muns's mortality model."""

import pandas as pd

from agecurve.data.formats.hmd import read_hmd
from agecurve.data.schema import Files, Key, Provider, Table, Value

# The first three letters are the country, so that East and West Germany add up.
_POPULATIONS = (
    *("AUT", "BEL", "CHE", "DEUTE", "DEUTW", "DNK", "FIN"),
    *("FRATNP", "IRL", "ISL", "LUX", "NLD", "NOR", "SWE"),
)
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
