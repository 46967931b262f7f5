"""The UN's probabilistic projections: of 2015, with which Muns compares his own, and of 2024."""

from dataclasses import replace

import pandas as pd

from agecurve.data.countries import ISO_CODES, iso_codes
from agecurve.data.formats.wpp2015 import read_wpp_text
from agecurve.data.schema import Files, Key, Provider, Table, Value

# For each variable and column, the files that add up to it.
_FILES = {
    "female_life_expectancy": {
        "median": ["e0Fproj"],
        "low": ["e0Fproj95l"],
        "high": ["e0Fproj95u"],
    },
    "male_life_expectancy": {"median": ["e0Mproj"], "low": ["e0Mproj95l"], "high": ["e0Mproj95u"]},
    "total_fertility": {"median": ["tfrprojMed"], "low": ["tfrproj95l"], "high": ["tfrproj95u"]},
    "population": {
        "median": ["popFprojMed", "popMprojMed"],
        "low": ["popproj95l"],
        "high": ["popproj95u"],
    },
}


def _wpp2015(files: Files) -> pd.DataFrame:
    def total(stems: list[str]) -> pd.Series:
        parts = [read_wpp_text(files.read(f"wpp2015/{stem}.txt")) for stem in stems]
        return pd.concat(parts).groupby(["code", "year"])["value"].sum()

    tables = {
        variable: pd.DataFrame({column: total(stems) for column, stems in columns.items()})
        for variable, columns in _FILES.items()
    }
    tables["population"] *= 1000
    frame = pd.concat(tables, names=["variable"]).reset_index()
    return frame.assign(country=frame["code"].map(ISO_CODES)).dropna()


def _wpp2024(files: Files) -> pd.DataFrame:
    import rdata

    as_frames = dict(rdata.conversion.DEFAULT_CLASS_MAP)
    as_frames["data.table"] = as_frames["data.frame"]
    people, fertility = (
        rdata.read_rda(files.path(f"wpp2024/{name}.rda"), constructor_dict=as_frames)[name]
        .astype({"country_code": int, "year": int})
        .set_index(["country_code", "year"])
        for name in ("popproj1dt", "tfrproj1dt")
    )
    columns = ["median", "low", "high"]
    people = 1000 * people.assign(pop=people["popM"] + people["popF"])
    people = people.rename(lambda year: year + 1, level="year")  # they are counted on 31 December
    tables = {
        "population": people[["pop", "pop_95l", "pop_95u"]].set_axis(columns, axis=1),
        "total_fertility": fertility[["tfr", "tfr_95l", "tfr_95u"]].set_axis(columns, axis=1),
    }
    frame = pd.concat(tables, names=["variable"]).reset_index()
    return frame.assign(country=frame["country_code"].map(iso_codes())).dropna()


UN_PROJECTIONS = Table(
    name="un_projections",
    meaning="medians and 95% intervals of the UN's projections by country",
    keys=(
        Key("country", "label", "ISO 3166 alpha-3"),
        Key("variable", "label", ", ".join(_FILES)),
        Key("year", "integer", "the middle of a five-year period; 1 July for the population"),
    ),
    values=tuple(
        Value(name, "years, births per woman or people", low=0)
        for name in ("median", "low", "high")
    ),
    packaged=None,
    archive=Provider(
        _wpp2015,
        tuple(
            f"wpp2015/{stem}.txt"
            for columns in _FILES.values()
            for stems in columns.values()
            for stem in stems
        ),
        "UN World Population Prospects 2015",
    ),
)

RECENT_UN_PROJECTIONS = replace(
    UN_PROJECTIONS,
    name="recent_un_projections",
    meaning="medians and 95% intervals of the UN's projections of 2024, by country",
    keys=(
        UN_PROJECTIONS.keys[0],
        Key("variable", "label", "total_fertility, population"),
        Key("year", "integer", "1 January for the population"),
    ),
    archive=Provider(
        _wpp2024,
        ("wpp2024/popproj1dt.rda", "wpp2024/tfrproj1dt.rda"),
        "UN World Population Prospects 2024",
    ),
)
