import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from agecurve.data.graduate import continue_cohorts, single_ages
from agecurve.errors import InputError


def tidy(wide, **labels):
    return (
        wide.rename_axis(index="year", columns="age")
        .stack()
        .rename("population")
        .reset_index()
        .assign(**labels)
    )


@given(st.integers(0, 1000))
def test_single_ages_keep_each_group_of_the_chosen_country(seed):
    counts = np.random.default_rng(seed).uniform(1, 1000, (2, 18))
    groups = pd.DataFrame(counts, [2000, 2001], range(0, 90, 5))
    table = pd.concat([tidy(groups, country="CAN"), tidy(2 * groups, country="MEX")])
    single = single_ages(table, "CAN")
    assert sorted(set(single["age"])) == list(range(86))
    sums = single.groupby(["year", single["age"] // 5])["population"].sum().unstack()
    np.testing.assert_allclose(sums, counts)
    pd.testing.assert_frame_equal(single_ages(single, "CAN"), single)


def test_a_missing_country_or_group_is_named():
    table = tidy(pd.DataFrame(1.0, [2000, 2001], range(0, 90, 5)), country="CAN")
    with pytest.raises(InputError, match=r"no ages for ATA.*inputs\.ages"):
        single_ages(table, "ATA")
    with pytest.raises(InputError, match="2001 lack the group from 10"):
        single_ages(table.query("year == 2000 or age != 10"), "CAN")


def test_a_cohort_keeps_its_size_across_two_sources_that_disagree_on_it():
    counted = pd.DataFrame([[10.0, 30, 20, 4, 1]], [2020])
    other = pd.DataFrame([[20.0, 20, 20, 6], [7, 18, 18, 8], [9, 7, 9, 8]], [2020, 2021, 2022])
    joined = continue_cohorts(counted, other)
    assert joined.to_numpy().tolist() == [[10, 30, 20, 5], [7, 9, 27, 8], [9, 7, 4.5, 8]]
