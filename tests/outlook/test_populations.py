import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from agecurve.config.validate import validate
from agecurve.data.tables.us.us_projections import census_totals
from agecurve.errors import InputError
from agecurve.outlook import populations, scenarios
from agecurve.outlook.scenarios import Change, Rates
from agecurve.yields.analysis import novelty

AGES, YEARS = np.arange(86), range(2025, 2046)
HAZARD = np.r_[1e-3, 1e-3, 3e-5 * np.exp(0.095 * AGES[2:-1]), 0.13]
BIRTHS_PER_WOMAN = pd.DataFrame(0.09, YEARS, range(20, 40))
START = 3e6 * np.cumprod(np.exp(-HAZARD))


def known_rates(migration):
    fertility = np.zeros(86)
    fertility[20:41] = 0.5 * np.r_[0.045, np.full(19, 0.09), 0.045]
    return Rates(*(np.tile(row, (20, 1)) for row in (np.exp(-HAZARD), fertility, migration)))


ARRIVALS = known_rates(np.where((AGES > 0) & (AGES < 50), 2e4, 0.0))
EVERYONE = scenarios.project(START, ARRIVALS)
NATIVE = scenarios.project(START, known_rates(np.zeros(86)))
NATIVE[:, 0] = EVERYONE[:, 0]  # the children of migrants are native-born
for _year in range(1, 21):
    NATIVE[_year, 1:] = (
        np.exp(-HAZARD[1:]) * np.r_[NATIVE[_year - 1, :-2], NATIVE[_year - 1, -2:].sum()]
    )


def tidy(counts, **more):
    index = pd.MultiIndex.from_product([YEARS, AGES], names=["year", "age"])
    columns = {name: values.ravel() for name, values in {"population": counts, **more}.items()}
    return pd.DataFrame(columns, index).reset_index()


TABLES = {
    "us_population": tidy(EVERYONE),
    "us_census_projection": tidy(0.97 * EVERYONE, native=0.97 * NATIVE),
    "us_un_projection": tidy(EVERYONE * np.linspace(0.9, 1.1, 86)),
    "us_fertility": BIRTHS_PER_WOMAN.rename_axis(index="year", columns="age")
    .stack()
    .rename("rate")
    .reset_index(),
}


def test_the_baseline_recovers_known_rates():
    found = scenarios.baseline_rates(EVERYONE, NATIVE, BIRTHS_PER_WOMAN)
    for ours, truth in zip(found, ARRIVALS, strict=True):
        assert_allclose(ours, truth, atol=1e-6)


def test_life_expectancy_at_a_constant_hazard_is_a_geometric_sum():
    assert scenarios.life_expectancy(np.full(30, 0.95)) == pytest.approx(0.95 / 0.05)


@given(st.floats(-15, 15))
def test_longevity_adds_that_many_years(years):
    survival = np.exp(-HAZARD)
    longer = scenarios.life_expectancy(scenarios.lengthen(survival, years))
    assert longer - scenarios.life_expectancy(survival) == pytest.approx(years, abs=1e-8)


def test_a_change_phases_in_evenly():
    rates = scenarios.changed(ARRIVALS, Change(migration=0, phase_in_years=4))
    assert_allclose(rates.migration[:5, 30], [15e3, 10e3, 5e3, 0, 0])


def test_each_lever_moves_only_the_ages_that_it_can_reach():
    changes = {"same": Change(), "births": Change(fertility=1.5), "old": Change(longevity=5)}
    people = populations.gather(TABLES, YEARS, 80, changes)["people"]
    ratio = (people / people.sel(projection="baseline")).sel(year=2035)
    assert_allclose(ratio.sel(projection="same"), 1)
    births = ratio.sel(projection="births")
    assert_allclose(births[[0, *range(10, 81)]], [1.5] + [1] * 71)
    assert (births[1:10] > 1.4).all()  # a little less, as child migrants stay the same
    assert ratio.sel(projection="old", age=80) > 1.1 > ratio.sel(projection="old", age=40) > 1


def test_official_paths_lose_their_difference_in_coverage():
    gathered = populations.gather(TABLES, YEARS, 85, {})
    for name in ("census", "un"):
        assert_allclose(gathered["people"].sel(projection=name), EVERYONE)
    assert_allclose(gathered["published"].sel(projection="census"), 0.97 * START)
    shares = populations.quarterly_shares(
        gathered["people"], pd.period_range("2026Q1", "2026Q3", freq="Q")
    )
    halfway = EVERYONE[0] + EVERYONE[1]
    assert_allclose(shares[0, [0, 2]], [halfway / halfway.sum(), EVERYONE[1] / EVERYONE[1].sum()])


def test_a_table_that_is_too_short_is_named():
    with pytest.raises(InputError, match=r"us_population.*2046 is missing"):
        populations.gather(TABLES, range(2025, 2050), 85, {})


def test_census_totals_sum_over_nativity_alone():
    columns = ["NATIVITY", "RACE_HISP", "SEX", "YEAR", "TOTAL_POP", "POP_0", "POP_1"]
    rows = [[1, 0, 0, 2022, 30, 10, 20], [2, 0, 0, 2022, 3, 1, 2], [1, 0, 1, 2022, 9, 4, 5]]
    totals = census_totals(pd.DataFrame(rows, columns=columns))
    assert totals.to_numpy().tolist() == [[2022, 0, 11, 10], [2022, 1, 22, 20]]


def test_novelty_flags_only_what_the_sample_does_not_span():
    seen = np.random.default_rng(0).dirichlet(np.ones(30), size=50)
    assert not novelty.groups_outside(seen, seen).any()
    assert novelty.groups_outside(seen, np.eye(30)[0]) == 3
    design = seen[:, :4]
    leverage = np.diag(design @ np.linalg.inv(design.T @ design) @ design.T)
    assert_allclose(novelty.distance(design, 2 * design), 2 * np.sqrt(leverage / leverage.max()))


def test_scenarios_can_be_dropped_and_need_plain_names():
    settings = validate({"outlook": {"scenarios": {"low_migration": None, "mine": {}}}})
    assert list(settings.outlook.scenarios) == ["mine"]
    for name in ("baseline", "$x^2$"):
        with pytest.raises(InputError, match="cannot name a scenario"):
            validate({"outlook": {"scenarios": {name: {}}}})


def test_all_paths_follow_the_ssa_until_the_other_projections_begin():
    late = {
        name: table if name == "us_population" else table[table["year"] >= YEARS[3]]
        for name, table in TABLES.items()
    }
    gathered = populations.gather(late, YEARS, 85, {"more": Change(migration=2)})
    spread = np.ptp(gathered["people"].to_numpy(), axis=0).max(axis=1)
    assert gathered.attrs["start_year"] == YEARS[3]
    assert spread[:4].max() < 1e-6 < spread[4]
