import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from agecurve.equity.certain import experiments
from agecurve.equity.certain.calibration import Calibration, birth_cycle, shorten
from agecurve.errors import ConvergenceError, InputError
from agecurve.outlook import record, stocks

PAPER = Calibration(79, 52, (2, 3), 0.19, True, 4, 0.5)
YEARS = np.arange(1910, 2101)
WAVE = pd.Series(1 + 0.25 * np.sin(2 * np.pi * (YEARS - 1945) / 40), YEARS)


def test_steady_growth_is_factored_out():
    births = pd.Series(2e6 * 1.01 ** (YEARS - 1910), YEARS)
    cohorts = stocks.detrended_cohorts(births.loc[:2017], births.mask(YEARS <= 2017, 1.0))
    assert cohorts.index[0] == 1909
    path = stocks.solve(PAPER, cohorts, 2060, lead=15, horizon=15)
    assert_allclose(path.periods["pe"], path.steady_pe)
    assert_allclose(path.periods["rate"], path.steady_rate)


def test_cyclical_cohorts_give_the_cycle_of_figure_4():
    cycle = birth_cycle(WAVE, 1925, (52, 79), 4)
    figure_4 = experiments.cycle(shorten(PAPER.economy, cycle.mean(), 0.19, 4), cycle, 4)
    cohorts = pd.Series(np.tile(cycle / cycle.mean(), 20), range(1605, 2405, 4))
    periods = stocks.solve(PAPER, cohorts, 2060, lead=30, horizon=30).periods.set_index("born")
    assert_allclose(periods.loc[1925:1961, ["pe", "rate"]], figure_4[["pe", "rate"]], atol=1e-5)
    assert periods.loc[1925, "year"] == 1949  # those born in 1925 to 1928 are then 20 to 23


def test_markets_clear_and_a_doubled_horizon_moves_nothing():
    cohorts = stocks.detrended_cohorts(WAVE, WAVE)
    path = stocks.solve(PAPER, cohorts, 2060, lead=60, horizon=60)
    longer = stocks.solve(PAPER, cohorts, 2060, lead=60, horizon=120)
    assert path.residual < 1e-9
    assert_allclose(path.periods, longer.periods, atol=1e-9)
    with pytest.raises(ConvergenceError, match=r"Raise outlook\.transition"):
        stocks.solve(PAPER, cohorts, 2060, lead=2, horizon=2)


def test_a_gap_between_births_and_the_projection_is_named():
    with pytest.raises(InputError, match="gap after 1950"):
        stocks.detrended_cohorts(WAVE.loc[:1950], WAVE.loc[1960:])


def test_a_frozen_path_is_scored_on_later_years_alone():
    observed = pd.Series([50.0, 10, 13, 14, np.nan], range(2001, 2006))
    scores = record.score_frozen(observed, pd.Series(15.0, range(2001, 2006)), 2002)
    assert (scores["first"], scores["last"], scores["bias"]) == ("2003", "2004", 1.5)
    assert_allclose([scores["rmse"], scores["rmse_random_walk"]], np.sqrt([2.5, 12.5]))
    assert record.score_frozen(observed, observed, 2004) == {}
