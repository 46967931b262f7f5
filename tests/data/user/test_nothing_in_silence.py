"""Each number of a file is in the table or in the report, and no table passes for another."""

import csv
import io
import math

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from support.own_files import read, reading, records, warnings, workbook

from agecurve.errors import InputError

WORDS = ["United Kingdom", "Unit", "Units:", "Source", "Note", "Total", "Mean", "# 1", "% of", ""]
LABELS = st.sampled_from(WORDS) | st.text(
    st.characters(categories=["L", "N", "P", "Zs"]), max_size=8
)
COUNTRIES = [
    "United Kingdom",
    "United States",
    "NL",
    "276",
    "World",
    "EU27_2020",
    "Total",
    "Scotland",
]
AGES = ["0", "1", "2", "Y_LT1", "Y1", "2+", "1+", "0-1", "Y_OPEN", "TOTAL", "999", "UNK"]
EXAMPLES = settings(max_examples=25, deadline=None, suppress_health_check=list(HealthCheck))


def saved(rows):
    csv.writer(text := io.StringIO()).writerows(rows)
    return text.getvalue()


def numbered(headings, labels):
    """Each cell of a wide file has a number of its own, which tells its row and column."""
    years = [heading for heading in headings if heading.isdigit()]
    places = [[(row, year) for year in years] for row in range(2, len(labels) + 2)]
    rows = [[*own, *map(number, cells)] for own, cells in zip(labels, places, strict=True)]
    return saved([headings, *rows]), [place for cells in places for place in cells]


def number(place):
    return 10_000 * place[0] + int(place[1])


def assert_accounted_for(places, frame, notes):
    in_table = set(frame.iloc[:, -1])
    for row, column in places:
        is_reported = any(
            (note.rows or note.columns)
            and row in (note.rows or [row])
            and column in (note.columns or [column])
            for note in notes
        )
        assert is_reported != (number((row, column)) in in_table), (row, column)


@EXAMPLES
@given(st.lists(st.tuples(LABELS, st.sampled_from(COUNTRIES)), unique_by=lambda pair: pair[1]))
def test_whatever_the_labels_each_number_is_in_the_table_or_the_report(tmp_path, labels):
    content, places = numbered(["remark", "country", "1990", "1991"], [*labels, ("x", "BEL")])
    assert_accounted_for(places, *reading(tmp_path, "births", content))


@EXAMPLES
@given(st.lists(st.sampled_from(AGES), unique=True, min_size=1), st.permutations("FMT"))
def test_whatever_the_ages_each_number_is_in_the_table_or_the_report(tmp_path, ages, sexes):
    labels = [(age, sex) for age in ages for sex in sexes]
    content, places = numbered(["age", "sex", "1990", "1991"], labels)
    try:
        frame, notes = reading(tmp_path, "ages", content, where={"sex": "T"})
    except InputError as refusal:  # an age twice, no age at all, or ages that do not add up
        causes = ("two values", "nothing here", "no rows", "have a gap", "add up to", "overlap")
        assert any(cause in str(refusal) for cause in causes)
    else:
        assert_accounted_for(places, frame, notes)


@pytest.mark.parametrize("first", ["United Kingdom", "Unit 7", "Sources:", "Notes"])
def test_a_first_word_drops_no_row_of_data(first, tmp_path):
    content = f"Country Name,Country Code,1995\n{first},GBR,101995\nAruba,ABW,\nChad,TCD,5\n"
    assert ("GBR", 1995, 101995) in records(read(tmp_path, "births", content))


def test_each_kind_of_row_left_out_is_named(tmp_path):
    content = "Yields\ndate,1y,1.5 Mo,x\n,%,%,\n1952-06-30,2.5,2,a\n1952-06-30,2.5,2,a\n"
    content += "1952-07-04,,,\n# 1952-08-31,2.6,2,\nAverage,2.5,2,\nSource: me,2024,,\n"
    notes = reading(tmp_path, "us_yields", content).notes
    assert {note.text.partition(" (")[0]: note.rows or note.columns for note in notes} == {
        "titles, comments or headings": (1, 7),
        "remarks or units": (3, 9),
        "totals or averages": (8,),
        "the table does not use them": ("x",),
        "no spot rate of a whole number of months": ("1.5 Mo",),
        "given already": (5,),
        "no value": (6,),
    }


def test_each_file_is_told_of_a_year_that_another_lacks(tmp_path):
    files = [f"year,{name}\n1950,5\n1951,6\n" for name in ("stocks", "bills")]
    frame, notes = reading(tmp_path, "us_returns", *files, "year,inflation\n1950,2\n")
    assert records(frame) == [(1950, 5, 5, 2)]
    assert [(note.file[-5:], note.rows) for note in notes] == [("e.csv", (3,)), ("1.csv", (3,))]


def rate(age):
    return 2e-5 * math.exp(0.1 * age) + 2e-4


def alive(age):
    return 2e5 * math.exp(-sum(map(rate, range(age))))


def dying(age):
    return alive(age) * rate(age)


def by_age(function, country="NLD"):
    rows = [(country, 1995, age, f"{function(age):.6f}") for age in range(106)]
    return saved([("country", "year", "age", "value"), *rows])


@pytest.mark.parametrize(
    ("name", "function", "message"),
    [
        *((name, rate, "below one") for name in ("deaths", "exposures", "population")),
        ("deaths", lambda age: 1000 * rate(age), "as death rates do"),
        ("deaths", lambda age: 1e5 * rate(age), "as death rates do"),
        ("exposures", lambda age: 1e5 * rate(age), "rise with age"),
        ("exposures", dying, "as deaths or death rates do"),
        ("fertility", lambda age: 1 - rate(age), "children a woman"),
    ],
)
def test_a_table_must_be_plausible_as_a_whole(name, function, message, tmp_path):
    with pytest.raises(InputError, match=rf"mine\.csv, row \d+: .*{message}"):
        read(tmp_path, name, by_age(function))


def test_one_file_of_rates_is_found_among_counts(tmp_path):
    with pytest.raises(InputError, match=r"mine1\.csv, row 2: .*rates"):
        read(tmp_path, "deaths", by_age(dying, "BEL"), by_age(rate), by_age(dying, "SWE"))


@pytest.mark.parametrize(
    ("name", "function", "warns"),
    [
        ("deaths", dying, False),
        ("deaths", lambda age: round(dying(age) / 200), False),  # a very small country
        ("exposures", alive, False),
        ("deaths", alive, True),
    ],
)
def test_counts_pass_and_doubtful_ones_with_a_warning(name, function, warns, tmp_path):
    assert any(note.warns for note in reading(tmp_path, name, by_age(function)).notes) == warns


def test_fertility_rates_do_not_pass_for_births(tmp_path):
    content = "year,NLD\n" + "".join(f"{year},1.7\n" for year in range(1990, 2002))
    with pytest.raises(InputError, match=r"never exceed 1\.7"):
        read(tmp_path, "births", content)


def test_a_maturity_without_any_value_is_reported(tmp_path):
    notes = reading(tmp_path, "yields", "date,1y,2y\n2020-01-31,3,ND\n2020-02-29,3,ND\n").notes
    assert [(note.columns, note.text) for note in notes] == [(("2y",), "no value")]


@pytest.mark.parametrize("number", [3, 0.01, 90000])
@pytest.mark.parametrize("heading", ["10 ans", "long", "rate", "", "Unnamed: 2", "10y average"])
def test_a_column_of_numbers_is_not_left_out_on_a_note(heading, number, tmp_path):
    text = f"date,1y,{heading},5y\n2020-01-31,2,{number},2.5\n"
    with pytest.raises(InputError, match=f"row 1: the column '{heading or 'number 3'}' holds"):
        read(tmp_path, "yields", text)
    assert len(read(tmp_path, "yields", text, ignore=heading or "number 3")) == 2


def test_numbers_whose_heading_is_understood_are_left_out(tmp_path):
    text = "Unnamed: 0,date,1y,cpi,fwd_5y,spread,row mean\n0,2020-01-31,2,250,3,1,2\n"
    found = reading(tmp_path, "yields", text)
    assert (len(found.frame), warnings(found)) == (1, "")


def test_only_another_id_passes_among_a_publishers_ids(tmp_path):
    text = "date,SVENY01,{}\n2020-01-31,2,3\n"
    (note,) = (n for n in reading(tmp_path, "yields", text.format("UNRATE")).notes if n.warns)
    assert note.text.startswith("the column 'UNRATE' holds numbers")
    assert note.record()["warns"] is True
    with pytest.raises(InputError, match="'10 ans' holds numbers"):
        read(tmp_path, "yields", text.format("10 ans"))


@pytest.mark.parametrize(
    "row",
    ["{},2.1*", "{},2.1 (p)", "{},~2.1", "{}*,2.1", "{}*,2.1*", "{}*,2.1 (estimate)", "{}:,2"],
)
@pytest.mark.parametrize("is_last", [False, True])
@pytest.mark.parametrize(
    ("name", "head", "good", "key"),
    [
        ("start_curve", "maturity,yield", "10y,2.5", "30y"),
        ("yields", "date,1y", "2020-01-31,2.5", "2020-02-29"),
        ("us_births", "year,births", "2020,2.5", "2021"),
    ],
)
def test_a_damaged_first_or_last_row_is_refused(name, head, good, key, is_last, row, tmp_path):
    rows = [good, row.format(key)][:: 1 if is_last else -1]
    with pytest.raises(InputError, match=f"row {2 + is_last}: "):
        read(tmp_path, name, "\n".join([head, *rows]))


def test_data_above_the_headings_is_refused(tmp_path):
    with pytest.raises(InputError, match="row 1: it looks like data"):
        read(tmp_path, "yields", "2019-12-31,2\ndate,1y\n2020-01-31,2.5\n")


@pytest.mark.parametrize("code", ["NK", "NL_TOT", "Netherlands total"])
def test_an_unknown_country_is_not_left_out_as_a_region(code, tmp_path):
    text = f"country,year,births\nBE,2020,500\n{code},2020,700\n"
    with pytest.raises(InputError, match=f"row 3: '{code}' is no country"):
        read(tmp_path, "births", text)
    assert len(read(tmp_path, "births", text, ignore=code)) == 1


def test_a_last_row_of_numbers_is_no_remark_for_its_colon(tmp_path):
    with pytest.raises(InputError, match="row 3: 'latest:' is not a date"):
        read(tmp_path, "yields", "date,1y,2y\n2020-01-31,2,3\nlatest:,2,3\n")


def test_a_sheet_of_data_that_is_passed_over_is_warned_of(tmp_path):
    rows = [["date", "rate"], *([f"2020-0{month}-01", 2] for month in (1, 2, 3))]
    book = workbook({"1y": rows, "10 jaar": rows})
    assert "'10 jaar'" in warnings(reading(tmp_path, "yields", book))
    assert not warnings(reading(tmp_path, "yields", book, sheet="1y"))
