"""Faults that no single number shows, and true series that look a little like them."""

import numpy as np
import pandas as pd
import pytest
from support.own_files import read, reading, records, warnings

from agecurve.errors import InputError

MONTHS = pd.date_range("2005", periods=144, freq="MS")
RATES = 3 + np.sin(np.arange(144) / 9)
INDEX = 100 * 1.002 ** np.arange(144)


def monthly(**columns):
    columns = {name.lstrip("_"): numbers for name, numbers in columns.items()}
    return pd.DataFrame({"date": MONTHS, **columns}).to_csv(index=False)


def yearly(**columns):
    return pd.DataFrame(columns).rename(lambda n: 1990 + n).to_csv(index_label="year")


def changed(numbers, factor, start=96, end=None):
    numbers = np.array(numbers, float)
    numbers[start:end] *= factor
    return numbers


@pytest.mark.parametrize(
    ("name", "content", "place"),
    [
        ("yields", monthly(_1y=changed(RATES, 0.01), _5y=changed(RATES, 0.01)), "2013-01-01"),
        ("yields", monthly(_1y=RATES, _5y=changed(RATES, 0.01, 0, 96)), "60, date 2013-01-01"),
        ("yields", monthly(_1y=changed(RATES, 0.01, 143)), "2016-12-01"),
        ("yields", monthly(_1y=changed(RATES, 0.01, 96, 98)), "2013-01-01"),
        ("start_curve", "maturity,yield\n1y,2.5\n2y,2.6\n5y,0.027\n", "maturity 60"),
        ("us_cpi", monthly(cpi=changed(INDEX, 0.01)), "2013-01-01"),
        ("us_cpi", monthly(cpi=changed(INDEX, 0.8)), "2013-01-01"),
        ("births", yearly(NLD=changed(4e4 * INDEX[:20], 1e-3, 12)), "2002"),
        ("ages", yearly(**dict.fromkeys("01", changed(INDEX[:20], 1e3, 12))), "2002"),
        (
            "us_returns",
            yearly(stocks=changed([30, -12, 4] * 10, 0.01, 15), bills=RATES[:30], inflation=2),
            "2005",
        ),
    ],
    ids=range(10),
)
def test_a_change_of_unit_is_refused_with_its_place(name, content, place, tmp_path):
    with pytest.raises(InputError, match=f"{place}.*in one unit"):
        read(tmp_path, name, content)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("us_cpi", monthly(cpi=changed(INDEX, 1.5))),
        ("us_yearly_cpi", yearly(cpi=changed(INDEX[:30], 0.6, 23))),
        ("real_wages", yearly(NLD=changed(INDEX[:30], 10, 23))),
        ("ages", yearly(**dict.fromkeys("01", changed(1e5 * INDEX[:30], 1.27, 23)))),
    ],
    ids=["a month's prices", "a new base", "tenfold", "new borders"],
)
def test_a_doubtful_leap_is_warned_of_until_the_unit_is_stated(name, content, tmp_path):
    assert "2013" in warnings(reading(tmp_path, name, content))
    assert not warnings(reading(tmp_path, name, content, unit="ones"))


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("us_yearly_cpi", yearly(cpi=changed(INDEX[:30], 11, 23))),
        ("us_payouts", yearly(dividend=INDEX[:30], earnings=changed(INDEX[:30], 0.25, 19, 20))),
        ("real_wages", yearly(NLD=changed(INDEX[:30], 1.3, 23))),
        ("ages", yearly(**dict.fromkeys("01", changed([2000] * 30, 0.75, 23)))),
    ],
    ids=["a war", "a slump", "deflation", "an island, rounded"],
)
def test_the_leaps_of_history_are_not_warned_of(name, content, tmp_path):
    assert not warnings(reading(tmp_path, name, content))


def test_vouching_for_an_index_does_not_vouch_for_the_rates_beside_it(tmp_path):
    text = yearly(short_rate=RATES[:12] / 100, long_rate=RATES[:12], cpi=INDEX[:12])
    with pytest.raises(InputError, match="looks like fractions"):
        read(tmp_path, "country_rates", text, country="NLD", unit="ones")


def test_eurostats_rates_of_change_are_no_index(tmp_path):
    text = "unit,geo\\TIME_PERIOD\t2020-01\t2020-02\t2020-03\nRCH_A,NL\t1.7\t1.6\t1.7\n"
    with pytest.raises(InputError, match="'RCH_A' marks a rate of change"):
        read(tmp_path, "cpi", text)


def test_yields_that_a_column_calls_par_need_their_convention(tmp_path):
    text = "date,curve,maturity,yield\n2020-01-31,PAR,10y,2\n"
    assert "says par" in warnings(reading(tmp_path, "yields", text))
    assert not warnings(reading(tmp_path, "yields", text, convention="par_yearly"))


@pytest.mark.parametrize(
    "rates",
    [
        [5, 4.9, 3, 1.7, 1.7, 0.92, 0.03, 0.21, 0.19, 0.14, 0.06, 0.02, 0, 0, 0, 0.01],
        [0.9, 0.6, 0.3, 0.1, 0.001, 0, -0.002, -0.1, -0.4, -0.7, 0.004, 0.5, 1.5],
        [1.1, 1.0, 0.9, 0.8, 0.8, 0.7],
    ],
    ids=["a crisis", "through zero", "near one"],
)
def test_low_rates_pass(rates, tmp_path):
    text = pd.Series(rates, MONTHS[: len(rates)], name="3m").to_csv()
    found = reading(tmp_path, "yields", text)
    assert (list(found.frame["yield"]), warnings(found)) == (rates, "")


def test_rates_are_no_index(tmp_path):
    with pytest.raises(InputError, match="Give the index itself"):
        read(tmp_path, "us_cpi", monthly(cpi=RATES))
    with pytest.raises(InputError, match="Give the index itself"):
        read(tmp_path, "real_wages", yearly(NLD=[2.1, 1.2, 3.3, 0.8, 1.5, 1.1] * 3))
    assert "the year before" in warnings(reading(tmp_path, "us_cpi", monthly(cpi=100 + RATES)))
    for index in (INDEX, INDEX / 100, INDEX[::-1] / 10):
        assert not warnings(reading(tmp_path, "us_cpi", monthly(cpi=index)))


@pytest.mark.parametrize("rates", [RATES, RATES - 3.1], ids=["positive", "around zero"])
def test_discount_factors_are_no_yields(rates, tmp_path):
    prices = {f"_{n}y": np.exp(-n * rates / 100) for n in (1, 5, 10)}
    with pytest.raises(InputError, match="discount factors"):
        read(tmp_path, "yields", monthly(**prices))
    start = "".join(f"{n}y,{np.exp(-n * rates[0] / 100)}\n" for n in range(1, 61))
    with pytest.raises(InputError, match="discount factors"):
        read(tmp_path, "start_curve", f"maturity,yield\n{start}")


@pytest.mark.parametrize("yields", [(1, 1, 1), (0.9, 1, 1.1), (0.2, 0.5, 0.9), (0, 1.2, 1.5)])
def test_a_low_curve_is_no_list_of_prices(yields, tmp_path):
    text = "maturity,yield\n1y,{}\n5y,{}\n10y,{}\n".format(*yields)
    assert tuple(read(tmp_path, "start_curve", text)["yield"]) == yields


@pytest.mark.parametrize(("start", "end"), [(0, 30), (50, 60), (120, 144), (50, 51), (0, 144)])
def test_zeros_for_missing_yields(start, end, tmp_path):
    text = monthly(_1y=RATES, _5y=changed(RATES, 0, start, end))
    with pytest.raises(InputError, match=rf"row {start + 2}: yield is 0 .*`missing: \[0\]`"):
        read(tmp_path, "yields", text)
    assert len(read(tmp_path, "yields", text, missing=0)) == 288 - (end - start)
    assert "is 0" in warnings(reading(tmp_path, "yields", text, unit="percent"))


def test_zeros_for_missing_counts(tmp_path):
    with pytest.raises(InputError, match="births is 0 at year 1992"):
        read(tmp_path, "us_births", yearly(births=[4e6, 4e6, 0, 0]))


@pytest.mark.parametrize("zone", ["Europe/Amsterdam", "Europe/London", "Asia/Tokyo"])
@pytest.mark.parametrize("save", ["to_csv", "to_parquet"])
def test_local_midnights_in_utc(zone, save, tmp_path):
    local = pd.DataFrame({"date": MONTHS.tz_localize(zone), "cpi": INDEX})
    assert list(read(tmp_path, "cpi", getattr(local, save)())["date"]) == list(MONTHS)
    content = getattr(local.assign(date=local["date"].dt.tz_convert("UTC")), save)()
    with pytest.raises(InputError, match="State `time_zone: "):
        read(tmp_path, "cpi", content)
    assert list(read(tmp_path, "cpi", content, time_zone=zone)["date"]) == list(MONTHS)


def test_the_hour_of_a_markets_close_is_no_midnight(tmp_path):
    days = pd.bdate_range("2020", periods=30)
    text = "date,1y\n" + "".join(f"{day:%Y-%m-%d}T21:00:00Z,2\n" for day in days)
    assert list(read(tmp_path, "yields", text)["date"]) == list(days)


def test_only_the_month_that_was_never_published_may_lack_its_row(tmp_path):
    found = read(tmp_path, "us_cpi", "date,cpi\n2025-09-01,324\n2025-11-01,325\n")
    blank = read(tmp_path, "us_cpi", "date,cpi\n2025-09-01,324\n2025-10-01,\n2025-11-01,325\n")
    pd.testing.assert_frame_equal(found, blank)
    with pytest.raises(InputError, match="gap"):
        read(tmp_path, "us_cpi", "date,cpi\n2025-08-01,324\n2025-11-01,325\n")


@pytest.mark.parametrize("pace", ["M", "Q", "Q-MAR", "D"])
def test_periods_in_parquet(pace, tmp_path):
    frame = pd.DataFrame({"1y": [2.0, 3.0]}, pd.period_range("2005-01-01", periods=2, freq=pace))
    assert records(read(tmp_path, "yields", frame.to_parquet()))[0] == ("2005-01-01", 12, 2)


def test_noon_on_the_first_of_each_month_is_no_midnight(tmp_path):
    text = "date,cpi\n2005-01-01T12:00:00Z,100\n2005-02-01T12:00:00Z,101\n"
    assert list(read(tmp_path, "cpi", text)["date"]) == list(MONTHS[:2])
