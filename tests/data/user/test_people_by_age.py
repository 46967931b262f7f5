"""People by age are all there, once, and agree with the file's own totals."""

import datetime

import pytest
from support.own_files import read, reading, records, warnings, workbook

from agecurve.errors import InputError

SINGLE = [str(age) for age in range(90)]
GROUPS = [f"{age}-{age + 4}" for age in range(0, 85, 5)]


def long(labels, *more):
    rows = [*((label, 1001) for label in labels), *more]
    return "year,age,population\n" + "".join(f"2020,{label},{n}\n" for label, n in rows)


def wide(labels, *more):
    headings, counts = zip(*((label, 1001) for label in labels), *more, strict=True)
    return f"year,{','.join(headings)}\n2020,{','.join(map(str, counts))}\n"


SHAPES = pytest.mark.parametrize("shape", [long, wide])


@SHAPES
@pytest.mark.parametrize(
    "label",
    [
        *("90+ years", "90 and above", "90 years and over", "90 years or older", "90 plus", ">=90"),
        *("over 90", "over 89", "90 jaar of ouder", "90 Jahre und mehr", "90 ans et plus"),
    ],
)
def test_open_ages_in_words(label, shape, tmp_path):
    found = records(read(tmp_path, "population", shape(SINGLE, (label, 7))))
    assert (len(found), found[-1][2]) == (91, 7)
    assert found[-1][1] == 90


@SHAPES
@pytest.mark.parametrize("label", ["the very old", "90 e oltre"])
def test_an_age_that_is_not_understood_is_named(label, shape, tmp_path):
    text = shape(SINGLE, (label, 900))
    with pytest.raises(InputError, match=f"'{label}'.*`ignore: "):
        read(tmp_path, "population", text)
    assert len(read(tmp_path, "population", text, ignore=label)) == 90


@SHAPES
@pytest.mark.parametrize("form", ["{}-{}", "{} to under {}", "{} tot {} jaar"])
def test_groups_that_share_their_ends(form, shape, tmp_path):
    labels = [form.format(age, age + 5) for age in range(0, 85, 5)]
    found = reading(tmp_path, "ages", shape([*labels, "85+"]))
    assert list(found.frame["age"]) == list(range(0, 90, 5))
    assert ("share their ends" in warnings(found)) == ("under" not in form)


@SHAPES
@pytest.mark.parametrize(
    ("labels", "message"),
    [
        ([*GROUPS[:3], *GROUPS[4:], "85+"], "nothing holds '15-19'"),
        ([*GROUPS[1:], "85+"], "nothing holds '0-4'"),
        ([*GROUPS[:-1], "85+"], "nothing holds '80-84'"),
        (["0", "5", "15", "20", "25"], "gap"),
        (["0", "5", "10", "20+"], "gap"),
        ([*SINGLE[:40], *SINGLE[41:]], "nothing holds '40'"),
        (["0-4", "5-9", "9-14", "15+"], "gap|overlap"),
        ([*GROUPS[:-1], "80-85", "85+"], "overlap"),
    ],
)
def test_holes_and_overlaps_are_refused(labels, message, shape, tmp_path):
    with pytest.raises(InputError, match=message):
        read(tmp_path, "ages", shape(labels))


@pytest.mark.parametrize("ages", [[0, 1, 5, 10, 15], [0, 20, 40, 65, 80], [0, 15, 20, 25, 45, 65]])
def test_bare_numbers_may_start_uneven_groups(ages, tmp_path):
    assert list(read(tmp_path, "ages", long(ages))["age"]) == ages


def test_the_ages_may_come_in_two_files(tmp_path):
    assert len(read(tmp_path, "ages", long(GROUPS[:9]), long([*GROUPS[9:], "85+"]))) == 18


@SHAPES
@pytest.mark.parametrize("label", ["Total", "All ages", "999", "0-89"])
def test_the_ages_must_add_up_to_the_files_total(label, shape, tmp_path):
    assert len(read(tmp_path, "population", shape(SINGLE, (label, 90_090)))) == 90
    for total in (90_190, 89_990):
        with pytest.raises(InputError, match=f"it counts {total} .* add up to 90090"):
            read(tmp_path, "population", shape(SINGLE, (label, total)))


def test_a_total_may_count_unknown_ages_and_be_rounded(tmp_path):
    found = reading(tmp_path, "population", long(SINGLE, ("unknown", 900), ("Total", 90_993)))
    assert len(found.frame) == 90
    assert "unknown age" in warnings(found)


def test_a_population_without_its_old_is_warned_of(tmp_path):
    assert "end at '60-64'" in warnings(reading(tmp_path, "ages", long(GROUPS[:13])))
    assert not warnings(reading(tmp_path, "ages", long([*GROUPS[:13], "65+"])))
    assert "end at '75'" in warnings(reading(tmp_path, "population", long(SINGLE[:76])))
    assert not warnings(reading(tmp_path, "population", long(SINGLE[:75], (75, 8000))))


def test_numbered_sexes_are_no_warning_in_the_censuss_coding(tmp_path):
    text = "SEX,AGE,2020\n1,0,5\n2,0,6\n"
    assert "1 is read as men" in warnings(reading(tmp_path, "population_by_sex", text))
    assert not warnings(reading(tmp_path, "population_by_sex", text + "0,0,11\n"))


def test_one_sex_is_no_warning_to_those_who_ask_for_it(tmp_path):
    text = "year,age,sex,population\n2020,0+,F,5\n"
    assert "one sex only" in warnings(reading(tmp_path, "ages", text))
    assert not warnings(reading(tmp_path, "ages", text + "2020,0+,M,6\n", where={"sex": "F"}))


def test_deaths_that_skip_an_age_are_warned_of(tmp_path):
    text = "year,age,deaths\n2020,0,5\n2020,2,7\n"
    assert "nothing holds '1'" in warnings(reading(tmp_path, "deaths", text, country="NLD"))


@pytest.mark.parametrize(
    "heading",
    ["{}-01-01".format, "1 January {}".format, "01/07/{}".format, lambda y: datetime.date(y, 1, 1)],
)
def test_dates_as_year_headings(heading, tmp_path):
    book = workbook({"a": [["age", heading(2020), heading(2021)], [0, 5, 6], ["1+", 7, 8]]})
    found = reading(tmp_path, "population", book)
    assert records(found.frame) == [(2020, 0, 5), (2020, 1, 7), (2021, 0, 6), (2021, 1, 8)]


def test_the_end_of_a_year_is_not_silently_its_start(tmp_path):
    assert "December" in warnings(reading(tmp_path, "population", "age,2020-12-31\n0,5\n"))


def test_eurostats_codes_beside_their_labels(tmp_path):
    text = "STRUCTURE,STRUCTURE_ID,STRUCTURE_NAME,unit,Unit of measure,age,Age class,sex,Sex,geo,"
    text += "Geopolitical entity (reporting),TIME_PERIOD,Time,OBS_VALUE,Observation value\n"
    for age, count in [("Y_LT5,Less than 5 years", 5), ("Y_GE5,5 years or over", 70)]:
        text += f"dataflow,ESTAT:X(1.0),x,NR,Number,{age},T,Total,NL,Netherlands,2020,,{count},\n"
    assert records(read(tmp_path, "ages", text)) == [(2020, 0, 5), (2020, 5, 70)]


def test_eurostats_germany_is_all_of_it(tmp_path):
    text = "freq,geo\\TIME_PERIOD\t1990\t1991\nA,DE\t700\t830\nA,DE_TOT\t900\t830\nA,FX\t760\t759\n"
    whole = [("DEU", 1990, 900), ("DEU", 1991, 830)]
    for keys in ({}, {"country": "DEU"}, {"where": {"geo": "DE_TOT"}}):
        assert records(read(tmp_path, "births", text, **keys)) == whole
    assert "FRA_FX" in warnings(reading(tmp_path, "births", text))
    assert records(read(tmp_path, "births", text, country="FX"))[0] == ("FRA", 1990, 760)
    assert "West Germany" in warnings(reading(tmp_path, "births", text, where={"geo": "DE"}))


def test_a_column_named_as_the_value_is_the_total_of_a_wide_file(tmp_path):
    assert len(read(tmp_path, "population", "year,population,0,1+\n2020,11,5,6\n")) == 2
    with pytest.raises(InputError, match="it counts 18 at all ages"):
        read(tmp_path, "population", "year,population,0,1+\n2020,18,5,6\n")
