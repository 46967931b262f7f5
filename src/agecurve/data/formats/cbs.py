"""Tables of Statistics Netherlands (CBS), as the pinned files have reshaped them."""

import io

import pandas as pd

HOURLY_WAGE = "CaoLonenPerUurInclBijzBeloningen_4"  # negotiated, with special payments


def read_population(content: bytes) -> pd.DataFrame:
    """`sex`, `year`, `age` and `population` on 1 January. A year's last age is open."""
    frame = pd.read_csv(io.BytesIO(content), sep=";", encoding="utf-8-sig")
    frame = frame.rename(columns={"leeftijd": "age", "jaar": "year", "aantal": "population"})
    return frame.assign(sex=frame["geslacht"].map({"F": "female", "M": "male"})).dropna()


def read_prices(content: bytes) -> pd.Series:
    """The consumer price index by year."""
    return pd.read_csv(io.BytesIO(content), sep=";", decimal=",", index_col=0)["cpi"]


def read_wages(content: bytes) -> pd.DataFrame:
    """Indices of wages and wage costs by whole year, under the publisher's headings."""
    rows = pd.read_csv(io.BytesIO(content), dtype={"Perioden": str})
    rows = rows[rows["Perioden"].str.isdigit()]
    return rows.set_index(rows["Perioden"].astype(int).rename("year"))
