import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from statsmodels.tsa.stattools import adfuller

from agecurve.equity.evidence import countries, markets
from agecurve.equity.evidence.regression import Lags, adf_statistic, regress, regress_each
from agecurve.equity.findings import evidence, regressions, sensitivity
from agecurve.errors import InputError

YEARS = pd.RangeIndex(1950, 2010, name="year")
MY = pd.Series(0.85 + 0.25 * np.sin(np.arange(60) / 6), YEARS, name="my")
PE = (-4 + 24 * MY + np.random.default_rng(0).normal(size=60)).rename("pe")


@pytest.mark.parametrize(("lags", "used"), [(None, 3), (0, 0), (6, 6)])
def test_newey_west_errors_equal_the_dense_sandwich(lags, used):
    fit = regress(PE, MY, (1950, 2009), Lags(lags))
    design = np.column_stack([np.ones(60), MY])
    scores = design * (PE - fit.intercept - fit.slope * MY).to_numpy()[:, None]
    kernel = np.clip(1 - np.abs(np.subtract.outer(range(60), range(60))) / (used + 1), 0, 1)
    bread = np.linalg.inv(design.T @ design)
    covariance = bread @ scores.T @ kernel @ scores @ bread * 60 / 58
    assert_allclose([fit.intercept_se, fit.slope_se], np.sqrt(np.diag(covariance)))
    assert abs(fit.slope - 24) < 3 * fit.slope_se


@given(st.integers(0, 1000), st.integers(0, 4))
@pytest.mark.filterwarnings("ignore::FutureWarning")
def test_adf_statistic_equals_statsmodels(seed, lags):
    walk = np.random.default_rng(seed).normal(size=40).cumsum()
    assert adf_statistic(walk, lags) == pytest.approx(adfuller(walk, lags, "n", None)[0])


def test_a_sample_cut_short_is_marked_and_gives_no_published_number():
    fits = regress_each(PE, MY, [(1910, 2002), (1965, 2002)], Lags())
    assert fits[["first", "complete"]].to_numpy().tolist() == [[1950, False], [1965, True]]
    values = regressions.us(fits, pd.DataFrame())
    assert "pe_slope_1965" in values
    assert "pe_slope_1910" not in values


@pytest.mark.parametrize(
    ("pe", "message"),
    [(PE.iloc[:5], "has 5 years"), (PE.drop(1970), "gap after 1969"), (0 * PE, "never changes")],
)
def test_unusable_samples_are_named(pe, message):
    with pytest.raises(InputError, match=message):
        regress(pe, MY, (1950, 2002), Lags())


def test_forward_mean_looks_ahead_and_shortens_at_the_end():
    mean = markets.forward_mean(pd.Series([100.0, -50, 0, 21, 0]), years=3, fewest=2)
    assert_allclose(
        mean, [0, 100 * (0.605 ** (1 / 3) - 1), 100 * (1.21 ** (1 / 3) - 1), 10, np.nan], atol=1e-12
    )


def series(stocks=10.0):
    ratios = pd.DataFrame({"my": MY, "wide_my": MY})
    prices = pd.DataFrame({"price": 100 * 1.04 ** (YEARS - 2000), "pe": PE}, YEARS)
    returns = pd.DataFrame({"stocks": stocks, "bills": 4.0, "inflation": 4.0}, YEARS)
    return markets.us_series(ratios, prices, returns, last_year=2002, premium_years=20)


def test_real_series_take_out_inflation():
    real = series()
    assert_allclose(real["real_price"], 100)
    assert_allclose(real["short_rate"], 0, atol=1e-12)
    assert_allclose(real["premium"].dropna(), 100 * (1.1 / 1.04 - 1))
    assert real["premium"].last_valid_index() == 1993  # footnote 25


def test_the_premium_sees_nothing_after_the_sample():
    changed = series(np.where(YEARS > 2002, -30.0, 10.0))
    assert_allclose(changed["premium"], series()["premium"])


def test_the_record_scores_only_later_years():
    exact = pd.DataFrame({"my": MY, "pe": -4 + 24 * MY + 3 * (YEARS > 2002)})
    fits = regress_each(exact["pe"], MY, [(1950, 2002), (1960, 2009)], Lags())
    (row,) = markets.pe_record(exact, fits).itertuples()
    assert_allclose([row.rmse_fit, row.observed - row.predicted], 3)


def population(years, middle):
    index = pd.MultiIndex.from_product([years, range(70)], names=["year", "age"])
    frame = index.to_frame(index=False)
    return frame.assign(population=np.where(frame["age"] >= 40, middle(frame["year"]), 1e5))


def test_later_ratios_join_the_preferred_ones_without_a_jump():
    census = population([2000, 2001], lambda year: 2e5).set_index("year")
    projection = population([2001, 2002], lambda year: 1e5 * (year - 2000)).set_index("year")
    assert_allclose(markets.age_ratios(projection, census), [[2, 2], [2, 2], [4, 4]])


def test_ten_year_groups_hold_the_same_people_five_years_later():
    people = population(range(1950, 1990), lambda year: 1.0)
    people["population"] = 2 + np.sin((people["year"] - people["age"]) / 6)  # nobody dies
    people = people.set_index("year")
    my, counts = markets.age_ratios(people, None)["my"], sensitivity.other_counts(people, None)
    assert_allclose(counts["groups_later"].loc[:1984], my.loc[:1984])
    assert_allclose(counts["groups_to_1970"][[1970, 1971]], my[[1965, 1971]])


def test_country_series_agree_for_single_ages_and_groups():
    single = population([2000, 2001], lambda year: 2e5).assign(country="JPN")
    grouped = single.assign(age=single["age"] // 5 * 5)
    grouped = grouped.groupby(["country", "year", "age"], as_index=False).sum()
    prices = pd.DataFrame({"country": "JPN", "year": [2000, 2001], "real_price": [3.0, 6.0]})
    for ages in (single, grouped):
        found = countries.country_series(prices, ages, ["JPN"], base_year=2001)
        assert_allclose(found[["real_price", "my", "savers"]], [[50, 2, 4.5], [100, 2, 4.5]])
    with pytest.raises(InputError, match=r"JAP is not in .* JPN"):
        countries.country_series(prices, single, ["JAP"], base_year=2001)


def test_statements_can_fail_and_skip_years_that_are_missing():
    values = evidence.markets(series())
    assert "short_rate_low_before_1950" not in values
    dates = pd.date_range("1965", "2000-12", freq="MS")
    flat = evidence.swings(pd.Series(5.0, dates), pd.Series(2.0, dates), model_swing=2.3)
    assert flat["real_price_rise_1982_2000"] == 1
    assert not flat["real_price_lost_over_60"]


def test_alternatives_cover_whole_samples_and_recover_a_known_slope():
    real = series()
    real["wide_my"] = 2 * MY
    dividends = real["price"] * (0.03 + 1.5 * real["my_change"])  # the real price is constant
    real["stock_return"] = real["short_rate"] = PE
    samples = [(1945, 2002), (1965, 2002)]
    fits = markets.us_regressions(real, samples, Lags())
    values = sensitivity.Readings(real, samples, Lags(), 1).alternatives(dividends)
    assert values["stock_return_midyear_slope_1965"] == pytest.approx(150)
    assert values["pe_wide_slope_1965"] == pytest.approx(fits["slope"][1] / 2)
    assert not [id for id in values if id.endswith("1945")]


def test_stock_returns_follow_the_change_in_my_by_the_lag_and_a_trial_undoes_it():
    real, samples = series().assign(short_rate=PE, midyear_short_rate=2 * PE), [(1965, 2002)]
    real["stock_return"] = 5 + 200 * real["my_change"].shift()
    fits = markets.us_regressions(real, samples, Lags(), return_lag=1).set_index("outcome")
    assert_allclose(fits.loc["stock_return", ["slope", "r2"]].astype(float), [200, 1])
    tried = sensitivity.Readings(real, samples, Lags(), 1).trials(None, {})
    assert tried["stock_return_r2_1965__same_year"] < 0.99
    assert tried["short_rate_slope_1965__midyear_prices"] == pytest.approx(
        2 * fits["slope"]["short_rate"]
    )
    assert tried["stock_return_r2_1965__any_timing_high"] == pytest.approx(1)
    assert tried["stock_return_r2_1965__any_timing_low"] <= tried["stock_return_r2_1965__same_year"]
    errors = [regress(PE, MY, samples[0], Lags(lags)).slope_se for lags in range(7)]
    ends = [tried[f"pe_slope_se_1965__any_lags_{end}"] for end in ("low", "high")]
    assert ends == pytest.approx([min(errors), max(errors)])
    assert not [id for id in tried if id.startswith("pe_slope_1965__")]
    assert tried["pe_slope_se_1965__one_lag"] != fits["slope_se"]["pe"]


def test_the_trial_on_mean_prices_takes_out_their_inflation():
    readings = sensitivity.Readings(series(), [(1965, 2002)], Lags(), 1)
    bills, cpi = 100 * (1.05 * (1 + PE / 100) - 1), pd.Series(1.05 ** np.arange(60), YEARS)
    slope = readings.with_mean_cpi(bills, cpi)["short_rate_slope_1965__mean_cpi"]
    assert slope == pytest.approx(regress(PE, MY.diff(), (1965, 2002), Lags()).slope)


@pytest.mark.parametrize(("shift", "alike"), [(4, True), (-2, False)])
def test_the_wide_ratio_fits_alike_only_if_it_turns_four_years_later(shift, alike):
    years = pd.RangeIndex(1930, 2020)
    my = pd.Series(np.sin(years / 6), years)
    real = pd.DataFrame({"my": my, "wide_my": my.shift(shift), "my_change": my.diff()})
    real["pe"] = real["stock_return"] = real["short_rate"] = 20 * my + np.cos(years)
    readings = sensitivity.Readings(real, [(1945, 2002), (1965, 2002)], Lags(), 1)
    assert readings.alternatives(None)["my_wide_fits_alike"] == alike


def test_a_claim_of_change_fails_where_it_goes_the_other_way():
    dates = pd.bdate_range("1965", "2000-12-31")
    swings = np.resize([0.03, -0.03], len(dates))
    for later, rises in ((0.5, False), (2, True)):
        moves = np.where(dates.year < 1983, 1, later) * swings
        closes = pd.Series(np.cumprod(1 + moves), dates)
        assert evidence.daily(closes)["daily_riskier_after_1982"] == rises
