"""People and migrants from exposures, against a population whose truth is known."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from agecurve.demography.exposures import january_population, mid_year_migration

AGES, YEARS = np.arange(100), pd.RangeIndex(2000, 2012)
ARRIVALS = 300 * np.exp(-(((AGES - 28) / 12) ** 2))  # by end-of-year age


def world():
    """People on 1 January, exposures and deaths. One in 200 of each cohort dies in a year."""
    people = [5e4 * 0.995**AGES]
    for _ in range(120 + len(YEARS)):
        people.append(np.append(5e4, 0.995 * people[-1][:-1]) + ARRIVALS)
    january = np.array(people[-len(YEARS) - 1 :])
    exposures = pd.DataFrame((january[1:] + january[:-1]) / 2, YEARS, AGES)
    return january, exposures, -np.log(0.995) * exposures


def test_a_steady_population_and_its_migrants_are_recovered():
    january, exposures, deaths = world()
    derived = january_population(exposures)
    assert list(derived.index) == list(range(2001, 2013))
    np.testing.assert_allclose(derived, january[1:], rtol=1e-9)
    migration = mid_year_migration(exposures, deaths)
    np.testing.assert_allclose(migration.loc[2011, 2:], ARRIVALS[2:], atol=1)


def test_a_large_cohort_moves_on_by_half_a_year():
    exposures = pd.DataFrame(100.0, YEARS, AGES)
    for year in YEARS:
        exposures.loc[year, year - 1970] = 300.0
    assert january_population(exposures).loc[2012, 40:43].tolist() == [100, 200, 200, 100]


@given(st.integers(2002, 2010), st.floats(0.5, 2))
def test_later_exposures_change_no_earlier_population_or_migration(year, scale):
    _, exposures, deaths = world()
    changed = exposures.mul(np.where(year < YEARS, scale, 1.0), axis=0)
    for derive in (january_population, lambda table: mid_year_migration(table, deaths)):
        pd.testing.assert_frame_equal(derive(changed).loc[:year], derive(exposures).loc[:year])


def test_an_age_without_anyone_gives_no_infinity():
    exposures = world()[1]
    exposures.loc[2010, 97] = 0.0
    assert january_population(exposures).loc[2012, 98] == pytest.approx(exposures.loc[2011, 98] / 2)
