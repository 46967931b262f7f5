from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.examples import blocks
from support.pensions import model
from support.worlds import AGE, BORN, FIRST_YEAR, SURVIVORS, YEARS, G, N, R, rough, steady, world

from agecurve.api import compare_schemes
from agecurve.common.paths import ROOT
from agecurve.config.own_contract import contract_in
from agecurve.config.schemes import KIND_KEYS, Schemes
from agecurve.config.validate import validate
from agecurve.errors import InputError
from agecurve.pensions.findings.schemes import contract_numbers
from agecurve.pensions.schemes import draws, measures
from agecurve.pensions.schemes.contracts import KINDS, Blend, DefinedBenefit, Notional, Solidarity
from agecurve.pensions.schemes.design import Design
from agecurve.pensions.schemes.society import Ages, society
from agecurve.pensions.schemes.transition import compare_contracts
from agecurve.pensions.schemes.world import World

ACCOUNT = Blend(0.2, 1.0, None, 0.5, 0.0, 0.02)
NOTIONAL = Notional(0.2, 0.02)
BENEFIT = DefinedBenefit(0.2, 0.5, 0.5, (1.1, 1.3), 1.0, 0.0, 0.02)
SOLIDARITY = Solidarity(0.2, (0.9, 0.3), (0.0, 1.0), 0.15, 0.1, 0.0, 0.02)
LIVING = (1910, 1935, 1960, BORN)
few = settings(max_examples=6, deadline=None)


def flows(plan, where, born=BORN):
    return plan.settle(where, [born]).flows[born]


def opening(plan, life):
    return life.opening(plan.contribution, plan.assumed_return)


def all_values(plan, where, with_gains=True):
    """By scenario: every cohort's net value times its size, added up; and the assets left."""
    count, first = len(where.wage), where.society.people.first_year
    cohorts = range(first - 120, first + count - 21)
    settled, values = plan.settle(where, cohorts), 0.0
    for born, own in settled.flows.items():
        life = where.career(born)
        size = where.membership.years[life.years.start].members[life.age[0] - 21]
        own = own if with_gains else own._replace(gains=0.0)
        values += size * measures.net_value(life, own, opening(plan, life))
    return values, settled.assets[-1] * np.exp(-where.economy.cash[:-1].sum(axis=0))


def test_the_settings_know_each_kind_and_its_keys():
    common = {"contribution", "assumed_return"}
    fields = {name: set(kind.__dataclass_fields__) - common for name, kind in KINDS.items()}
    assert fields == {name: set(keys) for name, keys in KIND_KEYS.items()}


@pytest.mark.parametrize("born", LIVING)
def test_opening_capital_is_what_past_contributions_bought(born):
    """Written out, as contributions less pensions at the assumed return."""
    age, worth = FIRST_YEAR - born, SURVIVORS * np.exp(-0.02 * AGE)
    pension = 0.2 * worth[21:65].sum() / worth[65:].sum()
    past = (np.where(AGE < 65, 0.2, -pension) * worth)[21:age].sum()
    assert opening(ACCOUNT, world(steady()).career(born)) == pytest.approx(past / worth[age])


@pytest.mark.parametrize("plan", [ACCOUNT, BENEFIT, SOLIDARITY])
def test_where_all_assets_earn_the_same_no_one_entering_or_retired_loses_by_funding(plan):
    """Uniform accrual moves value from young to old workers, so only the retired are even there."""
    where = world(steady())
    for born in LIVING[:2] if plan is BENEFIT else LIVING:
        life = where.career(born)
        irr = measures.internal_return(life, flows(plan, where, born), opening(plan, life))
        assert irr == pytest.approx(R)


def test_uniform_accrual_takes_from_entrants_and_gives_to_older_workers():
    where = world(steady())
    settled = BENEFIT.settle(where, [1950, 2050]).flows
    older, later = (
        measures.net_value(life := where.career(born), own, opening(BENEFIT, life))
        for born, own in settled.items()
    )
    assert later < -0.01 < 0.01 < older


@few
@given(st.integers(55, 75), st.floats(0, 0.04))
def test_notional_accounts_return_growth_and_balance_in_a_steady_state(age, assumed):
    where = world(steady(), Ages(21, age, 0.0))
    settled = replace(NOTIONAL, assumed_return=assumed).settle(where, [BORN])
    irr = measures.internal_return(where.career(BORN), settled.flows[BORN])
    assert irr == pytest.approx(N + G)
    assert settled.gauges["deficit"][100:] == pytest.approx(0, abs=1e-12)


def test_notional_accounts_run_a_deficit_if_the_retired_outlive_their_table():
    people, economy = steady()
    where = world((people._replace(table=people.table * np.where(AGE > 95, 2, 1)), economy))
    assert NOTIONAL.settle(where, [BORN]).gauges["deficit"][100:].min() > 1e-4


def test_a_fully_hedged_fund_without_stocks_moves_only_with_mortality():
    plan = replace(BENEFIT, equity=0.0, hedge=1.0)
    foreseen, surprised = (world(rough(1, mortality)) for mortality in (0.0, 0.02))
    assert plan.settle(foreseen, [BORN]).gauges["funding_ratio"] == pytest.approx(1)
    assert plan.settle(surprised, [BORN]).gauges["funding_ratio"].std() > 0.003
    assert replace(plan, hedge=0.5).settle(foreseen, [BORN]).gauges["funding_ratio"].std() > 0.01


@pytest.mark.parametrize(("ratio", "change"), [(0.8, 0.98), (1.2, 1.0), (1.56, 1.02)])
def test_a_tenth_of_a_shortfall_is_cut_and_of_a_surplus_granted(ratio, change):
    where = world(steady())
    even = flows(BENEFIT, where, 1930).pension[0]
    first = flows(replace(BENEFIT, funding_ratio=ratio), where, 1930).pension[0]
    assert first == pytest.approx(change * even / ratio)


@pytest.mark.parametrize("link", [0.0, 1.0])
def test_a_defined_benefit_funds_net_values_and_assets_add_up_on_every_path(link):
    people, economy = rough(0)
    economy.stocks[-1] = economy.cash[-1]  # what is left is counted before the last year's gains
    values, left = all_values(BENEFIT, world((people, economy), Ages(21, 65, link)))
    assert values == pytest.approx(-left, abs=1e-8)


@few
@given(st.integers(0, 1000), st.floats(0, 0.3), st.floats(0, 1))
def test_allocations_add_up_to_the_funds_return_and_respect_the_reserves_limits(seed, cap, fill):
    rng, plan = np.random.default_rng(seed), replace(SOLIDARITY, reserve=cap, reserve_fill=fill)
    capitals, equity = rng.uniform(0, 1, (30, 200)), rng.uniform(0, 1, (30, 1))
    protected, excess = rng.normal(0, 0.2, (30, 200)), np.expm1(rng.normal(0, 0.4, 200))
    before = rng.uniform(0, 5, 200)
    growth, reserve = plan.allocate(capitals, before, protected, equity, excess)
    share = (capitals * equity).sum(axis=0) / capitals.sum(axis=0)
    grown = before * (1 + share * excess)
    fund = (capitals * (1 + protected + equity * excess)).sum(axis=0) + grown
    assert (capitals * growth).sum(axis=0) + reserve == pytest.approx(fund)
    assert growth.min() > 0 and reserve.min() >= 0 and (reserve <= cap * fund + 1e-12).all()
    assert (reserve - grown <= fill * share * capitals.sum(axis=0) * excess.clip(0) + 1e-12).all()


@pytest.mark.parametrize("link", [0.0, 1.0])
def test_a_solidarity_fund_loses_nothing_on_any_path(link):
    """Without stocks to fill it, the reserve stays empty, and all gains are some cohort's."""
    plan = replace(SOLIDARITY, equity=0.0)
    values, left = all_values(plan, world(rough(3), Ages(21, 65, link)))
    assert values == pytest.approx(-left, abs=1e-8)


@pytest.mark.parametrize("plan", [replace(BENEFIT, hedge=0.0), SOLIDARITY])
def test_a_funds_assets_are_its_return_and_cash_flows_whatever_it_shares(plan):
    """With one share of stocks and no bonds, the fund's return is known without its rules."""
    sharing = isinstance(plan, Solidarity)
    plan = replace(plan, equity=0.5, fee=0.002, **({"protection": 0.0} if sharing else {}))
    where, assets, reserves = world(rough(5)), None, []
    for (year, market), paid in zip(where.years, plan._years(where), strict=True):
        net = year.members * (year.working * paid.contribution - year.retired * paid.pension)
        assert assets is None or paid.assets == pytest.approx(assets + net.sum(axis=0))
        assets = paid.assets * market.cash * (1 + market.stocks) / 2 * np.exp(-0.002)
        reserves.append(paid.gauges.get("reserve", 0.0))
    assert not sharing or (np.max(reserves) > 0.05 and np.diff(reserves, axis=0).min() < -0.005)


@pytest.mark.parametrize("born", LIVING)
def test_without_reserve_and_protection_solidarity_is_a_personal_account(born):
    plan = replace(SOLIDARITY, protection=0.0, reserve=0.0)
    where = world(rough(2))
    life = where.career(born)
    value = measures.net_value(life, flows(plan, where, born), opening(plan, life))
    assert value == pytest.approx(0, abs=1e-9)

    # With a curve at the assumed return and bonds that earn cash, the pensions are the same too.
    people, calm = steady(count=3, inflation=0.0)
    where = world((people, calm._replace(stocks=where.economy.stocks)))
    account = replace(ACCOUNT, equity=plan.equity, assumed_return=R)
    retired = slice(life.working_years, None)
    pension = flows(replace(plan, assumed_return=R), where, born).pension[retired]
    assert pension == pytest.approx(flows(account, where, born).pension[retired])


def test_full_protection_holds_a_nominal_pension_whatever_rates_do():
    where = world(rough(4, mortality=0.0))
    pension = flows(replace(SOLIDARITY, equity=0.0), where, 1930).pension
    inflation = where.economy.inflation[: len(pension)]
    nominal = pension * np.exp(inflation.cumsum(axis=0) - inflation)
    assert nominal / nominal[0] == pytest.approx(1)


def test_the_reserve_tops_up_a_pension_that_would_fall():
    people, economy = steady()
    stocks = np.where(np.arange(YEARS)[:, None] < 20, 0.2, economy.stocks)
    stocks[20] = -0.1
    where = world((people, economy._replace(stocks=stocks)))
    shared, alone = (
        np.diff(np.log(flows(replace(SOLIDARITY, reserve=cap), where, 1935).pension[:, 0]))[20]
        for cap in (0.15, 0.0)
    )
    assert shared == pytest.approx(-economy.inflation[0, 0]) and alone < shared - 0.02


@cache
def neutral_world():
    neutral = model().under("risk_neutral")
    (block,) = draws.blocks(neutral, 30, range(500), 5)
    return World(society(block.people(neutral), Ages(21, 65, 0.0)), block.economy(neutral))


@pytest.mark.parametrize("plan", [BENEFIT, SOLIDARITY])
def test_risk_neutral_values_add_up_without_the_help_of_the_gains(plan):
    """So the gains, which hold the returns on stocks and on matching bonds, have no mean."""
    where = neutral_world()
    for with_gains in (False, True):
        sums = np.add(*all_values(plan, where, with_gains))
        error = sums.std() / np.sqrt(len(sums))
        start = plan.settle(where, [1950]).assets[0, 0]
        assert abs(sums.mean()) <= 3 * error + 1e-9 * start and error < 0.03 * start


def test_a_personal_account_is_worth_what_is_paid_in_less_its_fees():
    where = world(rough(6))
    for born in LIVING:
        life = where.career(born)
        free, charged = (
            measures.net_value(life, flows(plan, where, born), opening(plan, life))
            for plan in (ACCOUNT, replace(ACCOUNT, fee=0.002))
        )
        assert free == pytest.approx(0, abs=1e-9) and (charged < -0.001).all()


def test_the_transition_is_the_difference_of_two_net_values():
    schemes = Schemes(plans={"old": {"kind": "defined_benefit", "contribution": 0.3}})
    schemes = schemes.of_contracts(2014)
    assert {plan.contribution for plan in schemes.plans.values()} == {0.3}
    design = Design.from_settings(schemes.model_dump(), [1930, 1970])
    found = compare_contracts(model(), design, 40, 0)
    old, new = found["net_value"].sel(plan=["defined_benefit", "solidarity"]).values
    assert found["gain"].sel(opening_ratio=100).values == pytest.approx(new - old)
    numbers = contract_numbers(found)
    assert numbers["transition_loss_cohort"] == 1970
    assert numbers["transition_with_buffer_gain_cohort"] == 1930
    assert numbers["contracts_funding_ratio_defined_benefit_at_start"] == pytest.approx(100)


@pytest.fixture
def own_file(tmp_path):
    """The manual's example of a user's contract."""
    (code,) = blocks(ROOT / "docs/how-to/new-contract.md", "python")
    (file := tmp_path / "net_wage.py").write_text(code, "utf-8")
    return file


def test_a_fifth_contract_is_one_file(own_file):
    where = world(steady())
    own = flows(contract_in(str(own_file))(0.2, 0.02, 0.6), where)
    assert measures.internal_return(where.career(BORN), own) == pytest.approx(N + G)

    plans = {"mine": {"kind": str(own_file), "terms": {"share": 0.6}}}
    found = compare_schemes(model(), plans, scenarios=10, cohorts=[1940], full=True)
    rate = found["gauges"].sel(gauge="contribution_rate_mine", year=2014).values
    assert found["replacement"].values.ravel() == pytest.approx(0.6 * (100 - rate))


@pytest.mark.parametrize(
    ("terms", "edit", "message"),
    [
        ({}, ("", ""), "schemes.plans.mine: .*needs terms.share"),
        ({"share": 1, "cap": 2}, ("", ""), "terms.cap is no field"),
        ({"share": 1}, ("def settle", "def pay"), "kind: .*one dataclass with a method"),
        ({"share": 1}, ("assumed_return: float", ""), "needs a field `assumed_return`"),
        ({"share": 1}, ("import dataclass", "import"), "kind: .*fails with SyntaxError"),
    ],
)
def test_a_faulty_contract_is_refused_with_the_config(own_file, terms, edit, message):
    own_file.write_text(own_file.read_text("utf-8").replace(*edit), "utf-8")
    with pytest.raises(InputError, match=message):
        validate({"schemes": {"plans": {"mine": {"kind": str(own_file), "terms": terms}}}})
