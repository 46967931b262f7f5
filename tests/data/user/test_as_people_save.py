"""A file as people save it gives the same table as a clean one."""

import datetime
import re

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from support.own_files import read, records, workbook

CLEAN = "date,3m,10y\n1952-06-30,1.75,2.5\n1952-09-30,-0.25,2.625\n1952-12-31,,2.75\n"
ROWS = [
    ("1952-06-30", 3, 1.75),
    ("1952-06-30", 120, 2.5),
    ("1952-09-30", 3, -0.25),
    ("1952-09-30", 120, 2.625),
    ("1952-12-31", 120, 2.75),
]
HEAD, *BODY = CLEAN.splitlines(keepends=True)
SEMICOLONS = CLEAN.replace(",", ";").replace(".", ",")
DAYS = [datetime.date(1952, 6, 30), datetime.date(1952, 9, 30), datetime.date(1952, 12, 31)]
CELLS = [
    ["date", "3m", "10y"],
    [DAYS[0], 1.75, 2.5],
    [DAYS[1], -0.25, 2.625],
    [DAYS[2], None, 2.75],
]


def dated(pattern):
    return re.sub(r"(\d{4})-(\d\d)-(\d\d)", pattern, CLEAN)


SAME = {
    "clean": CLEAN,
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")},
    "cp1252": f"Rendements à échéance, €\n{CLEAN}".encode("cp1252"),
    "cp932": f"国債利回り表\n{CLEAN}".encode("cp932"),
    "windows lines": CLEAN.replace("\n", "\r\n"),
    "old mac lines": CLEAN.replace("\n", "\r"),
    "semicolons": SEMICOLONS,
    "declared separator": f"sep=;\n{SEMICOLONS}",
    "tabs": SEMICOLONS.replace(";", "\t"),
    "blanks": CLEAN.replace(",,", ",NA,").replace(",", "   "),
    "quoted decimal commas": re.sub(r"(-?\d)\.(\d+)", r'"\1,\2"', CLEAN),
    "title and footer": f"Yields, 1952\nDate,2024-01-31\n\n{CLEAN}\n,,\nSource: me, 2024\n",
    "total": f"{CLEAN}Average,0.75,2.625\n",
    "empty rows and comments": HEAD + "\n,,\n# checked\n".join(BODY),
    "units row": "".join([HEAD, ",%,%\n", *BODY]),
    "headings again": "".join([HEAD, BODY[0], HEAD, *BODY[1:]]),
    "repeated row": CLEAN + BODY[0],
    "newest first": HEAD + "".join(reversed(BODY)),
    "case and spaces": CLEAN.upper().replace(",", " , "),
    "trailing separator": CLEAN.replace("\n", ",\n"),
    "observation_date": CLEAN.replace("date", "observation_date"),
    "no heading over dates": CLEAN.replace("date", ""),
    **{
        f"headings {pair}": CLEAN.replace("3m,10y", pair)
        for pair in ("3 Mo,10 Yr", "3-month (%),10-year (%)", "yield_3m,yield_120m", "3,120")
    },
    "years": CLEAN.replace("3m,10y", "0.25,10"),
    **{f"missing {mark}": CLEAN.replace(",,", f",{mark},") for mark in (".", "NA", "ND", "#N/A")},
    "percent signs": re.sub(r"(\.\d+)", r"\1 %", CLEAN),
    "bp": "date,3m (bp),10y_bps\n1952-06-30,175,250\n1952-09-30,-25,262.5\n1952-12-31,,275",
    "minus sign": CLEAN.replace("-0.25", "\u22120.25"),
    "day first": dated(r"\3/\2/\1"),
    "month first": dated(r"\2/\3/\1"),
    "dots": dated(r"\3.\2.\1"),
    "digits": dated(r"\1\2\3"),
    "times": dated(r"\g<0>T00:00:00+02:00"),
    "three columns": dated(r"\1,\2,\3").replace("date", "Year,Month,Day"),
    "day numbers": "date,3m,10y\n19175,1.75,2.5\n19267,-0.25,2.625\n19359,,2.75\n",
    "long": "Date,Tenor,Value\n" + "".join(f"{d},{m}M,{y}\n" for d, m, y in ROWS),
    "long in years": "date,maturity (years),yield\n"
    + "".join(f"{d},{m / 12},{y}\n" for d, m, y in ROWS),
    "xlsx": workbook({"Notes": [["Read me"]], "Yields": [[], *([None, *row] for row in CELLS)]}),
    "xlsx shown as percent": workbook(
        {"Yields": [CELLS[0], *([d, a and a / 100, b / 100] for d, a, b in CELLS[1:])]},
        formats={"B": "0.00%", "C": "0.0%"},
    ),
    "xlsx with a literal sign": workbook({"Yields": CELLS}, formats={"B": '0.00"%"'}),
}


@pytest.mark.parametrize("name", SAME)
def test_same_as_clean(name, tmp_path):
    assert records(read(tmp_path, "us_yields", SAME[name])) == ROWS


@pytest.mark.parametrize(
    ("cell", "date"),
    [
        *((cell, "1952-04-01") for cell in ("1952Q2", "1952-q2", "1952:Q2", "Q2 1952")),
        *((cell, "1952-06-01") for cell in ("195206", "1952-06", "1952M6", "Jun 1952", "1952.06")),
        *((cell, "1952-06-30") for cell in ("30-Jun-1952", '"June 30, 1952"', "1952/6/30")),
    ],
)
def test_a_period_is_its_first_day(cell, date, tmp_path):
    assert records(read(tmp_path, "us_yields", f"date,1y\n{cell},2\n")) == [(date, 12, 2)]


def test_a_month_is_the_same_whichever_day_marks_it(tmp_path):
    found = read(tmp_path, "us_cpi", "date,cpi\n1952-01-31,26.5\n1952-02-29,26.4\n")
    assert records(found) == [("1952-01-01", 26.5), ("1952-02-01", 26.4)]


@pytest.mark.parametrize(
    "content",
    [
        'year,births\n1950,"3,632,000"\n',
        "year;births\n1950;3.632.000\n",
        "year;births\n1950;3\u00a0632\u00a0000,0\n",
        "year,births (thousands)\n1950,3632\n",
        "DATE,Total\n1950-01-01,3.632e6\n",
    ],
)
def test_large_numbers(content, tmp_path):
    assert records(read(tmp_path, "us_births", content)) == [(1950, 3_632_000)]


def test_the_open_age_may_rise_over_the_years(tmp_path):
    found = read(tmp_path, "us_population", "year,0,1,2+\n1950,5,9,\n1951,5,4,6\n")
    assert records(found)[1:3] == [(1950, 1, 9), (1951, 0, 5)]


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    yields=st.lists(st.integers(-9_000, 59_000), min_size=1, max_size=8),
    marks=st.sampled_from([",.", ";,", ";.", "\t,", "\t.", "|."]),
    form=st.sampled_from(["%Y-%m-%d", "%d/%m/%Y", "%m/%d/%Y", "%d %b %Y", "%Y%m%d"]),
    first=st.dates(datetime.date(1900, 1, 1), datetime.date(2100, 1, 1)),
)
def test_any_yields_survive(yields, marks, form, first, tmp_path):
    """Three decimals are the hard case, since 5,125 also looks like thousands."""
    days = [first.replace(day=13) + datetime.timedelta(40 * n) for n in range(len(yields))]
    numbers = [f"{number / 1000:.3f}".replace(".", marks[1]) for number in yields]
    lines = [f"{day:{form}}{marks[0]}{n}" for day, n in zip(days, numbers, strict=True)]
    found = read(tmp_path, "us_yields", "\n".join([f"date{marks[0]}1y", *lines]), unit="percent")
    assert records(found) == [(str(d), 12, n / 1000) for d, n in zip(days, yields, strict=True)]
