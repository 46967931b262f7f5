import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from agecurve.demography import cohort_component as cc


def by_age(low, high):
    return arrays(float, (2, 8), elements=st.floats(low, high))


@given(by_age(0, 1e6), by_age(0, 1), by_age(0, 0.3), by_age(-1e6, 1e6))
def test_people_are_conserved_and_never_negative(people, survival, fertility, migration):
    year = cc.step(people, survival, fertility, migration)
    accounted = people.sum(axis=1) + year.births - year.deaths + year.migration
    assert year.population.sum(axis=1) == pytest.approx(accounted, rel=1e-12, abs=1e-6)
    assert min(year.population.min(), year.births.min(), year.deaths.min()) >= 0


def test_one_year_by_hand():
    year = cc.step(
        population=np.array([100.0, 200.0, 50.0]),
        survival=np.array([0.9, 0.8, 0.5]),
        fertility=np.array([0.0, 0.5, 0.0]),
        migration=np.array([1.0, 20.0, -500.0]),
    )
    assert year.population == pytest.approx([46, 100, 0])
    assert year[1:] == pytest.approx((50, 5 + 20 + 125, 1 + 20 - 125))


def test_a_closed_population_grows_at_lotkas_rate():
    survival, fertility = np.array([0.95, 0.99, 0.98, 0.9, 0.4]), np.array([0, 0, 0.7, 0.6, 0])
    people = np.ones(5)
    for _ in range(400):
        before, people = people, cc.step(people, survival, fertility, np.zeros(5)).population
    growth, alive = people.sum() / before.sum(), np.cumprod(survival)
    renewal = sum(fertility[x] * (alive[x - 1] + alive[x]) / 2 / growth**x for x in (2, 3))
    assert renewal == pytest.approx(1)


def test_scenarios_broadcast_against_one_population():
    migration = np.array([[0.0, 0.0, 0.0], [0.0, 10.0, 0.0]])
    year = cc.step(np.full(3, 100.0), np.ones(3), np.zeros(3), migration)
    assert year.population.tolist() == [[0, 100, 200], [0, 110, 200]]


def test_a_cohort_meets_each_ages_hazard_once():
    rates = np.array([0.02, 0.001, 0.003, 0.01])
    assert np.prod(cc.cohort_survival(rates)) == pytest.approx(np.exp(-0.024 - 0.01 / 2))


def test_end_of_year_ages_keep_total_fertility_and_add_half_a_year():
    rates, ages = np.array([0.0, 0.1, 0.3, 0.2, 0.0]), np.arange(5)
    moved = cc.by_end_of_year_age(rates)
    assert moved.sum() == pytest.approx(0.6)
    assert (moved - rates) @ ages / 0.6 == pytest.approx(0.5)


def test_residual_migration_is_what_births_and_deaths_leave():
    start, end = np.array([100.0, 120, 90, 0]), np.array([110.0, 104, 115, 85])
    no_deaths = cc.residual_migration(start, end, np.array(108.0), np.zeros(4))
    assert no_deaths == pytest.approx([2, 4, -5, -5])
    deaths = np.array([3.0, 1, 2, 4])
    total = cc.residual_migration(start, end, np.array(108.0), deaths).sum()
    assert total == pytest.approx(end.sum() - start.sum() - 108 + deaths.sum())


@given(by_age(0, 1e6), by_age(0, 1), by_age(0, 0.3), by_age(-1e6, 1e6))
def test_the_ages_left_off_have_no_births_or_migrants(people, survival, fertility, migration):
    fertility[:, 4:], migration[:, 6:] = 0, 0
    short = cc.step(people, survival, fertility[:, :4], migration[:, :6])
    for found, expected in zip(short, cc.step(people, survival, fertility, migration), strict=True):
        assert found == pytest.approx(expected, abs=1e-6)
