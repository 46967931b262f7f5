from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.pensions import model, todays_model
from support.worlds import rough, steady

from agecurve.errors import InputError
from agecurve.pensions.fund.balance_sheet import Terms, project, promises
from agecurve.pensions.fund.members import stylised, tally
from agecurve.pensions.fund.valuation import Fund, value
from agecurve.pensions.scenarios.simulation import simulate
from agecurve.pensions.schemes import draws, policy

TERMS = Terms(65, 0.4, 0.6, (1.1, 1.3), 6, funding_ratio=1.2)
ROWS = pd.DataFrame(
    {"age": [40, 64, 65, 90], "sex": ["male", "female", "male", "female"], "pension": [3, 5, 7, 11]}
)
today = cache(todays_model)


def certain(years):
    """The payments then expected in each of so many years, of 1 a year for thirty years."""
    return [np.ones((30 - t, 1)) for t in range(years)]


def test_the_liability_is_each_members_annuity_on_the_first_curve():
    fund = Fund(today(), tally(ROWS, today()), TERMS)
    payments = np.zeros(81)
    for age, sex, pension in ROWS.itertuples(index=False):
        (lives,) = (each for each in today().lives if each.sex == sex)
        alive = 1.0
        for ahead, rate in enumerate(lives.central_cohorts(range(2024, 2025), age)[0]):
            payments[ahead] += pension * alive * (age + ahead >= 65)
            alive *= np.exp(-rate)
    assert fund.cash_flows[:, 0] == pytest.approx(payments) and payments[0] == 18

    curve = simulate(today(), 1, 1, maturities=range(1, 81))["yield_curve"].values.ravel()
    worth = payments * np.exp(-np.append(0, curve) / 100 * np.arange(81))
    found = value(Fund(today(), fund.members, replace(TERMS, horizon=1)), 10, 0)
    assert found["liability"] == pytest.approx(worth.sum())
    assert found["duration"] == pytest.approx(np.average(range(81), weights=worth))
    assert found["funding_ratio"][0].values == pytest.approx(120)


@pytest.mark.parametrize("sex", ["female", "male"])
def test_a_pension_at_65_is_worth_the_scenarios_mean_annuity(sex):
    """Half a year of age would move it by over 1%."""
    one = tally(ROWS[2:3].assign(sex=sex, pension=1), today())
    worth = Fund(today(), one, replace(TERMS, horizon=1)).present_values().sum()
    annuities = simulate(today(), 500, 1)["annuity"].sel(sex=sex)
    assert worth == pytest.approx(annuities.mean().item(), rel=0.002)


def test_counts_years_of_birth_and_repeated_rows_say_the_same():
    counted = tally(ROWS.assign(count=2), today())
    born = ROWS.assign(born=2023 - ROWS["age"]).drop(columns="age")
    repeated = tally(pd.concat([ROWS, born]), today())
    assert (counted.pensions == repeated.pensions).all() and repeated.headcount == 8
    assert tally(ROWS, model()).pensions.sum(axis=1).tolist() == [26]  # a model without sexes


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"age": [40, 64, 65, np.nan]}, "1 of the 4 rows have neither an age nor"),
        ({"age": np.nan, "born": [1950, 1960, 1970, 2031]}, "1 of the 4 rows have an age outside"),
        ({"born": [1983, 1960, 1960, 1930]}, "2 of the 4 rows have an age that does not fit"),
        ({"sex": "total"}, "a sex other than"),
        ({"pension": [1, 2, -3, np.nan]}, "2 of the 4 rows have a pension or count"),
        ({"count": [1, 2, 3, np.nan]}, "1 of the 4 rows have a pension or count"),
        ({"pension": "2031 euros"}, "pension should hold numbers"),
        ({"pension": 0}, "nothing to value"),
    ],
)
def test_impossible_members_are_refused_without_showing_them(change, message):
    with pytest.raises(InputError, match=message) as refusal:
        tally(ROWS.assign(**change), today())
    assert "2031" not in str(refusal.value)


def test_assets_in_another_unit_are_refused():
    terms = replace(TERMS, funding_ratio=None, assets=0.3)
    with pytest.raises(InputError, match=r"fund.assets: .* unit of the members' pensions"):
        Fund(today(), tally(ROWS, today()), terms).assets()


@pytest.mark.parametrize(("years", "tolerance"), [(15, 1e-5), (60, 1e-3)])
def test_the_polynomial_gives_each_scenarios_own_life_table(years, tolerance):
    fund = Fund(today(), stylised(today(), 65), replace(TERMS, horizon=years))
    (block,) = draws.blocks(today(), years + 1, range(60), 3)
    for best, pensions in zip(fund.estimates, fund.pensions, strict=True):
        surprises = best.surprises(block.paths, years)[years, :, :60]
        left = np.repeat(pensions[:-years], 60, axis=1)
        exact = (best.tables(years, surprises) @ left[:, 0]).sum(axis=1)
        assert exact.std() > 0.01 * exact.mean()
        assert best.payments(years, left, surprises).sum(axis=0) == pytest.approx(exact, tolerance)


def test_a_best_estimate_continues_last_years_factors():
    """Against the model's own tables along a cohort, which the annuities of a set rest on."""
    fund = Fund(today(), tally(ROWS[2:3], today()), TERMS)
    best, ahead = fund.estimates[1], np.arange(1, 52)
    common, own = best.central[:, 6:57]
    own = own + 0.5 * best.persistence[1] ** ahead
    rates = best.lives.rates.along_cohort((common - 4)[None], own[None], 1959)[0]
    table = best.tables(5, np.array([[-4], [0.5]]))[0, :, 0]
    assert table == pytest.approx(np.exp(rates - rates.cumsum()))


def test_members_die_at_the_rates_of_the_scenario_set():
    fund = Fund(today(), tally(ROWS[3:], today()), TERMS)
    (block,) = draws.blocks(today(), 7, range(4), 9)
    drawn = simulate(today(), 4, 3, 9, cohort_measures=False, death_rates_by_age=True)
    rates = drawn["death_rates_by_age"].sel(sex="female", age=[90, 91, 92]).values / 100
    due = 11 * np.exp(-np.trace(rates, axis1=1, axis2=2))
    assert fund.expected_payments(block)[3][0] == pytest.approx(due)


def test_a_full_hedge_without_stocks_leaves_only_longevity():
    terms = replace(TERMS, equity=0.0, hedge=1.0, funding_ratio=1.0)
    sd = value(Fund(today(), stylised(today(), 65), terms), 50, 0)["risk_sd"].isel(date=-1)
    assert sd.sel(risk=["rates", "stocks"]).max() < 1e-9
    assert sd.sel(risk="all").item() == pytest.approx(sd.sel(risk="longevity").item(), rel=0.1)
    assert sd.sel(risk="all") > 0.3


@settings(max_examples=20, deadline=None)
@given(st.integers(0, 1000), st.floats(0, 1), st.floats(0, 1))
def test_a_year_of_the_balance_sheet_by_hand(seed, equity, hedge):
    economy = rough(seed)[1]
    terms = replace(TERMS, equity=equity, hedge=hedge, indexation=None)
    ratio = project(promises(certain(2), economy), economy, terms, 25.0).funding_ratio
    now, later = economy.bond_prices(0, 30).sum(axis=0), economy.bond_prices(1, 29).sum(axis=0)
    cash, stocks = (np.exp(x[0] + economy.inflation[0]) for x in (economy.cash, economy.stocks))
    in_cash = 24 * (1 - equity) - hedge * (now - 1)
    assert ratio[1] == pytest.approx(
        (24 * equity * stocks + hedge * later + in_cash * cash) / later
    )


@pytest.mark.parametrize(("between", "lost"), [((0, 0), 0.0), (None, 0.02), ((8, 9), 0.02)])
def test_purchasing_power_falls_by_the_inflation_that_is_not_granted(between, lost):
    economy = steady()[1]
    paths = project(promises(certain(6), economy), economy, replace(TERMS, indexation=between), 25)
    assert paths.purchasing_power[:, 0] == pytest.approx(np.exp(-lost * np.arange(6)))


def test_indexation_is_a_line_between_two_ratios_and_ignores_a_rebound_of_prices():
    granted = policy.indexation(np.array([1.0, 1.15, 1.5]), np.array(0.04), (1.1, 1.3))
    assert granted == pytest.approx([1, 1.01, 1.04])
    rises = policy.price_rises(np.array([[0.02], [-0.03], [0.01], [0.05], [0.0]]))
    assert np.log1p(rises[:, 0]) == pytest.approx([0, 0.02, 0, 0, 0.03])


def test_a_fund_that_runs_out_stays_out():
    economy = rough(0)[1]
    ratio = project(promises(certain(20), economy), economy, TERMS, 3.0).funding_ratio
    ruined = np.maximum.accumulate(ratio == 0)
    assert ruined[-1].all() and (ratio[ruined] == 0).all() and ratio.min() == 0


@pytest.mark.parametrize(("age", "dates"), [(107, 4), (120, 1)])
def test_the_horizon_ends_before_the_members_do(age, dates):
    found = value(Fund(today(), tally(ROWS.assign(age=age), today()), TERMS), 10, 0)
    assert found.sizes["date"] == dates and np.isfinite(found["funding_ratio"]).all()
