"""The Census Bureau's estimates of the US population, which reach back to 1900."""

import io
import warnings

import pandas as pd

from agecurve.data.schema import Files, Key, Provider, Table, Value


def _census(files: Files) -> pd.DataFrame:
    import rdata  # here, so that the Snakefile can list the tables without loading it

    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Missing constructor")  # a tibble is a data frame
        frame = rdata.read_rda(io.BytesIO(files.read("us/uscenpops.rda")))["uscenpops"]
    return frame.rename(columns={"pop": "population"})


US_CENSUS_POPULATION = Table(
    name="us_census_population",
    meaning="US resident population at 1 July by single year of age; the last age of each year "
    "is open-ended. Where present, it takes the place of us_population in the equity study",
    keys=(Key("year", "integer", gapless=True), Key("age", "integer", "years", gapless=True)),
    values=(Value("population", "people", low=0),),
    wide="age",
    packaged=None,
    archive=Provider(_census, ("us/uscenpops.rda",), "Census Bureau estimates, 1900 to 2019"),
)
