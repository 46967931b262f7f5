"""The yearly sawtooth that each new count leaves in the ages, and its removal."""

import numpy as np
import pandas as pd
import pytest
from support.yield_curves import population

from agecurve.yields.model.panel import known_shares

QUARTERS = pd.period_range("1955Q3", "2019Q4", freq="Q")  # from the first that the counts allow


def mean_age(people, phased):
    return known_shares(people, QUARTERS, 0, 5, phased)[:, 0] @ np.arange(86)


def test_the_sawtooth_goes():
    at_once, phased = (np.diff(mean_age(population(), how), 2) for how in (False, True))
    assert np.abs(phased).mean() < np.abs(at_once).mean() / 4


def test_phasing_changes_nothing_where_the_projection_is_never_wrong():
    years, ages = np.arange(1950, 2031), np.arange(86)
    stable = pd.DataFrame(np.outer(1.01 ** (years - 1950), 0.98**ages), years)
    np.testing.assert_allclose(mean_age(stable, True), mean_age(stable, False))


@pytest.mark.parametrize("year", [1957, 1990, 2019])
def test_a_count_first_enters_in_its_july_and_with_a_quarter_of_its_news(year):
    other = population()
    other.loc[year:, :40] *= 1.1
    at_once, phased = (mean_age(other, how) - mean_age(population(), how) for how in (False, True))
    july = QUARTERS.get_loc(f"{year}Q3")
    assert not phased[:july].any()
    assert phased[july] == pytest.approx(at_once[july] / 4)
