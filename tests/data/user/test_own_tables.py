"""The tables that only a user's file fills: members, forecasts and regressors."""

import pandas as pd
import pytest
from support.own_files import read, reading, records

from agecurve.data.catalog import table
from agecurve.data.checks import checked
from agecurve.data.user import people
from agecurve.data.user.report import Origin, shown
from agecurve.errors import InputError

MEMBERS = "name,sex,age,pension\nSecret,F,50,1234.5\nSecret,F,50,1234.5\nSecret,man,71,0\n"


def test_every_member_counts_and_absent_columns_are_blank(tmp_path):
    frame, notes = reading(tmp_path, "members", f"Secret fund\n{MEMBERS}")
    assert records(frame.dropna(axis=1)) == [("female", 50, 1234.5)] * 2 + [("male", 71, 0)]
    assert list(frame) == table("members").columns
    assert "Secret" not in str(notes)
    dutch = read(tmp_path, "members", "geslacht;geboortejaar;pensioen;count\nV;1970;10,5;3\n")
    assert records(dutch.dropna(axis=1)) == [("female", 1970, 10.5, 3)]


@pytest.mark.parametrize(
    "content",
    [
        *(
            MEMBERS + row
            for row in (
                *("Secret,Secret,50,1", "Secret,F,50,Secret's", "Secret,F,987,1", "Secret,F,50,"),
                *('Secret,F,50,"987,6"', "Secret,T,50,1", "Total,,,987", "Secret,F,50,987,6"),
            )
        ),
        MEMBERS.partition("\n")[2],
        '[{"name": "Secret"}]',
    ],
)
def test_a_bad_member_is_refused_without_being_quoted(content, tmp_path):
    with pytest.raises(InputError) as refusal:
        read(tmp_path, "members", content)
    message = str(refusal.value).replace(str(tmp_path), "")
    assert not any(cell in message for cell in ("Secret", "987", "1234"))
    assert ("row 5" in message) == content.startswith(MEMBERS)


@pytest.mark.parametrize(
    "cell", ["Secret's", 'a "Secret"', "d'a \"Secret\" 'Secret", "a\\' Secret"]
)
def test_two_hidden_cells_leave_the_cause_between_them(cell):
    with pytest.raises(InputError, match=r"^file: a cell differs from a cell in its row\.$"):
        Origin("file", private=True).refuse(f"{shown(cell)} differs from {shown(cell)} in its row")


def test_ages_and_counts_under_other_names_are_not_passed_over(tmp_path):
    with pytest.raises(InputError, match="row 1: no column holds age or born"):
        read(tmp_path, "members", "sex,vintage,pension\nF,1970,1\n")
    groups = "sex,age,pension,Number\nF,50,1,300\n"
    (note,) = reading(tmp_path, "members", groups).notes
    assert note.warns and "{count: Number}" in note.text
    frame, notes = reading(tmp_path, "members", groups, columns={"count": "Number"})
    assert list(frame["count"]) == [300] and not any(note.warns for note in notes)
    assert not any(n.warns for n in reading(tmp_path, "members", groups, ignore=["number"]).notes)


def test_a_date_of_birth_gives_its_year(tmp_path):
    days = ["1971-03-01", "31/12/1972", "12/31/1973", "1.3.1974", "01-Mar-1975", "1976"]
    text = "Gender,Date of birth,Pension\n" + "".join(f"F,{day},1\n" for day in days)
    assert list(read(tmp_path, "members", text)["born"]) == list(range(1971, 1977))
    with pytest.raises(InputError, match="column born, row 8"):  # its century is unknown
        read(tmp_path, "members", text + "F,01/03/25,1\n")


@pytest.mark.parametrize(("period", "warns"), [("per month", True), ("per year", False)])
def test_a_monthly_pension_is_not_taken_for_a_yearly_one_in_silence(period, warns, tmp_path):
    notes = reading(tmp_path, "members", f"sex,age,Pension ({period})\nF,50,1\n").notes
    assert any(note.warns and "read as yearly" in note.text for note in notes) == warns


def test_members_come_back_as_they_were_printed(tmp_path):
    frame = read(tmp_path, "members", MEMBERS)
    pd.testing.assert_frame_equal(read(tmp_path, "members", frame.to_csv()), frame)
    with pytest.raises(InputError, match="column count, row 3: a cell is blank"):
        read(tmp_path, "members", "sex,age,pension,count\nF,50,1,2\nF,50,1,\n")


def test_no_member_is_lost_between_blocks(tmp_path, monkeypatch):
    monkeypatch.setattr(people, "_BLOCK", 100)
    text = "sex,age,pension\r\n" + "".join(f"F,50,{n}\r\n" for n in range(450))
    assert list(read(tmp_path, "members", text)["pension"]) == list(range(450))
    with pytest.raises(InputError, match="row 452"):
        read(tmp_path, "members", text + "F,50,x")


def test_members_that_are_not_picked_are_not_quoted(tmp_path):
    frame, notes = reading(tmp_path, "members", MEMBERS + "x,F,9,1", where={"name": "x"})
    assert len(frame) == 1
    assert "Secret" not in str(notes)


def test_forecasts_keep_their_names_and_need_no_band(tmp_path):
    rows = "".join(f"{name},1999Q4,4q,10y,5.5\n" for name in ("1", "NA", "mean"))
    found = read(tmp_path, "forecasts", f"model,origin,horizon,maturity,forecast\n{rows}")
    day = pd.Timestamp("1999-10-01")
    assert records(found.dropna(axis=1)) == [
        (name, day, 4, 120, 5.5) for name in ("1", "NA", "mean")
    ]
    for origin in ("1999Q4", pd.Period("1999Q4")):
        given = found.drop(columns=["low", "high"]).assign(origin=origin)
        pd.testing.assert_frame_equal(checked(given, table("forecasts"), "given"), found)


def test_each_column_is_a_regressor_and_a_year_is_known_at_its_end(tmp_path):
    found = read(tmp_path, "regressors", "year,Debt (%),r_star\n1999,60,0.02\n")
    assert records(found) == [("1999-12-31", "debt", 60), ("1999-12-31", "r_star", 0.02)]
