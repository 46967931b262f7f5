"""Fertility of every country up to 2023, from sources that are joined by their growth."""

import io
from dataclasses import replace

import pandas as pd

from agecurve.data.countries import iso_codes
from agecurve.data.formats.hmd import read_hmd
from agecurve.data.formats.wpp2015 import read_wpp_text
from agecurve.data.graduate import graduate
from agecurve.data.schema import Files, Provider
from agecurve.data.tables.pensions import mortality, population

LAST_ESTIMATE = 2023  # later years of World Population Prospects 2024 are projections
LEVEL_YEARS = 10
TOLERANCE = 0.05  # a smaller gap can come from migrant infants, or the season of the births

_BIRTHS, _TOTALS, _SHARES = (f"wpp2024/{name}.txt" for name in ("births", "tfr", "percentASFR5"))
_EXPOSURES = {
    code[:3]: f"hmd2025/{code}.Exposures_1x1.txt" for code in mortality.LATEST_POPULATIONS
}


def joined_by_growth(counted: pd.DataFrame, other: pd.DataFrame) -> pd.DataFrame:
    """The `counted` rates, and in the other years those of `other`, scaled to meet them.

    Both have `country`, `year`, `age` and `rate`. The scale is the ratio of the two totals in the
    nearest year that both have, so that total fertility changes only as one source says it did.
    """
    ours, theirs = (rows.groupby(["country", "year"])["rate"].sum() for rows in (counted, other))
    ratios = (ours.reindex(theirs.index) / theirs).groupby("country").ffill()
    ratios = ratios.groupby("country").bfill().fillna(1.0).drop(ours.index, errors="ignore")
    rest = other.join(ratios.rename("ratio"), on=["country", "year"], how="inner")
    return pd.concat([counted, rest.assign(rate=rest["rate"] * rest["ratio"])])


def revision(births: pd.Series, infants: pd.Series) -> float:
    """What multiplies the last of the UN's `births`: 1, unless the `infants` contradict it.

    The UN's last year is in part a forecast. The years lived at age 0 are about
    E_t = c (B_{t-1} + B_t) / 2, so they imply B_t = 2 E_t / c - B_{t-1}, with c the mean of the
    ten years before. That replaces the UN's figure if the two differ by more than 5%. Both
    series are by year.
    """
    last = births.index[-1]
    if last not in infants.index:
        return 1.0
    before = list(range(last - LEVEL_YEARS, last))
    level = (infants / births.rolling(2).mean())[before].mean()
    ratio = float((2 * infants[last] / level - births[last - 1]) / births[last])
    return ratio if abs(ratio - 1) > TOLERANCE else 1.0


def _estimates(files: Files, name: str) -> pd.Series:
    frame = read_wpp_text(files.read(name)).query(f"year <= {LAST_ESTIMATE}")
    frame = frame.assign(country=frame["code"].map(iso_codes())).dropna()
    return frame.set_index(["country", "year"])["value"].sort_index()


def _births(files: Files) -> pd.DataFrame:
    return (1000 * _estimates(files, _BIRTHS)).reset_index(name="births")


def _fertility(files: Files) -> pd.DataFrame:
    totals, births = _estimates(files, _TOTALS), _estimates(files, _BIRTHS)
    for country, name in _EXPOSURES.items():
        infants = read_hmd(files.read(name)).query("age == 0").set_index("year")["total"]
        totals[country, LAST_ESTIMATE] *= revision(births[country], infants)
    rows = pd.read_csv(io.BytesIO(files.read(_SHARES)), sep="\t", encoding="latin-1")
    rows = rows.assign(country=rows["country_code"].map(iso_codes()), age=rows["age"].str[:2])
    shares = rows.dropna(subset="country").astype({"age": int}).set_index(["country", "age"])
    shares = shares.drop(columns="country_code").rename(columns=int).rename_axis(columns="year")
    groups = shares.stack().unstack("age").reindex(totals.index).mul(totals / 100, axis=0)
    wpp = graduate(groups).stack().rename("rate").reset_index()
    return joined_by_growth(population.hfd_rates(files), wpp)


RECENT_BIRTHS = replace(
    population.BIRTHS,
    name="recent_births",
    meaning="`births` up to the latest year",
    archive=Provider(_births, (_BIRTHS,), "UN World Population Prospects 2024"),
)

RECENT_FERTILITY = replace(
    population.FERTILITY,
    name="recent_fertility",
    meaning="`fertility` up to the latest year",
    substitutes_for="",
    stored_estimates=True,
    packaged=None,
    archive=Provider(
        _fertility,
        ("hfd/asfrRR.txt", _TOTALS, _SHARES, _BIRTHS, *_EXPOSURES.values()),
        "Human Fertility Database, continued with the growth of UN World Population Prospects "
        "2024, whose last year is checked against the Human Mortality Database's infants",
    ),
)

GROUP_FERTILITY = mortality.of_the_group(RECENT_FERTILITY, "fertility")
