"""The publishers' layouts, filled with invented numbers."""

import pandas as pd
import pytest
from support.own_files import read, records, workbook

from agecurve.data.formats.hmd import read_hmd
from agecurve.errors import InputError

GSW = """"A note on the status of these data, with a comma."

Series,Compounding Convention,Mnemonic(s)
Zero-coupon yield,Continuously Compounded,SVENYXX
Par yield,Coupon-Equivalent,SVENPYXX
Parameters,N/A,BETA0 to TAU2

Date,BETA0,BETA1,SVEN1F01,SVENF01,SVENPY01,SVENY01,SVENY10,TAU1,TAU2
1970-07-02,7.1,-1.1,6.1,6.2,6.3,6.4,NA,0.5,-999.99
1970-07-03,NA,NA,NA,NA,NA,NA,NA,NA,NA
1970-07-06,7.1,-1.1,6.1,6.2,6.3,6.5,7.5,0.5,-999.99
"""
LIU_WU = '% "Source, with ""quotes""",,\n% ,,\n,  1 m,120 m\n197007,6.25,NaN\n197008,6.5,7.5\n'
H15 = """"Series Description","Market yield at 3-month maturity","Market yield at 10-year maturity"
"Unit:","Percent:_Per_Year","Percent:_Per_Year"
"Multiplier:","1","1"
"Time Period","RIFLGFCM03_N.B","RIFLGFCY10_N.B"
1990-07-02,ND,8.5
1990-07-03,7.5,ND
"""


@pytest.mark.parametrize(
    ("content", "rows"),
    [
        (GSW, [("1970-07-02", 12, 6.4), ("1970-07-06", 12, 6.5), ("1970-07-06", 120, 7.5)]),
        (LIU_WU, [("1970-07-01", 1, 6.25), ("1970-08-01", 1, 6.5), ("1970-08-01", 120, 7.5)]),
        (H15, [("1990-07-02", 120, 8.5), ("1990-07-03", 3, 7.5)]),
        (
            "observation_date,DGS3MO,DGS1,DGS10,DFII10\n1990-07-02,7.5,.,8.5,2\n",
            [("1990-07-02", 3, 7.5), ("1990-07-02", 120, 8.5)],
        ),
        (
            "KYTREASNOX,MCALDT,TMNOMPRC,TMYTM\n2000047,19900731,93,7.5\n2000051,19900731,66,8.5\n",
            [("1990-07-31", 12, 7.5), ("1990-07-31", 60, 8.5)],
        ),
        (
            "kytreasnox,mcaldt,tmbidytm,tmytm\n2000001.0,1990-07-31,7.1,7\n"
            "2000002.0,1990-07-31,7.3,7.25\n2000047.0,1990-07-31,,7.5\n",
            [("1990-07-31", 1, 7), ("1990-07-31", 3, 7.25), ("1990-07-31", 12, 7.5)],
        ),
        (
            "Time Period,RIFSGFSM03_N.B,RIFSGFSM06_N.B,RIFLGFCM06_N.B\n1990-07-02,7,7.25,7.5\n",
            [("1990-07-02", 3, 7), ("1990-07-02", 6, 7.5)],
        ),
    ],
    ids=["Gürkaynak-Sack-Wright", "Liu-Wu", "H.15", "FRED", "CRSP", "CRSP bills", "H.15 bills"],
)
def test_yields(content, rows, tmp_path):
    assert records(read(tmp_path, "us_yields", content)) == rows


def test_several_files_make_one_table(tmp_path):
    found = read(tmp_path, "us_yields", GSW, "DATE,TB3MS\n1970-07-01,6\n")
    assert records(found)[:2] == [("1970-07-01", 3, 6), ("1970-07-02", 12, 6.4)]
    series = [
        f"DATE,{id}\n1970-04-01,{n}\n" for n, id in enumerate(["GDPC1", "INDPRO", "PCECC96"], 1)
    ]
    assert records(read(tmp_path, "us_activity", *series)) == [("1970-04-01", 2, 3, 1)]


def test_bills_in_a_file_of_their_own_take_the_place_of_those_in_h15(tmp_path):
    h15 = "Time Period,RIFSGFSM03_N.B,RIFLGFCY01_N.B\n1990-08-01,7,7.5\n"
    found = read(tmp_path, "us_yields", h15, "DATE,TB3MS\n1990-08-01,6\n")
    assert records(found) == [("1990-08-01", 3, 6), ("1990-08-01", 12, 7.5)]


def test_a_lone_series_may_have_any_name(tmp_path):
    found = read(tmp_path, "us_cpi", "observation_date,DEUCPIALLMINMEI\n1970-07-01,31\n")
    assert records(found) == [("1970-07-01", 31)]


def test_term_premia_and_yields_are_told_apart(tmp_path):
    acm = '"DATE","ACMY02","ACMTP02","ACMRNY02"\n"30-Jun-1970",7,1,6\n'
    assert records(read(tmp_path, "us_term_premia", acm)) == [("1970-06-30", 24, 1)]
    assert records(read(tmp_path, "us_yields", acm)) == [("1970-06-30", 24, 7)]


def test_shiller(tmp_path):
    months = [
        [round(y + m / 100, 2), 100, 4, y - 1895, m] for y in (1900, 1901) for m in range(1, 13)
    ]
    rows = [*[["A title"]] * 7, ["Date", "P", "D", "E", "CPI"], *months, [None, "A remark"]]
    book = workbook({"Disclaimer": [["None"]], "Data": rows})
    assert records(read(tmp_path, "us_cpi", book))[9] == ("1900-10-01", 10)
    assert records(read(tmp_path, "us_payouts", book)) == [(1900, 4, 5), (1901, 4, 6)]
    returns = read(tmp_path, "us_returns", book, "year,bills\n1900,1\n1901,2\n1902,3\n")
    assert records(returns) == [pytest.approx((1901, 100 * ((1 + 4 / 1200) ** 12 - 1), 2, 0))]
    with pytest.raises(InputError, match="Shiller's workbook, which does not give us_births"):
        read(tmp_path, "us_births", book)


def test_macrohistory(tmp_path):
    headings = ["year", "country", "iso", "rgdpmad", "eq_capgain", "wage", "cpi"]
    book = workbook({"Sheet1": [headings, [1950, "Netherlands", "NLD", 1, 0.1, 30, 60]]})
    assert records(read(tmp_path, "real_wages", book)) == [("NLD", 1950, 50)]


def hmd(title, total=10, years=("1958", "1959")):
    lines = [f"{title}, \tLast modified: 01 Jan 2030;  Methods Protocol: v6 (2017)", ""]
    lines += ["  Year    Age    Female    Male    Total"]
    for year in years:
        count = total + year.endswith("+")
        lines += [f"  {year}   {age}   .   4.00   {count}.00" for age in ("0", "1", "2+")]
    return "\n".join(lines) + "\n"


DUTCH = hmd("Netherlands, Deaths (period 1x1)")


def test_hmd_is_read_as_the_archive_edition_reads_it(tmp_path):
    content = hmd("France, Total Population, Deaths (period 1x1)", years=("1958", "1959-", "1959+"))
    found = read(tmp_path, "deaths", content)
    assert set(found["country"]) == {"FRA"}
    expected = read_hmd(content.encode()).rename(columns={"total": "deaths"})
    pd.testing.assert_frame_equal(found.drop(columns="country"), expected[list(found)[1:]])


def test_hmd_with_a_stray_space_and_windows_lines(tmp_path):
    content = hmd("Iceland , Deaths (period 1x1)").replace("\n", "\r\n")
    assert records(read(tmp_path, "deaths", content))[0] == ("ISL", 1958, 0, 10)
    assert read_hmd(content.encode())["male"].tolist() == [4] * 6


def test_a_folder_of_hmd_files_gives_each_table_its_own(tmp_path):
    files = [
        DUTCH,
        hmd("Netherlands, Exposure to risk (period 1x1)", 500),
        hmd("Netherlands, Deaths (period 5x1)", 50),
        hmd("Netherlands, Population size (abridged)", 600),
        hmd("Belgium, Population size (1-year)", 700),
        hmd("Scotland, Deaths (period 1x1)"),
        hmd("East Germany, Deaths (period 1x1)", 20),
        hmd("West Germany, Deaths (period 1x1)", 60),
        hmd("Germany, Deaths (period 1x1)", 81, years=["1959"]),
    ]
    deaths = read(tmp_path, "deaths", *files).query("age == 0")
    assert records(deaths.drop(columns="age")) == [
        ("DEU", 1958, 80),
        ("DEU", 1959, 81),
        ("NLD", 1958, 10),
        ("NLD", 1959, 10),
    ]
    assert set(read(tmp_path, "exposures", *files)["exposure"]) == {500}
    assert set(read(tmp_path, "population", *files, country="BEL")["population"]) == {700}
    with pytest.raises(InputError, match="it holds BEL, NLD, and population takes one country"):
        read(tmp_path, "population", *files)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (hmd("Netherlands, Death rates (period 1x1)"), "row 1: its title says 'Death rates"),
        (hmd("Netherlands, Exposure to risk (period 1x1)"), "which is not deaths"),
        (hmd("Netherlands, Deaths (cohort 1x1)"), "which is not deaths"),
        (hmd("West Germany, Deaths (period 1x1)"), "the other half of Germany"),
        (hmd("Scotland, Deaths (period 1x1)"), "a part of a country"),
        (DUTCH[:-12], "row 9: .*cut off"),
        (DUTCH[: DUTCH.rindex("  1959")], "row 8: .*cut off"),
    ],
    ids=["rates", "exposures", "cohort", "half", "part", "cut in a row", "cut after a row"],
)
def test_hmd_files_that_would_pass_for_deaths(content, message, tmp_path):
    with pytest.raises(InputError, match=message):
        read(tmp_path, "deaths", content)


def test_hfd(tmp_path):
    title = "Period fertility rates by calendar year and age (Lexis squares, age in completed "
    title += "years (ACY))\nLast modified: 01/01/2030\n"
    rows = ["1990  12-  0.00001\n", "1990  13  0.00002\n"]
    expected = [("FRA", 1990, 12, 1e-5), ("FRA", 1990, 13, 2e-5)]
    one = f"France, {title}Year  Age  ASFR\n{''.join(rows)}"
    assert records(read(tmp_path, "fertility", one)) == expected
    coded = [f"{code}  {row}" for code in ("DEUTE", "FRATNP") for row in rows]
    every = f"{title}Code  Year  Age  ASFR\n{''.join(coded)}"
    assert records(read(tmp_path, "fertility", every)) == expected
