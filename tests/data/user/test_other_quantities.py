"""Numbers that look right, where only words or the order of rows show what they are."""

import numpy as np
import pandas as pd
import pytest
from support.own_files import read, reading, records, warnings, workbook

from agecurve.data.user.read import read_table
from agecurve.errors import InputError

CURVE = "date,1y,2y\n2020-01-31,3,4\n2020-02-29,3,4\n"
PEOPLE = "year,age,population\n2020,0,30\n2020,1,50\n"


def cpi(dates, form):
    return "date,cpi\n" + "".join(f"{day:{form}},{day.year - 1900}\n" for day in dates)


@pytest.mark.parametrize("step", [1, -1])
@pytest.mark.parametrize("last", ["1990", "2020"])
def test_two_digit_years_reach_back_over_a_century(last, step, tmp_path):
    dates = pd.date_range("1913", last, freq="MS")
    frame = read(tmp_path, "us_cpi", cpi(dates[::step], "%d-%b-%y"))
    assert list(frame["date"]) == list(dates)
    assert list(frame["cpi"]) == list(dates.year - 1900)


def test_a_century_that_the_order_of_rows_leaves_open_is_refused(tmp_path):
    dates = pd.date_range("1913", "1990", freq="MS")
    with pytest.raises(InputError, match=r"row \d+: .* four digits"):
        read(tmp_path, "us_cpi", cpi([*dates, *dates], "%d-%b-%y"))


@pytest.mark.parametrize("keys", [{}, {"day_order": "year_first"}])
@pytest.mark.parametrize("step", ["MS", "ME"])
def test_a_two_digit_year_may_come_first(step, keys, tmp_path):
    dates = pd.date_range("1998", "2014", freq=step)
    frame = read(tmp_path, "us_cpi", cpi(dates, "%y-%m-%d"), **keys)
    assert list(frame["date"].dt.to_period("M")) == list(dates.to_period("M"))


@pytest.mark.parametrize(
    ("title", "word"),
    [
        ("Yield curve, instantaneous forward rate", "forward"),
        ("UK implied real spot curve", "real spot"),
        ("UK implied inflation spot curve", "inflation spot"),
    ],
)
def test_a_title_of_another_curve_is_warned_of(title, word, tmp_path):
    assert repr(word) in warnings(reading(tmp_path, "yields", f"{title}\n{CURVE}"))


def test_the_name_of_a_file_of_forwards_is_warned_of(tmp_path):
    for name, doubted in [("gilts_fwd.csv", True), ("straightforward.csv", False)]:
        (tmp_path / name).write_text(CURVE)
        assert bool(warnings(read_table("yields", tmp_path / name))) == doubted


def test_a_sheet_of_forwards_is_passed_over_whatever_its_title(tmp_path):
    rows = lambda rate: [["Yield curves"], ["date", "1y"], ["2020-01-31", rate]]  # noqa: E731
    book = workbook({"fwd curve": rows(9), "curve": rows(3)})
    assert records(read(tmp_path, "yields", book)) == [("2020-01-31", 12, 3)]


@pytest.mark.parametrize(
    ("name", "start", "column", "wrong", "right"),
    [
        ("yields", "date,maturity,yield,{}\n2020-01-31,1y", "yld_curv", "INS_FWD", "SPOT_RT"),
        ("yields", "date,maturity,yield,{}\n2020-01-31,1y", "type", "Forward", "Spot"),
        ("population", "TIME_PERIOD,AGE,OBS_VALUE,{}\n2020,Y0", "ACTION", "D", "I"),
        ("population", "year,age,value,{}\n2020,0", "unit", "PC", "NR"),
    ],
)
def test_rows_marked_as_something_else_are_refused(name, start, column, wrong, right, tmp_path):
    text = f"{start.format(column)},9,{wrong}\n"
    with pytest.raises(InputError, match=f"row 2: '{wrong}' marks .*where: {{{column}:"):
        read(tmp_path, name, text)
    text += f"{start.splitlines()[1]},3,{right}\n"
    assert list(read(tmp_path, name, text, where={column: right}).iloc[:, -1]) == [3]


@pytest.mark.parametrize("title", ["Population (thousands)", "Persons x 1 000"])
def test_a_scale_in_the_title_is_warned_of_until_the_unit_is_stated(title, tmp_path):
    found = reading(tmp_path, "population", f"{title}\n{PEOPLE}")
    assert "`unit: thousands`" in warnings(found)
    assert list(found.frame["population"]) == [30, 50]
    assert not warnings(reading(tmp_path, "population", f"{title}\n{PEOPLE}", unit="thousands"))


def test_a_population_of_small_fractions_is_warned_of(tmp_path):
    assert not warnings(reading(tmp_path, "population", PEOPLE))
    assert "thousands" in warnings(reading(tmp_path, "population", PEOPLE.replace("0\n", "0.5\n")))


def test_a_column_of_one_sex_is_warned_of(tmp_path):
    text = PEOPLE.replace("population", "women")
    assert "'women'" in warnings(reading(tmp_path, "population", text))


@pytest.mark.parametrize(
    "text",
    [
        "LocID,Location,VarID,Variant,Time,AgeGrp,PopMale,PopFemale,PopTotal\n"
        "528,Netherlands,2,Medium,2020,0,1.25,1.5,2.75\n",
        "REF_DATE,GEO,Age group,UOM,SCALAR_FACTOR,VALUE\n"
        "2020,Canada,0 years,Persons,thousands,2.75\n",
    ],
)
def test_publishers_thousands(text, tmp_path):
    assert records(read(tmp_path, "population", text)) == [(2020, 0, 2750)]


def death_rates(oldest):
    """Per 100,000, by Gompertz's law."""
    rows = (f"NLD,2020,{age},{3 * np.exp(0.1 * age):.1f}\n" for age in range(oldest + 1))
    return "country,year,age,value\n" + "".join(rows)


def test_death_rates_per_100_000_are_no_deaths(tmp_path):
    with pytest.raises(InputError, match="as death rates do"):
        read(tmp_path, "deaths", death_rates(100))
    assert "death rates" in warnings(reading(tmp_path, "deaths", death_rates(90)))


@pytest.mark.parametrize(
    ("series", "keys", "advice"),
    [
        ("DTB1YR", {"bill_convention": "discount"}, "`convention: discount`"),
        ("DTB1YR", {"convention": "discount"}, None),
        (
            "DGS3MO,DGS1",
            {"convention": "par_half_yearly", "bill_convention": "discount"},
            "`bill_convention: par_half_yearly`",
        ),
        ("DTB3,DGS1", {"convention": "par_half_yearly", "bill_convention": "discount"}, None),
    ],
)
def test_a_key_that_misses_a_publishers_maturities_is_warned_of(series, keys, advice, tmp_path):
    text = f"date,{series}\n2020-01-31{',3' * len(series.split(','))}\n"
    found = warnings(reading(tmp_path, "yields", text, **keys))
    assert advice in found if advice else not found


def test_crsps_older_risk_free_file(tmp_path):
    text = "qdate,bid_1,ave_1,ask_1,dur_1,bid_3,ave_3,ask_3,dur_3\n20200131,4,3,2,30,7,6,5,90\n"
    assert records(read(tmp_path, "yields", text)) == [("2020-01-31", 1, 3), ("2020-01-31", 3, 6)]


def test_a_fractional_maturity_in_a_files_name(tmp_path):
    (path := tmp_path / "bund_2.5y.csv").write_text("date,value\n2020-01-31,3\n")
    assert records(read_table("yields", path).frame) == [("2020-01-31", 30, 3)]


def test_countries_as_the_un_and_the_world_bank_name_them(tmp_path):
    names = {
        "Congo, Dem. Rep.": "COD",
        "Iran (Islamic Republic of)": "IRN",
        "St. Lucia": "LCA",
        "Netherlands (Kingdom of the)": "NLD",
    }
    text = "country,year,births\n" + "".join(f'"{name}",2020,5000\n' for name in names)
    assert list(read(tmp_path, "births", text)["country"]) == list(names.values())
