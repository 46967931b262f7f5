"""What is ambiguous or wrong is refused with file, row and cause; a key settles the doubt."""

import gzip

import pytest
from support.own_files import read, records, workbook

from agecurve.data.user.grids import workbook as workbook_reader
from agecurve.errors import InputError

GOOD = "date,1y,5y\n1952-06-30,2.5,3.5\n"
SHEET = [["date", "1y"], ["1952-06-30", 2.5]]
DECADE = "".join(f"{year}-06-30,0.025,3.5\n" for year in range(1950, 1962))

WRONG = [
    ("", "mine.csv: the file is empty"),
    ("date,1y\n", "row 1: there are no rows of data"),
    ("<!DOCTYPE html><html><body>Log in</body></html>", "error or login page"),
    ('{"error": "bad key"}', "JSON"),
    ("Access denied\n", "no row holds the headings.*'Access denied'"),
    ("1952-06-30,2.5,3.5\n1952-09-30,2.5,3.5\n", "no row holds the headings"),
    ("date,fwd_5y\n1952-06-30,2.5\n", "no row holds the headings"),
    (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not text, Excel, Parquet or Stata"),
    (gzip.compress(GOOD.encode())[:-9], "damaged, cut off"),
    (workbook({"a": SHEET})[:900], "damaged"),
    (GOOD + "1952-06-30,2.6,3.5\n", "row 3: .*two values of yield: 2.6 here and 2.5 in row 2"),
    ("date,1y,12m\n1952-06-30,2.5,2.6\n", "row 2: .*two values"),
    (GOOD + "1952-09-31,2.5,3.5\n", "row 3: '1952-09-31' is not a possible date"),
    (GOOD + "l952-09-30,2.5,3.5\n", "row 3: 'l952-09-30' is not a date"),
    (GOOD + ",2.5,3.5\n", "row 3: '' is an empty date"),
    (GOOD + "1952-09-30,2.5x,3.5\n", "row 3: '2.5x' is not a number"),
    (GOOD + "1952-09-30,2.5²,3.5\n", "row 3: .* is not a number"),
    (GOOD + "1952-09-30,inf,3.5\n", "row 3: 'inf' is not a number"),
    (GOOD + '1952-09-30,"2,5",3.5\n', "row 3: '2,5' does not fit the decimal point"),
    (GOOD + "1952-09-30,2,5,3,5\n", "row 3: it has 5 cells under 3 headings"),
    ("date,1y,\n1952-09-30,2,5\n", "row 2: it has 3 cells under 2 headings"),
    (GOOD + "#VALUE!,2.5,3.5\n", "row 3: '#VALUE!' is not a date"),
    (",date,mat,yield\n60,1952-06-30,3,2.5\n", "no row holds the headings"),
    ("date,91,365\n1952-06-30,2.5,3.5\n", "row 1: '91' could be in months or in years"),
    ("date,term,yield\n1952-06-30,1825,2.5\n", "row 2: '1825' is not a maturity"),
    (GOOD + "1952-09-30,2.", "row 3: .*cut off"),
    (GOOD + "1952-09-30,250,350\n", r"yield is 250 .*\(row 3\), outside"),
    (GOOD + "1955-09-30,2.5,3.5\n", r"gap before .*\(row 3\)"),
    (GOOD + "Real yields\n1952-09-30,1.5,1.5\n", "row 3: 'Real yields' stands among the data"),
    ("date,1y\n06-52,2.5\n", "row 2: '06-52' is not a date"),
    ("date,1y\n30/06/1952,2.5\n09/30/1952,2.5\n", "row 3: .*month first, but .* row 2"),
    ("date,1y\n1952-01-04,2.5\n30/06/1952,2.5\n", "row 3: .*swapped their day and month"),
    ("date,1y\n19522,2.5\n19523,2.5\n", "a year and its quarter, or an Excel day number"),
    ("date,1y\n1952.1,2.5\n1952.2,2.5\n", "a month, a quarter or a fraction of a year"),
    ("date,1y\n1952,2.5\n", "is a year"),
    ("date,1y,5y\n" + DECADE, "under '1y', which looks like fractions"),
    ("date,1y\n1952-06-30,2.5%\n1952-09-30,0.025\n", "row 3: '0.025' .*looks like fractions"),
    ("date,1y\n1952-06-30,NA\n", "every value is missing"),
]


@pytest.mark.parametrize(("content", "message"), WRONG, ids=[message for _, message in WRONG])
def test_wrong_yields(content, message, tmp_path):
    with pytest.raises(InputError, match=message) as refusal:
        read(tmp_path, "us_yields", content)
    assert str(refusal.value).startswith(str(tmp_path / "mine.csv"))


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("us_cpi", "DATE,TB3MS\n1952-01-01,1.5\n", "no row holds the headings"),
        ("us_cpi", "DATE,CPIAUCSL_PC1\n1952-01-01,1.5\n", "no row holds the headings"),
        ("us_cpi", "date,cpi\n1952-01,1.5%\n", "is a percentage"),
        ("us_cpi", "date,cpi\n1952Q1,26\n1952Q2,27\n", "gap"),
        ("us_cpi", "date,cpi (old),cpi (new)\n1952-01,26,27\n", "could both be cpi"),
        ("us_births", "year,births\n1950,3e6\n1951,\n1952,3e6\n", r"missing at year 1951 \(row 3"),
        ("us_population", "year,0-4,5-9\n1950,5,6\n", "'0-4' is a group of ages"),
        ("us_births", "race,year,births\nA,1950,2e6\nTotal,1950,4e6\n", "row 3: .*two values"),
        ("us_returns", "year,stocks,bills\n1950,30,1\n", "no column holds inflation"),
        ("country_stocks", "country,year,real_price\nAtlantis,1950,1\n", "ISO 3166"),
    ],
)
def test_wrong_for_another_table(name, content, message, tmp_path):
    with pytest.raises(InputError, match=message):
        read(tmp_path, name, content)


YIELD = ("1952-06-30", 12, 2.5)
AMBIGUOUS = [
    ("us_yields", "date,1y\n01/04/1952,2\n", "day_order", "day_first", ("1952-04-01", 12, 2)),
    ("us_yields", "date,1y\n01/04/1952,2\n", "day_order", "month_first", ("1952-01-04", 12, 2)),
    ("us_yields", "date,1y\n1952-06-30,0.025\n", "unit", "fraction", YIELD),
    ("us_yields", "date,1y\n1952-06-30,0.025\n", "unit", "percent", ("1952-06-30", 12, 0.025)),
    ("us_yields", "date,1\n1952-06-30,2.5\n", "maturity_unit", "years", YIELD),
    ("us_yields", "date,maturity,yield\n1952-06-30,1,2.5\n", "maturity_unit", "years", YIELD),
    ("us_yields", "Tag,bond\n1952-06-30,2.5\n", "columns", {"date": "tag", "1y": "Bond"}, YIELD),
    ("us_yields", "date,1y,2y\n1952-06-30,2.5,void\n", "missing", ["VOID"], YIELD),
    ("us_yields", workbook({"Old": SHEET[:1], "New": SHEET}), "sheet", "new", YIELD),
    ("us_population", "year;0\n1950;1.234\n", "decimal", "comma", (1950, 0, 1234)),
    ("us_population", "year;0\n1950;1.234\n", "decimal", "point", (1950, 0, 1.234)),
    ("country_stocks", "year,real_price\n1950,2\n", "country", "nld", ("NLD", 1950, 2)),
    ("us_population", "iso,year,0\nNLD,1950,1\nUSA,1951,2\n", "country", "USA", (1951, 0, 2)),
]


@pytest.mark.parametrize(
    ("name", "content", "key", "value", "row"), AMBIGUOUS, ids=[case[2] for case in AMBIGUOUS]
)
def test_a_key_settles_the_doubt(name, content, key, value, row, tmp_path):
    with pytest.raises(InputError, match=f"State `{key}: "):
        read(tmp_path, name, content)
    assert records(read(tmp_path, name, content, **{key: value})) == [row]


def test_two_files_that_disagree_are_both_named(tmp_path):
    with pytest.raises(InputError, match=r"mine1\.csv, row 2: .* in .*mine\.csv, row 2"):
        read(tmp_path, "us_yields", GOOD, GOOD.replace("2.5", "2.6"))


def test_a_unit_must_suit_the_table(tmp_path):
    with pytest.raises(InputError, match="`unit: thousands` does not suit us_yields"):
        read(tmp_path, "us_yields", GOOD, unit="thousands")


@pytest.mark.parametrize("limit", ["MAX_UNPACKED_MB", "MAX_CELLS"])
def test_a_workbook_past_a_limit(limit, tmp_path, monkeypatch):
    monkeypatch.setattr(workbook_reader, limit, 0)
    with pytest.raises(InputError, match="more than the limit"):
        read(tmp_path, "us_yields", workbook({"a": SHEET}))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("origin,horizon,maturity,forecast\n1999Q4,4,5y,6\n", r"forecast\. .*and lacks model"),
        ("model,origin,horizon,maturity,forecast\nA,1999Q4,1y,5y,6\n", "horizon in quarters"),
    ],
)
def test_wrong_forecasts_are_told_the_remedy(content, message, tmp_path):
    with pytest.raises(InputError, match=message):
        read(tmp_path, "forecasts", content)
