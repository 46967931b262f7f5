"""Packed and typed files, files of one maturity, and dates that leave something open."""

import datetime
import gzip
import io
import zipfile

import pandas as pd
import pytest
from support.own_files import read, reading, records, workbook

from agecurve.data.user import limits
from agecurve.data.user.read import read_table
from agecurve.errors import InputError

TEXT = "date,m3,r10y\n1952-06-30,1.234,2.5\n1952-09-30,,2.6\n"
ROWS = [("1952-06-30", 3, 1.234), ("1952-06-30", 120, 2.5), ("1952-09-30", 120, 2.6)]
FRAME = pd.read_csv(io.StringIO(TEXT), parse_dates=["date"])


def zipped(**members):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name.replace("_", "."), content)
    return buffer.getvalue()


def stata(version):
    small = FRAME.astype({"m3": "float32"})
    small.to_stata(buffer := io.BytesIO(), convert_dates={"date": "td"}, version=version)
    return buffer.getvalue()


SAME = {
    "gzip": lambda: gzip.compress(TEXT.encode()),
    "zip": lambda: zipped(
        README_txt="Hello", about_csv="a,b\n1,2\n", data_csv=TEXT, notes_pdf="%PDF"
    ),
    "zipped workbook": lambda: zipped(
        a_xlsx=workbook({"a": [r.split(",") for r in TEXT.replace("1.234", "1.2340").split()]})
    ),
    "parquet": FRAME.to_parquet,
    "parquet with dates as its index": FRAME.set_index("date").rename_axis(None).to_parquet,
    "stata 114": lambda: stata(114),
    "stata 118": lambda: stata(118),
    "maturities in a row above": lambda: workbook(
        {
            "a": [
                ["Maturity (months)", 3, 120],
                ["Date"],
                [ROWS[0][0], 1.234, 2.5],
                [ROWS[2][0], None, 2.6],
            ]
        }
    ),
    "a sheet for each maturity": lambda: workbook(
        {
            "3 months": [["date", "rate"], [ROWS[0][0], 1.234]],
            "10y": [["date", "rate"], [ROWS[0][0], 2.5], [ROWS[2][0], 2.6]],
        }
    ),
}


@pytest.mark.parametrize("name", SAME)
def test_same_as_text(name, tmp_path):
    assert records(read(tmp_path, "us_yields", SAME[name]())) == ROWS


def test_a_file_for_each_maturity_may_say_it_in_its_name(tmp_path):
    (tmp_path / "bills_3m.csv").write_text("date,value\n1952-06-30,1.234\n")
    bonds = b"date,yield (bp)\n1952-06-30,250\n1952-09-30,260\n"
    (tmp_path / "Bonds 10-Year.csv.gz").write_bytes(gzip.compress(bonds))
    frame, notes = read_table("us_yields", tmp_path)
    assert records(frame) == ROWS
    assert "read as 3m, by the name of its file" in str(notes[-1])


@pytest.mark.parametrize(
    "content",
    [
        lambda: gzip.compress(b"0" * 1_000_001),
        lambda: zipped(a_csv="0" * 600_000, b_csv="0" * 600_000),
        lambda: pd.DataFrame({"a": [f"{n:01000}" for n in range(1100)]}).to_parquet(),
    ],
    ids=["gzip", "zip", "parquet"],
)
def test_the_limit_holds_for_the_unpacked_size(content, tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MAX_FILE_MB", 1)
    with pytest.raises(InputError, match="unpacks to more than the limit of 1 MB"):
        read(tmp_path, "us_yields", content())


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (lambda: zipped(README_txt="Hello"), "holds no data file, only README.txt"),
        (lambda: zipped(a_csv=TEXT + "1952-13-01,1,2\n"), r"mine\.csv, member a\.csv, row 4"),
        (lambda: FRAME.to_parquet()[:-20], "Parquet file is damaged"),
        (lambda: stata(118)[:300], "Stata file is damaged"),
    ],
)
def test_refusals(content, message, tmp_path):
    with pytest.raises(InputError, match=message):
        read(tmp_path, "us_yields", content())


def dates(tmp_path, cells, **keys):
    frame, notes = reading(tmp_path, "us_yields", "date,1y\n" + ",2\n".join(cells) + ",2\n", **keys)
    return frame["date"].dt.date.tolist(), " ".join(map(str, notes))


@pytest.mark.parametrize("form", ["%m/%d/%y", "%d.%m.%y", "%d-%b-%y"])
def test_a_two_digit_year_is_never_in_the_future(form, tmp_path):
    today = pd.Timestamp.today().normalize()
    days = [(today - pd.Timedelta(days=300 * n)).date() for n in range(121)][::-1]
    found, notes = dates(tmp_path, [f"{day:{form}}" for day in days])
    assert found == days
    assert f"no date is in the future: {days[0]} to {days[-1]}" in notes


def test_a_later_month_of_this_year_is_a_century_ago(tmp_path):
    later = (datetime.date.today() + datetime.timedelta(40)).replace(day=1)
    assert dates(tmp_path, [f"{later:%b-%y}"])[0] == [later.replace(year=later.year - 100)]


@pytest.mark.parametrize("form", ["%m/%d/%Y", "%d/%m/%Y"])
@pytest.mark.parametrize("step", ["MS", "QS", "BMS"])
def test_the_order_that_alone_gives_a_regular_series_is_taken(form, step, tmp_path):
    days = list(pd.date_range("1995", "1997-12", freq=step).date)
    found, notes = dates(tmp_path, [f"{day:{form}}" for day in days])
    assert found == days
    assert "only that makes a regular series" in notes


@pytest.mark.parametrize(
    "cells", [[f"{n}/1/1995" for n in range(1, 13)], [f"4/1/{year}" for year in range(1990, 2000)]]
)
def test_dates_that_are_regular_either_way_need_the_key(cells, tmp_path):
    with pytest.raises(InputError, match="State `day_order: "):
        dates(tmp_path, cells)
