"""A maturity is read in the unit that it was written in, or the reader asks."""

import datetime

import pytest
from support.own_files import read, reading, records, warnings, workbook

from agecurve.errors import InputError


def curve(maturities):
    return "maturity,yield\n" + "".join(f"{maturity},2.5\n" for maturity in maturities)


@pytest.mark.parametrize(
    "numbers",
    [
        *(range(1, last + 1) for last in (12, 24, 30, 60, 72, 100, 120, 150)),
        *([1, 2, 5, 10, 30, 60], [10, 20, 60], [30, 60], [12], [0.5, 1, 2]),
    ],
    ids=str,
)
def test_where_both_units_are_possible_the_key_decides(numbers, tmp_path):
    with pytest.raises(InputError, match="State `maturity_unit: "):
        read(tmp_path, "start_curve", curve(numbers))
    found = read(tmp_path, "start_curve", curve(numbers), maturity_unit="years")
    assert list(found["maturity"]) == [12 * number for number in numbers]


@pytest.mark.parametrize(
    ("written", "months"),
    [
        ([1, 3, 6, 12, 60], [1, 3, 6, 12, 60]),
        ([1, 2, 3, 4, 5, 6, 12, 24, 36], [1, 2, 3, 4, 5, 6, 12, 24, 36]),
        ([*range(1, 19), 21, 24, 30, 120], [*range(1, 19), 21, 24, 30, 120]),
        (range(1, 361), range(1, 361)),
        (range(12, 1801, 12), range(12, 1801, 12)),
        ([0.25, 1, 60], [3, 12, 720]),
        (["1w", "1y6m", "150y"], [18, 1800]),
    ],
)
def test_maturities_that_leave_no_doubt(written, months, tmp_path):
    found = reading(tmp_path, "start_curve", curve(written))
    assert (list(found.frame["maturity"]), warnings(found)) == (list(months), "")


def test_days_are_not_taken_for_months(tmp_path):
    with pytest.raises(InputError, match="could be in months or in years"):
        read(tmp_path, "start_curve", curve([30, 90, 180, 360]))


@pytest.mark.parametrize(
    ("label", "keys"),
    [("151y", {}), ("1801m", {}), ("1801", {}), ("151", {"maturity_unit": "years"})],
)
def test_one_limit_holds_however_a_maturity_is_written(label, keys, tmp_path):
    for name, text in [("start_curve", curve([label])), ("yields", f"date,{label}\n2020-01-31,2")]:
        with pytest.raises(InputError, match=f"'{label}' is not a maturity of up to 150 years"):
            read(tmp_path, name, text, **keys)


def test_the_bank_of_canada_counts_hundredths_of_a_year(tmp_path):
    text = "Date, ZC025YR, ZC100YR, ZC3000YR, \n2005-01-31, 0.02, 0.03, 0.04, \n"
    for keys in ({}, {"unit": "fraction"}):
        found = records(read(tmp_path, "yields", text, **keys))
        assert [row[1:] for row in found] == [(3, 2), (12, 3), (360, 4)]
    with pytest.raises(InputError, match="'r025y' holds numbers"):
        read(tmp_path, "yields", "date,r025y,r1y\n2005-01-31,2,3\n")


def test_a_maturity_between_two_months_is_warned_of(tmp_path):
    assert "'1.3y'" in warnings(reading(tmp_path, "start_curve", curve(["1y", "1.3y"])))


@pytest.mark.parametrize(
    "content",
    [
        "date,1y,5y,10y\n2024-12-31,2.5,,3\n",
        "1y;10y;Datum\n2,5;3;01.02.2024\n",
        ",1y,10y\n2024-12-31,2.5,3\n",
        "Maturity (years),1,10\nYield,2.5,3\n",
        "maturity,2024-12-31\n1y,2.5\n10y,3\n",
        workbook({"a": [["date", "1y", "10y"], [datetime.date(2024, 12, 31), 2.5, 3]]}),
    ],
    ids=["dated", "date last", "no heading", "turned", "dated column", "xlsx"],
)
def test_a_start_curve_may_stand_in_a_row(content, tmp_path):
    assert records(read(tmp_path, "start_curve", content)) == [(12, 2.5), (120, 3)]


def test_of_several_dated_curves_one_must_be_picked(tmp_path):
    text = "date,1y,10y\n2024-11-29,2,\n2024-12-31,,3\n"
    with pytest.raises(InputError, match=r"row 3: .*`where: \{date: 2024-12-31\}`"):
        read(tmp_path, "start_curve", text)
    where = {"date": datetime.date(2024, 12, 31)}  # as YAML gives it
    assert records(read(tmp_path, "start_curve", text, where=where)) == [(120, 3)]


def test_a_history_of_each_month_to_120_is_read_with_a_warning(tmp_path):
    text = f"date,{','.join(map(str, range(1, 121)))}\n2020-01-31{',2' * 120}\n"
    found = reading(tmp_path, "yields", text)
    assert list(found.frame["maturity"]) == list(range(1, 121))
    assert "as months" in warnings(found)
    assert not warnings(reading(tmp_path, "yields", text, maturity_unit="months"))
