import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from agecurve.demography.ages import close_ages, expected_shares, my_ratio, project_cohorts
from agecurve.errors import InputError

YEARS = range(1990, 2021)


def random_population(seed, ages=86):
    counts = np.random.default_rng(seed).uniform(80, 120, (len(YEARS), ages))
    return pd.DataFrame(counts, index=YEARS)


def test_my_ratio_of_a_geometric_pyramid_has_a_closed_form():
    pyramid = 0.99 ** np.arange(86)
    assert my_ratio(pyramid) == pytest.approx(0.99**20)
    assert my_ratio(pd.DataFrame([pyramid, 2 * pyramid])) == pytest.approx([0.99**20] * 2)


@pytest.mark.parametrize("bad", [np.ones(49), pd.DataFrame([np.ones(80)], columns=range(1, 81))])
def test_my_ratio_refuses_other_ages(bad):
    with pytest.raises(InputError, match="single age"):
        my_ratio(bad)


def test_closing_ages_keeps_everyone_and_names_a_hole():
    population = random_population(0, ages=101)
    closed = close_ages(population, 85)
    assert closed.shape[1] == 86
    np.testing.assert_allclose(closed.sum(axis=1), population.sum(axis=1))
    population.loc[2001, 17] = np.nan
    with pytest.raises(InputError, match="age 17 in 2001"):
        close_ages(population, 85)


def test_projection_continues_a_leslie_process():
    rng = np.random.default_rng(1)
    leslie = np.diag(rng.uniform(0.8, 1, 9), -1)
    leslie[0], leslie[-1, -1] = 0.12, leslie[-1, -2]
    start = rng.uniform(1, 2, 10)
    path = np.array([np.linalg.matrix_power(leslie, year) @ start for year in range(16)])
    np.testing.assert_allclose(project_cohorts(path[:6], 10), path[5:])


@settings(max_examples=20, deadline=None, derandomize=True)
@given(st.integers(0, 1000), st.integers(0, 60))
def test_shares_sum_to_one_and_ignore_later_counts(seed, offset):
    quarter = pd.Period("2000Q1") + offset
    quarters = pd.period_range("1998Q1", quarter)
    population = random_population(seed)
    shares = expected_shares(population, quarters, 12)
    np.testing.assert_allclose(shares.sum(-1), 1)
    later = [pd.Timestamp(year, 7, 1) > quarter.start_time for year in YEARS]
    population.loc[later] = random_population(seed + 1).loc[later]
    np.testing.assert_array_equal(expected_shares(population, quarters, 12), shares)


def test_third_quarter_is_the_count_and_later_quarters_follow_its_projection():
    population = random_population(2)
    shares = expected_shares(population, pd.period_range("2005Q3", "2006Q2", freq="Q"), 8)
    np.testing.assert_allclose(shares[0, 0], population.loc[2005] / population.loc[2005].sum())
    np.testing.assert_allclose(shares[:, 0], shares[0, :4])


def test_a_short_history_is_refused():
    with pytest.raises(InputError, match="1987 is missing"):
        expected_shares(random_population(0), pd.period_range("1993Q1", "1999Q1", freq="Q"), 4)
