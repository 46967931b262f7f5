"""Yields are converted if a key says so, and a known publisher's convention is named."""

import math

import pytest
from support.own_files import read, reading, workbook

from agecurve.errors import InputError

BUNDESBANK = "BBSIS.M.I.ZST.ZI.EUR.S1311.B.A604.R{:02}XX.R.A.A._Z._Z.A"
YEARLY, HALF_YEARLY = 100 * math.log(1.08), 200 * math.log(1.04)
BILL = -100 * math.log(1 - 0.08 * 91 / 360) * 365 / 91


def bundesbank(years):
    series = BUNDESBANK.format(years)
    lines = [f'\ufeff"";{series};{series}_FLAGS', '"";Zinsstrukturkurve;', "Dezimalstellen;2;"]
    return "\n".join([*lines, "Einheit;Prozent;", "1990-07;8,00;", "1990-08;.;Kein Wert\n"])


@pytest.mark.parametrize(
    ("files", "key", "convention", "zeros"),
    [
        ([bundesbank(1), bundesbank(10)], "convention", "yearly", {12: YEARLY, 120: YEARLY}),
        (
            ["Interest Rate,,(Unit : %)\nDate,1Y,2Y\n1990/7/2,8,8\n1990/7/3,-,-\n"],
            "convention",
            "par_half_yearly",
            {12: HALF_YEARLY, 24: HALF_YEARLY},
        ),
        (
            ["Date,6 Mo,5 Yr\n07/20/90,8,8\n"],
            "convention",
            "par_half_yearly",
            {6: HALF_YEARLY, 60: HALF_YEARLY},
        ),
        (["DATE,DGS10\n1990-07-02,8\n"], "convention", "par_half_yearly", {120: HALF_YEARLY}),
        (["Time Period,RIFSGFSM03_N.B\n1990-07-02,8\n"], "bill_convention", "discount", {3: BILL}),
        (
            ["DATE,DTB3\n1990-07-02,8\n", "Date,SVENY01\n1990-07-02,8\n"],
            "bill_convention",
            "discount",
            {3: BILL, 12: 8},
        ),
    ],
    ids=["Bundesbank", "Japan", "Treasury", "FRED", "H.15", "bills beside zeros"],
)
def test_a_publisher_s_yields_change_only_by_the_key_that_the_note_names(
    files, key, convention, zeros, tmp_path
):
    frame, notes = reading(tmp_path, "us_yields", *files)
    assert dict(zip(frame["maturity"], frame["yield"], strict=True)) == dict.fromkeys(zeros, 8)
    assert any(note.warns and f"`{key}: {convention}`" in note.text for note in notes)
    frame, notes = reading(tmp_path, "us_yields", *files, **{key: convention})
    assert dict(zip(frame["maturity"], frame["yield"], strict=True)) == pytest.approx(zeros)
    assert not any(note.warns for note in notes)


def test_a_rising_par_curve_is_bootstrapped_across_files(tmp_path):
    files = ("date,1y\n1990-07-02,4\n", "date,2y\n1990-07-02,6\n")
    one, two = read(tmp_path, "us_yields", *files, convention="par_yearly")["yield"] / 100
    assert 1.04 * math.exp(-one) == pytest.approx(1)
    assert 0.06 * math.exp(-one) + 1.06 * math.exp(-2 * two) == pytest.approx(1)


@pytest.mark.parametrize(
    ("name", "content", "convention", "message"),
    [
        ("us_yields", "date,5y\n1990-07-02,8\n", "discount", "row 2: only bills.*bill_convention"),
        ("us_yields", "date,1y,30y\n1990-07-02,1,50\n", "par_yearly", "row 2: .*below zero"),
        ("us_yields", "date,5y\n1990-07-02,8\n", "annual", "`convention`: .*'yearly'"),
        ("us_cpi", "date,cpi\n1990-07,8\n", "yearly", "for a table of yields"),
    ],
)
def test_a_convention_that_cannot_hold(name, content, convention, message, tmp_path):
    with pytest.raises(InputError, match=message):
        read(tmp_path, name, content, convention=convention)


def test_the_bank_of_england_s_spot_curve_is_read_and_never_its_forward_curve(tmp_path):
    def sheet(title, rate):
        return [[None, title], [], ["Maturity"], ["years:", 0.5, 1], [], ["2016-01-31", None, rate]]

    book = workbook(
        {
            "2. fwd curve": sheet("UK instantaneous nominal forward curve", 0.2),
            "3. spot, short end": sheet("UK nominal spot curve, short end", 0.15),
            "4. spot curve": sheet("UK nominal spot curve", 0.1),
        }
    )
    assert read(tmp_path, "us_yields", book).iloc[:, 1:].to_numpy().tolist() == [[12, 0.1]]
    assert read(tmp_path, "us_yields", book, sheet="3. spot, short end")["yield"].item() == 0.15
    with pytest.raises(InputError, match="forward rates, not yields"):
        read(tmp_path, "us_yields", book, sheet="2. fwd curve")
