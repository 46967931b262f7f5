import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from agecurve.abroad import yearly
from agecurve.config.validate import validate
from agecurve.errors import InputError

YEARS = np.arange(1950, 1971)
RATES = pd.DataFrame({"country": "NOR", "year": YEARS, "short_rate": YEARS - 1950.0}).assign(
    long_rate=5.0, cpi=np.exp(0.03 * (YEARS - 1950))
)
AGES = pd.DataFrame(
    {"country": "NOR", "year": 1960, "age": [0, 5, 10, 15], "population": [50, 25, 15, 10]}
)


def test_real_rates_are_less_past_inflation_and_only_single_gaps_are_filled():
    table = RATES.assign(short_rate=RATES["short_rate"].mask(np.isin(YEARS, [1962, 1966, 1967])))
    found = yearly.rates(table, (1955, 2020), 10).sel(country="NOR").to_pandas()
    assert (found.columns[0], found.columns[-1]) == (1955, 1970)
    assert_allclose(found.loc["real_long", 1959:1961], [np.nan, 2, 2])
    assert_allclose(found.loc["short", [1962, 1966, 1967]], [12, np.nan, np.nan])


def test_us_rates_are_means_of_whole_years_at_well_covered_maturities():
    dates = pd.date_range("2000-01", "2010-06", freq="MS", name="date")
    wide = pd.DataFrame({3: dates.month * 1.0, 60: 5.0, 120: 6.0}, dates)
    wide.loc[:"2005", 120] = np.nan
    yields = wide.rename_axis(columns="maturity").stack().rename("yield").reset_index()
    found = yearly.us_rates(yields, pd.DataFrame({"date": dates, "cpi": 1.0})).set_index("year")
    assert_allclose(found.loc[2009:, ["short_rate", "long_rate"]], [[6.5, 5], [np.nan] * 2])


def test_groups_are_spread_evenly_and_the_top_age_is_open():
    found = yearly.age_shares(AGES, ["NOR"], [1960], 12)
    assert_allclose(100 * found.squeeze(), [10] * 5 + [5] * 5 + [3, 3, 19])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: yearly.rates(RATES, (1960, 2020), 10, ["SWE"]), "lacks SWE; it has NOR"),
        (lambda: yearly.rates(RATES, (1990, 2020), 10), "no whole year from 1990"),
        (lambda: yearly.age_shares(AGES, ["NOR"], [1960, 1961], 12), "ages of NOR in 1961"),
        (lambda: yearly.age_shares(AGES, ["NOR"], [1960], 20), "start at 0 to 15"),
        (lambda: validate({"abroad": {"years": [1970, 2020]}}), "must be 1984 or later"),
        (lambda: validate({"abroad": {"record": {"horizon": 25}}}), "late_origin must lie"),
    ],
)
def test_what_the_data_do_not_cover_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()
