"""A key is obeyed or refused, whoever published the file, and nothing is converted twice."""

import math

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from support.own_files import read, reading, records, warnings, workbook

from agecurve.data.formats.start_curves import PARAMETERS, PHI, PSI, START_STATES
from agecurve.data.user.hints import Hints
from agecurve.data.user.publishers import derived
from agecurve.data.user.publishers.known import PUBLISHERS
from agecurve.errors import InputError


def eiopa(last=2):
    def sheet(added):
        rates = [[None, n, 0.03 + added, 0.01 + added] for n in (1, last)]
        return [[], [None, "Main menu", "Euro", "Switzerland"], [None, "alpha", 0.1, 0.1], *rates]

    return workbook({"RFR_spot_no_VA": sheet(0), "RFR_spot_with_VA": sheet(0.002)})


def series(*ids, above=""):
    return "yields", f"{above}date,{','.join(ids)}\n2020-01-31{',0.5' * len(ids)}\n"


BUBA = "BBSIS.M.I.{}.ZI.EUR.S1311.B.A604.R02XX.R.A.A._Z._Z.A"
SHILLER = [*[["A title"]] * 7, ["Date", "P", "D", "E", "CPI"], [1900.01, 9, 4, 5, 7], [None, "x"]]
JST = [["year", "country", "iso", "rgdpmad", "eq_capgain", "wage", "cpi"]]
JST += [[1950, "Netherlands", "NLD", 1, 0.1, 30, 60]]
KWON = ["YEAR MONTH NMATS NOBS A B", " ".join(str(n / 12) for n in range(56))]
KWON += ["1950 1 56 1 1 1 " + " ".join(["2.5"] * 56)]
FILES = {
    "FRED's Treasury bills": series("DTB3"),
    "FRED's constant maturities": series("DGS2"),
    "FRED-MD": ("cpi", "sasdate,RPI,CPIAUCSL\nTransform:,5,6\n1/31/2020,9,250\n"),
    "H.15's Treasury bills": series("RIFSGFSM03_N.B"),
    "H.15's constant maturities": series("RIFLGFCY02_N.B"),
    "the US Treasury's yields": series("3 Mo", "2 Yr"),
    "Gürkaynak, Sack and Wright's yields": series("SVENY02", "BETA0"),
    "Kim and Wright's yields": series("THREEFY2"),
    "Adrian, Crump and Moench's yields": series("ACMY02", "ACMTP02"),
    "Adrian, Crump and Moench's premia": ("us_term_premia", series("ACMY02", "ACMTP02")[1]),
    "the Bank of Canada's yields": series("ZC200YR"),
    "CRSP's yields": series("ave_3"),
    "the ECB's spot rates": series("SR_2Y"),
    "the Bundesbank's yields": series(BUBA.format("ZST")),
    "the Bundesbank's coupon yields": series(BUBA.format("ZAR")),
    "the Bank of England's spot rates": series("2y", above="UK nominal spot curve\n"),
    "the yields of Japan's Ministry of Finance": series(
        "1Y", "2Y", above="Interest Rate,,(Unit : %)\n"
    ),
    "the UN's World Population Prospects": (
        "births",
        "country_code\tcountry\t1950\n900\tWorld\t90000.5\n528\tNetherlands\t200.125\n",
    ),
    "the UN's World Population Prospects, as CSV": (
        "population",
        "LocID,Location,VarID,Variant,Time,AgeGrp,PopMale,PopFemale,PopTotal\n"
        "528,Netherlands,2,Medium,2020,0,1.25,1.5,2.75\n",
    ),
    "Shiller's workbook": ("us_cpi", workbook({"Data": SHILLER})),
    "the Macrohistory workbook": ("real_wages", workbook({"Sheet1": JST})),
    "McCulloch and Kwon's file": ("us_yields", "\n".join(KWON)),
    "a scenario set in the Dutch central bank's layout": (
        "start_curve",
        workbook(
            {
                PARAMETERS: [[None, state, 0] for state in START_STATES],
                PHI: [[-0.02], [-0.05]],
                PSI: [[0, 0, 0], [0, 0, 0]],
            }
        ),
    ),
    "EIOPA's workbook of risk-free rates": ("start_curve", eiopa()),
    "the HMD": (
        "deaths",
        "Belgium, Deaths (period 1x1)  Last modified: 2020\nYear Age Total\n2000 0 5.50\n",
    ),
    "Eurostat": ("births", "freq,geo\\TIME_PERIOD\t1995\nA,NL\t190.5 p\n"),
}
# No value is true of any of these files, so one that passes without a sign was ignored.
FALSE = {
    "unit": ["basis_points", "millions"],
    "convention": ["half_yearly"],
    "bill_convention": ["half_yearly"],
    "sheet": ["Other"],
    "country": ["CHE"],
    "columns": [{"yield": "Other"}, {"other": "date"}],
    "where": [{"other": "x"}],
    "missing": [["0.5", "250", "200.125", "2.75", "1.25", "5.5", "190.5"]],
    "ignore": ["other"],
}
# These agree with every file, though few leave them anything to settle.
TRUE = {
    "day_order": "month_first",
    "time_zone": "Asia/Tokyo",
    "decimal": "point",
    "maturity_unit": "years",
    "encoding": "utf-8",
}


def test_every_publisher_and_key_is_tried():
    assert {one.name for one in PUBLISHERS} | set(derived._NAMES.values()) <= set(FILES)
    assert set(FALSE) | set(TRUE) == set(Hints.model_fields)


@pytest.mark.parametrize("publisher", FILES)
def test_no_key_is_ignored(publisher, tmp_path):
    plain, ignored = reading(tmp_path, *FILES[publisher]), []
    for key, value in ((name, one) for name, values in FALSE.items() for one in values):
        try:
            found = reading(tmp_path, *FILES[publisher], **{key: value})
        except InputError:
            continue
        if found.frame.equals(plain.frame) and f"`{key}`" not in warnings(found):
            ignored.append(key)
    has_no_bills = "maturity" in plain.frame and plain.frame["maturity"].min() >= 12
    assert set(ignored) - {"bill_convention" if has_no_bills else ""} == (
        {"country"} if publisher == "the ECB's spot rates" else set()  # which is of none
    )


@pytest.mark.parametrize("publisher", FILES)
def test_a_key_that_agrees_with_the_file_changes_nothing(publisher, tmp_path):
    plain = reading(tmp_path, *FILES[publisher])
    found = reading(tmp_path, *FILES[publisher], **TRUE)
    assert found.frame.equals(plain.frame)
    assert warnings(found) == warnings(plain)


@pytest.mark.parametrize(
    ("publisher", "keys"),
    [
        ("the Macrohistory workbook", {"sheet": "sheet1", "unit": "ones"}),
        ("Shiller's workbook", {"sheet": "Data", "country": "USA"}),
        ("McCulloch and Kwon's file", {"unit": "percent", "convention": "continuous"}),
        ("a scenario set in the Dutch central bank's layout", {"unit": "percent", "sheet": PSI}),
        ("EIOPA's workbook of risk-free rates", {"bill_convention": "discount"}),
    ],
)
def test_what_is_true_of_a_known_file_may_be_stated(publisher, keys, tmp_path):
    found = reading(tmp_path, *FILES[publisher], **keys)
    plain = reading(tmp_path, *FILES[publisher])
    assert found.frame.equals(plain.frame)
    assert warnings(found) == warnings(plain)


@settings(max_examples=30, deadline=None, suppress_health_check=list(HealthCheck))
@given(
    publisher=st.sampled_from(list(FILES)),
    key=st.sampled_from(["columns", "where", "ignore"]),
    others=st.fixed_dictionaries({}, optional={k: st.just(v) for k, v in TRUE.items()}),
)
def test_no_other_key_excuses_one_that_cannot_be_obeyed(publisher, key, others, tmp_path):
    with pytest.raises(InputError, match=f"`{key}|no curve is that of"):
        read(tmp_path, *FILES[publisher], **others | {key: FALSE[key][0]})


@pytest.mark.parametrize(
    ("keys", "rate"),
    [
        ({}, 0.03),
        ({"convention": "yearly", "unit": "fraction", "maturity_unit": "years"}, 0.03),
        ({"sheet": "rfr_spot_with_va"}, 0.032),
        ({"country": "CHE"}, 0.01),
        ({"columns": {"yield": "switzerland"}, "sheet": "RFR_spot_with_VA"}, 0.012),
    ],
)
def test_eiopas_curve_is_the_one_asked_for(keys, rate, tmp_path):
    found = reading(tmp_path, "start_curve", eiopa(), **keys)
    assert list(found.frame["yield"]) == pytest.approx([100 * math.log1p(rate)] * 2)
    assert bool(warnings(found)) == keys.keys().isdisjoint(["country", "columns"])


@pytest.mark.parametrize(
    ("last", "keys", "message"),
    [
        (2, {"country": "JPN"}, "it has Euro, Switzerland"),
        (2, {"country": "CHE", "columns": {"yield": "Euro"}}, "no curve is that of"),
        (2, {"convention": "continuous"}, "`convention` is yearly"),
        ("2*", {}, "departs from its layout"),
        (None, {}, "departs from its layout"),
    ],
)
def test_eiopas_refusals(last, keys, message, tmp_path):
    with pytest.raises(InputError, match=message):
        read(tmp_path, "start_curve", eiopa(last), **keys)


def test_only_the_other_files_of_an_entry_are_converted(tmp_path):
    files = eiopa(), "maturity,yield\n6m,3\n"
    found = read(tmp_path, "start_curve", *files, convention="yearly")
    assert list(found["yield"]) == pytest.approx([100 * math.log(1.03)] * 3)


def test_a_key_needs_only_one_file_of_its_entry(tmp_path):
    files = "date,bills\n2020-01-31,2\n", "date,1y\n2020-01-31,3\n"
    assert len(read(tmp_path, "yields", *files, columns={"3m": "bills"})) == 2
    with pytest.raises(InputError, match="`columns` takes 5y from 'bonds'"):
        read(tmp_path, "yields", *files, columns={"3m": "bills", "5y": "bonds"})


def test_a_percent_sign_is_not_scaled_again(tmp_path):
    with pytest.raises(InputError, match="`unit`"):
        read(tmp_path, "yields", "date,1y\n2020-01-31,0.25%\n", unit="fraction")
    book = workbook({"a": [["date", "1y"], ["2020-01-31", 0.0025]]}, {"B": "0.00%"})
    assert records(read(tmp_path, "yields", book, unit="fraction"))[0][2] == 0.25
