import re
from functools import cache

import numpy as np
import pytest
import xarray as xr
from support.pensions import model, todays_model

from agecurve.api import simulate_pensions
from agecurve.audit.findings import findings
from agecurve.config.schemes import Schemes
from agecurve.config.validate import validate
from agecurve.errors import InputError
from agecurve.exhibits.fund.stresses import changes
from agecurve.pensions.findings.fund import stress_numbers
from agecurve.pensions.fund.balance_sheet import Terms
from agecurve.pensions.fund.members import stylised
from agecurve.pensions.fund.stresses import compare_stresses
from agecurve.pensions.fund.valuation import Fund, value
from agecurve.pensions.scenarios.simulation import simulate
from agecurve.pensions.scenarios.stress import Stress
from agecurve.pensions.scenarios.variables import both_sexes
from agecurve.pensions.schemes import draws, pillars
from agecurve.pensions.schemes.design import Design

today = cache(todays_model)
TERMS = Terms(65, 0.4, 0.6, (1.1, 1.3), 3, funding_ratio=1.2)
DESIGN = Design.from_settings(Schemes().model_dump(), [2003])


@cache
def drawn(years=4, **stress):
    return simulate(today(), 20, years, 1, [0, 10], population_by_age=True, stress=Stress(**stress))


def changed(**stress):
    return {name for name in drawn() if not np.allclose(drawn()[name], drawn(**stress)[name])}


def test_a_crash_sets_the_first_return_and_nothing_else():
    returns = drawn(stocks=-0.3)["stock_return"]
    assert returns[:, 0].values == pytest.approx(100 * np.log(0.7))
    assert (returns[:, 1:] == drawn()["stock_return"][:, 1:]).all()
    assert changed(stocks=-0.3) == {"stock_return"}


def test_the_curve_moves_after_a_year_and_returns_follow_it():
    gap = (drawn(rates=-0.01) - drawn()).isel(scenario=3)
    for name in ("yield_curve", "real_yield_curve"):
        assert pytest.approx(np.array([[0, -1, -1, -1]] * 2)) == gap[name].values.T
    assert gap["cash_return"].values == pytest.approx([0, -1, -1, -1])
    assert gap["bond_return"].values == pytest.approx([5, -1, -1, -1])
    assert (gap["annuity"][0] == 0).all() and (gap["annuity"][1:] > 1).all()


def test_years_are_added_at_65():
    gain = both_sexes(drawn(life_expectancy=2)) - both_sexes(drawn())
    assert gain["period_life_expectancy_65"][:, 0].mean().item() == pytest.approx(2, abs=0.02)
    assert not changed(life_expectancy=2) & {"stock_return", "total_fertility"}


def test_fertility_and_migration_are_scaled():
    ratio = (both_sexes(drawn(fertility=0.8, migration=0.5)) / both_sexes(drawn())).isel(year=0)
    assert ratio["total_fertility"].values == pytest.approx(0.8)
    assert ratio["net_migration"].values == pytest.approx(0.5, rel=0.01)


def test_ages_add_the_change_in_the_middle_young_ratio_to_the_last_year_too():
    people = drawn(years=5)["population_by_age"].sum("sex")
    middle, young = (people.sel(age=slice(x, x + 9)).sum("age") for x in (40, 20))
    gap = drawn(ages=0.7)["stock_return"] - drawn()["stock_return"]
    assert gap.values == pytest.approx(70 * np.diff(np.log(middle / young)))
    assert changed(ages=0.7) == {"stock_return"}


def test_schemes_and_funds_meet_the_stressed_scenario_set():
    stress = Stress(stocks=-0.2, rates=0.01, migration=0.5, ages=1)
    stored = simulate(model(), 5, 4, 2, [10], stress=stress)
    (block,) = draws.blocks(model(), 5, range(5), 2)
    economy = block.economy(model(), stress, block.people(stress.demography(model())))
    nominal = 100 * (economy.stocks + economy.inflation)[:4].T
    assert nominal == pytest.approx(stored["stock_return"].values)
    ten_years = -10 * np.log(economy.bond_prices(2, 11)[10])
    assert ten_years == pytest.approx(stored["yield_curve"][:, 2, 0].values)


def test_the_api_stresses_its_own_scenarios_and_says_so():
    plain, crashed = (
        simulate_pensions(model(), 10, horizon=2, stress=keys) for keys in (None, {"stocks": -0.3})
    )
    assert crashed["stock_return"][:, 0].values == pytest.approx(100 * np.log(0.7))
    assert crashed["population"].equals(plain["population"])
    assert "−30%" in crashed.attrs["stress"] and "stress" not in plain.attrs
    with pytest.raises(InputError, match="nearest valid one is rates"):
        simulate_pensions(model(), 10, stress={"rate": 0.01})


def test_a_shorter_draw_is_the_start_of_a_longer_one():
    """The table of stresses draws people only as far as it needs them."""
    short, long = (next(draws.blocks(today(), years, range(3), 0)) for years in (3, 6))
    assert (short.people(today()).population == long.people(today()).population[:3]).all()
    assert short.economy(today()).wages == pytest.approx(long.economy(today()).wages[:3])
    assert short.economy(today()).stocks == pytest.approx(long.economy(today()).stocks[:3])


def test_risk_neutral_markets_are_not_stressed():
    with pytest.raises(InputError, match="unfit to price"):
        simulate(model().under("risk_neutral"), 1, 1, stress=Stress(rates=0.01))


def test_a_hedge_protects_the_fund_from_the_move_of_the_curve():
    def change(hedge):
        terms = Terms(65, 0.0, hedge, None, 1, funding_ratio=1.0)
        before, after = (
            value(Fund(model(), stylised(model(), 65), terms), 10, 0, Stress(rates=move))
            for move in (0, -0.001)
        )
        assert after["liability"] == before["liability"]
        ratios = after["funding_ratio"][1] / before["funding_ratio"][1]
        return 1000 * np.log(ratios).mean().item(), before["duration"].item()

    open_risk, duration = change(0.0)
    assert open_risk == pytest.approx(-duration, rel=0.1) and abs(change(1.0)[0]) < 0.05


def test_the_table_has_the_funds_own_numbers_and_moves_only_what_a_stress_touches():
    members = stylised(today(), 65)
    stresses = {"lives": Stress(life_expectancy=2), "ages": Stress(ages=1), "none": Stress()}
    table = compare_stresses(Fund(today(), members, TERMS), DESIGN, stresses, 21, 4)
    median = table.sel(percentile=50)
    for name in ("lives", "ages"):
        alone = value(Fund(today(), members, TERMS), 21, 4, stresses[name])["funding_ratio"]
        found = median["funding_ratio"].sel(stress=name).values
        assert found == pytest.approx(alone.median("scenario").values) and round(found[0]) == 120
    gap = median[["population", "funding_ratio", "replacement"]]
    gap = gap - gap.sel(stress="baseline")
    assert not gap.sel(stress="none").to_dataarray().any()
    assert gap["funding_ratio"].sel(stress="lives")[1] < -5 and gap["population"][1] > 1e5
    assert (gap["replacement"].sel(stress="ages") != 0).values.tolist() == [False, True, True]
    assert np.isfinite(list(stress_numbers(table).values())).all()
    bars = [bar.get_width() for bar in changes.draw(table).figure.axes[0].patches]
    assert bars == pytest.approx(gap["funding_ratio"].isel(elapsed=1).values[1:])
    assert changes.draw(table.isel(stress=[0])).numbers.empty


@pytest.mark.parametrize(("shared", "level", "share"), [(0, 1, 50), (1, 0.9, 0), (1, 1.1, 100)])
def test_pillars_diversify_only_if_their_risks_differ(shared, level, share):
    one, other = np.exp(np.random.default_rng(0).normal(0, 0.2, (2, 1, 4000)))
    other = level * (one if shared else other)
    utility = pillars.utility_by_share(one, other, np.ones_like(one), [5])[:, 0]
    trial = xr.Dataset(
        {
            "utility": (("funded_share", "scenario"), utility),
            "weight": ("scenario", np.ones(4000)),
            "pension": (("pillar", "scenario"), np.vstack([one, other])),
        }
    )
    found = pillars.diversification(trial.expand_dims(["case", "cohort"]), DESIGN).squeeze()
    assert found["best_funded_share"] == share and found["diversifies"] == 1 - shared
    assert found["correlation"].item() == pytest.approx(shared, abs=0.05)


@pytest.mark.parametrize(
    ("config", "message"),
    [
        ({"fund": {"funding_ratio": 120}}, "fund.funding_ratio: .*is a fraction"),
        ({"fund": {"funding_ratio": 0}}, "fund.funding_ratio: .*greater than 0"),
        ({"fund": {"funding_ratio": 1, "assets": 5}}, "fund: .*give one of them"),
        ({"fund": {"assets": 5}}, "fund.assets needs your own members"),
        ({"fund": {"hedge": 60}}, "fund.hedge: .*less than or equal to 1"),
        ({"fund": {"indexation": [1.3, 1.1]}}, "fund.indexation: the lower"),
        ({"stresses": {"a": {"stocks": -30}}}, "stresses.a.stocks: .*greater than -1"),
        ({"stresses": {"a": {"rates": -1}}}, "stresses.a.rates"),
        ({"stresses": {"a": {"stock": -0.3}}}, "nearest valid one is stresses.a.stocks"),
        ({"stresses": {"baseline": {}}}, "stresses: baseline is the name"),
    ],
)
def test_impossible_funds_and_stresses_are_refused_with_key_and_reason(config, message):
    with pytest.raises(InputError, match=message):
        validate(config)


@pytest.mark.parametrize(
    ("before", "after", "words"),
    [
        ((0, 1), (0, 1), "still diversify .* born in 2003. For those born in 1963 that is not"),
        ((1, 1), (0, 1), "no longer clearly diversify for those born in 1963, but still"),
        ((0, 0), (0, 0), "do not clearly diversify for any cohort"),
    ],
)
def test_the_reports_conclusion_turns_with_the_numbers(before, after, words):
    numbers = {f"ages_largest_change_{name}": 5 for name in ("best_funded_share", "correlation")}
    for born, without, linked in zip((1963, 2003), before, after, strict=True):
        numbers[f"diversifies_without_ages_{born}"] = without
        numbers[f"diversifies_with_ages_{born}"] = linked
    assert re.search(words, str(findings("stresses", {"stresses": numbers})))
