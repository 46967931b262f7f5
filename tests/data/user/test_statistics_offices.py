"""Sexes, totals and codes, as statistics offices ship them. Nobody is counted twice."""

from dataclasses import replace

import pytest
from support.own_files import read, records

from agecurve.data.catalog import table
from agecurve.data.schema import Key
from agecurve.errors import InputError

PEOPLE = [(2020, 0, 30), (2020, 1, 50), (2020, 2, 70)]
COUNTS = {0: (10, 20, 30), 1: (20, 30, 50), 2: (30, 40, 70), "all": (60, 90, 150)}


def long(pattern, sexes, ages=("0", "1", "2+")):
    """The first so many of women, men and both, at each age and then at all ages."""
    return "".join(
        pattern.format(age=age, sex=sex, count=count) + "\n"
        for age, counts in zip(ages, COUNTS.values(), strict=False)
        for sex, count in zip(sexes, counts, strict=False)
    )


HEAD, ROW = "year,age,sex,population\n", "2020,{age},{sex},{count}"
CODES = ("Y_LT1", "Y1", "Y_OPEN", "TOTAL")
EUROSTAT = "freq,unit,age,sex,geo\\TIME_PERIOD\t2019 \t2020 \n"
EUROSTAT += long("A,NR,{age},{sex},NL\t: c\t{count} bp", "FMT", CODES)
EUROSTAT += "A,NR,UNK,T,NL\t: \t0 \nA,NR,Y_LT2,T,NL\t: \t80 \nA,NR,Y_GE1,T,NL\t: \t120 \n"
SAME = {
    "with a total": HEAD + long(ROW, "FMT"),
    "without a total": HEAD + long(ROW, ("Women", "Men")),
    "a total at some ages": HEAD + long(ROW, "FM") + "2020,1,Both sexes,50\n2020,2+,T,\n",
    "age totals": HEAD + long(ROW, "FMT", ("0", "1", "2+", "Total")) + "2020,0-1,T,80\n",
    "columns": "year,age,Women,Men\n2020,0,10,20\n2020,1,20,30\n2020,2,30,40\n",
    "columns and total": "year,age,F,M,Total\n2020,0,10,20,30\n2020,1,20,30,50\n2020,2,30,40,70\n",
    "UN": "Time,AgeGrp,PopMale,PopFemale,PopTotal\n"
    "2020,0,20,10,30\n2020,1,30,20,50\n2020,2+,40,30,70\n",
    "Census": "SEX,AGE,ESTIMATESBASE2020,POPESTIMATE2020\n"
    + long("{sex},{age},1,{count}", "210", ("0", "1", "2", "999")),
    "Eurostat": EUROSTAT,
    "SDMX": "REF_AREA,SEX,Sex,AGE,Age,TIME_PERIOD,OBS_VALUE,OBS_STATUS\n"
    + long("NLD,{sex},x,{age},x,2020,{count},P", ("F", "M", "_T"), ("Y0", "Y1", "Y_GE2", "_T")),
    "SDMX with labels": "geo,sex,age,TIME_PERIOD,OBS_VALUE\n"
    + long("NL:Netherlands,{sex}:a sex,{age}:1 age,2020,{count}", "FMT", CODES),
    "SDMX in thousands": "AGE,TIME_PERIOD,OBS_VALUE,UNIT_MULT\n"
    "Y0,2020,0.03,3\nY1,2020,0.05,3\nY2,2020,0.07,3\n",
}


@pytest.mark.parametrize("name", SAME)
def test_everyone_counts_once(name, tmp_path):
    assert records(read(tmp_path, "population", SAME[name])) == PEOPLE


def test_each_sex_may_have_its_own_file(tmp_path):
    lines = long(ROW, "FM").splitlines(keepends=True)
    files = (HEAD + "".join(lines[first::2]) for first in (0, 1))
    assert records(read(tmp_path, "population", *files)) == PEOPLE


@pytest.mark.parametrize("name", ["with a total", "columns and total", "Eurostat"])
def test_a_table_by_sex_keeps_the_sexes_apart(name, tmp_path):
    both = table("population")
    by_sex = replace(both, keys=(*both.keys, Key("sex", "label", "female, male")))
    found = read(tmp_path, by_sex, SAME[name])
    assert found["population"].tolist() == [10, 20, 20, 30, 30, 40]
    assert found["sex"].tolist() == ["female", "male"] * 3


def test_the_open_age_follows_the_last_age_of_its_own_year(tmp_path):
    content = "age\\time\t2019\t2020\nY_LT1\t5\t6\nY1\t:\t7\nY_OPEN\t9\t8\n"
    found = records(read(tmp_path, "population", content))
    assert found == [(2019, 0, 5), (2019, 1, 9), (2020, 0, 6), (2020, 1, 7), (2020, 2, 8)]


def test_groups_that_only_a_wider_one_completes_give_way_to_it(tmp_path):
    content = "age,2020\nY_LT1,1\nY_LT5,5\nY5-9,6\nY5-14,13\nY10-14,7\nY_GE10,15\nY_GE15,8\n"
    found = read(tmp_path, "ages", content)
    assert records(found) == [(2020, 0, 5), (2020, 5, 6), (2020, 10, 7), (2020, 15, 8)]


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("population", HEAD + long(ROW, "FM") + "2020,1,T,25\n", "row 8: .*not the sum of the"),
        ("population", HEAD + long(ROW, "FM") + "2021,0,F,5\n", "row 8: no row holds the other"),
        ("population", HEAD + long(ROW, "01"), "row 2: sex 0 could be a sex or the total"),
        ("population", HEAD + long(ROW, "FX"), "row 3: 'X' is not a sex"),
        ("real_wages", "iso,year,men,women\nNLD,1990,9,8\n", "row 2: .*cannot be added up"),
        ("births", "country,year,births\nNL,1990,5\nNetherland,1991,6\n", "row 3: 'Netherland'"),
    ],
)
def test_doubt_about_sexes_and_countries_is_refused(name, content, message, tmp_path):
    with pytest.raises(InputError, match=message):
        read(tmp_path, name, content)


def test_the_refusal_names_the_column_by_which_to_pick(tmp_path):
    content = EUROSTAT + "A,PC,Y1,T,NL\t: \t33 \n"
    with pytest.raises(InputError, match=r"a rate or a share.*`where: \{unit: NR\}`"):
        read(tmp_path, "population", content)
    with pytest.raises(
        InputError, match=r"two values.*`where: \{unit: NR\}` or `where: \{unit: HH"
    ):
        read(tmp_path, "population", content.replace("PC", "HH"))
    assert records(read(tmp_path, "population", content, where={"UNIT": "nr"})) == PEOPLE
    women = read(tmp_path, "population", content, where={"sex": ["F"]})
    assert women["population"].tolist() == [10, 20, 30]
    with pytest.raises(InputError, match="`where` names the column 'units'"):
        read(tmp_path, "population", content, where={"units": "NR"})
    with pytest.raises(InputError, match="unit is 'NR', 'PC', not THS"):
        read(tmp_path, "population", content, where={"unit": "THS"})


@pytest.mark.parametrize(
    ("written", "code"),
    [
        *((name, "NLD") for name in ("NL", "528", "528.0", "The Netherlands", "nld")),
        *(("40", "AUT"), ("EL", "GRC"), ("UK", "GBR"), ("NA", "NAM"), ("South Korea", "KOR")),
    ],
)
def test_countries(written, code, tmp_path):
    content = f"country,year,births\n{written},1990,500\nEuro area,1990,9000\n"
    assert records(read(tmp_path, "births", content)) == [(code, 1990, 500)]


def test_the_un_counts_in_thousands_and_lists_regions(tmp_path):
    content = "country_code\tcountry\t1950\n900\tWorld\t90000.5\n528\tNetherlands\t200.125\n"
    assert records(read(tmp_path, "births", content)) == [("NLD", 1950, 200_125)]


@pytest.mark.parametrize(
    "content",
    [
        "KEY,REF_AREA,DATA_TYPE_FM,TIME_PERIOD,OBS_VALUE\n"
        + "".join(
            f"YC.B.U2.EUR.4F.G_N_A.SV_C_YM.{name},U2,{name},1995-0{month},{value}\n"
            for name, value in (("IF_1Y", 9), ("SR_1Y", 2.5), ("PY_1Y", 8), ("BETA0", 7))
            for month in "123"
        ),
        "freq,maturity,geo\\TIME_PERIOD\t1995-01 \t1995-02 \t1995-03 \n"
        "M,Y1,EA\t2.5 \t2.5 e\t2.5 \n",
    ],
    ids=["ECB", "Eurostat"],
)
def test_curves(content, tmp_path):
    expected = [(f"1995-0{month}-01", 12, 2.5) for month in "123"]
    assert records(read(tmp_path, "us_yields", content)) == expected
